// What the check uses in place of core/common/qt_services.cpp. It reads only its own ASCII files, and has the networks
// linked in.
#include "common/qt_services.h"
#include "learn/backend.h"

extern "C" const cairn::Backend* cairnBackend();

namespace cairn {

bool comesNaturallyBefore(const Path& a, const Path& b) {
    return a < b;
}

std::optional<std::string> toUtf8(std::string_view /*bytes*/, const char* /*encoding*/) {
    return std::nullopt;
}

ModuleFunction loadFromModule(const Path& /*module*/, const char* /*name*/) {
    return reinterpret_cast<ModuleFunction>(&cairnBackend);
}

} // namespace cairn
