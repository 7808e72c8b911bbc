#pragma once

#include <QImage>

#include <string_view>

namespace cairn {

[[nodiscard]] bool looksLikeSvg(std::string_view bytes);

/// Its shapes, on nothing. Throws an Error if it is damaged, has text or links to other files, or is beyond the limits:
/// 8 MB, 100,000 elements once every `use` is expanded, 200 deep, and no entities of its own that hold others.
[[nodiscard]] QImage renderSvg(std::string_view bytes);

} // namespace cairn
