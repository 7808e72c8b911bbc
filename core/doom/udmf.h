#pragma once

#include "doom/hexen.h"

#include <string_view>

namespace cairn::doom {

/// The text of a TEXTMAP lump. Places are rounded to whole units. Throws an Error with the line of a fault, or for more
/// than 65,535 records of a kind. Its indices are not negative, but may be too large.
[[nodiscard]] Map parseUdmf(std::string_view text, HexenParts& parts);

} // namespace cairn::doom
