#pragma once

namespace cairn {

/// Rounded to the 0.0001 units in which Cairn places things and reports figures, so that files stay readable.
[[nodiscard]] double tidy(double coordinate);

} // namespace cairn
