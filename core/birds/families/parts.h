#pragma once

#include "birds/families/draft.h"

/// What families are composed of. Widths are 4, 8, 10, 12, 16, 18, 20, 24, 26, 28 or 30, and heights are even.
namespace cairn::families {

struct Storey {
    /// Of its posts.
    int height = 4;
    /// Of its outer posts: 1, 2 or 4.
    int thickness = 1;
    /// How far the deck reaches past them.
    int eaves = 0;
    Use use = Use::Post;
};

/// Plank lengths that add up to `width` and read the same from both ends.
[[nodiscard]] std::vector<int> baysOf(Draft& draft, int width);
/// The widest that a deck can be, up to `most`.
[[nodiscard]] int deckWidthUpTo(int most);
[[nodiscard]] Storey anyStorey(Draft& draft, int width, int mostHeight);

void column(Draft& draft, double x, int height, int thickness, Use use);
void planks(Draft& draft, const std::vector<int>& bays, Use use = Use::Deck);
void storey(Draft& draft, const std::vector<int>& bays, const Storey& storey);
void storey(Draft& draft, int width, const Storey& storey);
/// Storeys of one width up to about that height. Most repeat the one below, as a builder would have them.
void storeys(Draft& draft, int width, int top);
/// Courses of bricks with overlapping joints.
void masonry(Draft& draft, int width, int courses, Use use);
/// A slim tower, 4 wide.
void shaft(Draft& draft, int height);

/// Piers under the joints of `bays`, with caps that step out as an arch does.
void arcade(Draft& draft, const std::vector<int>& bays, int width, int height);

void battlements(Draft& draft, int width);

/// Ever shorter rows of planks.
void steppedPlanks(Draft& draft, int width);

/// Battlements, stepped planks, a post or nothing.
void plainCrown(Draft& draft, int width);
/// Slopes at both ends, and whatever closes the roof between them.
void hippedRoof(Draft& draft, int width);
/// Any roof that sheds rain, and fits the headroom.
void pitchedRoof(Draft& draft, int width);
/// A ball, a spire or a flag, on a floor of 2 or more.
void finial(Draft& draft);
/// A roof, battlements, a turret or ornaments.
void crown(Draft& draft, int width);

void house(Draft& draft, int width, int top);
/// A plinth, stilts or wheels, to carry a whole structure.
void pedestal(Draft& draft, int width, int mostHeight);
void wheels(Draft& draft, int width);
/// Crates, barrels or a canopy, on a floor of 8 or 10.
void cargo(Draft& draft, int width);
/// Trees, crates, sheds and the like beside the structure, as far as there is room.
void surroundings(Draft& draft, double likelihood);

} // namespace cairn::families
