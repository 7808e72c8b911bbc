#pragma once

#include <QImage>

#include <string_view>

namespace cairn {

[[nodiscard]] bool looksLikeSvg(std::string_view bytes);

/// As librsvg draws it, on nothing. Throws an Error if it is damaged, links to other files, or is beyond the limits: 8
/// MB, 100,000 elements once each `use`, pattern, mask and filter is expanded, 200 deep, and no entities that hold
/// others.
[[nodiscard]] QImage renderSvg(std::string_view bytes);

} // namespace cairn
