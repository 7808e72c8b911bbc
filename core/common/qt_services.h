#pragma once

#include "common/path.h"

#include <optional>

/// All that common/ and learn/ ask of Qt. It is one file so that the GPU check can be built without it.
namespace cairn {

/// Whether `a` sorts first when runs of digits count as numbers. The user's language makes no difference.
[[nodiscard]] bool comesNaturallyBefore(const Path& a, const Path& b);

/// Nothing if the bytes are not in that encoding.
[[nodiscard]] std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding);

/// The address of a function in a module whose other symbols stay its own. Throws an Error with the loader's words.
using ModuleFunction = void (*)();
[[nodiscard]] ModuleFunction loadFromModule(const Path& module, const char* name);

} // namespace cairn
