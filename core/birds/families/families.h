#pragma once

#include "birds/families/draft.h"

namespace cairn::families {

struct Family {
    std::string_view name;
    void (*lay)(Draft& draft);
    /// How often it is chosen. Those with fewer ways to look are rarer, so that a set has few twins.
    int weight;
    /// Each has a letter for each Use, in its order: wood, stone or ice.
    std::vector<std::string_view> palettes;
    /// Whether it cannot do without leaning planks.
    bool leans = false;
    /// Whether it may have few blocks. Whole levels need such structures too.
    bool small = false;
    /// Whether it has only straight rectangles and small pigs.
    bool plain = false;
};

[[nodiscard]] const std::vector<Family>& familyTable();

struct Options {
    bool symmetric = true;
    bool leaning = true;
    bool woodOnly = false;
};

/// One try, around x = 0, with its pigs and TNT. It is clean, and balanced nearly all the way up, but has not been
/// simulated. Empty if the try failed.
[[nodiscard]] std::vector<Piece> tryFamily(const Family& family, const Options& options, Random& random);

} // namespace cairn::families
