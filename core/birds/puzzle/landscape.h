#pragma once

#include "birds/level/level.h"
#include "common/random.h"

#include <optional>

/// Plans a building together with its terrain, within the slingshot's reach.
namespace cairn {

/// One stretch of a design, from left to right.
struct Section {
    enum class Kind : std::uint8_t {
        Wing,
        /// Tall and slim.
        Tower,
        /// A deck on legs, with a building on it and a pit under each bay.
        Stilts,
        /// The same over a gorge, with its deck level with the banks.
        Bridge,
        /// Open ground within the design.
        Court,
        /// The same, but sunken. Ribs part it into pits, so that one bird cannot roll through all of it.
        Yard,
        /// For a further structure of the model's.
        Plot
    };

    Kind kind = Kind::Wing;
    /// The room for what is built. Its bottom is the floor, or the deck's top.
    Box room;
    /// How far the ground under it lies below that.
    double depth = 0;
    /// Of a deck; or a yard's pits.
    int bays = 0;
    /// Level ground before it, for a buttress.
    double verge = 0;
    bool flatRoof = false;

    [[nodiscard]] double ground() const { return room.bottom - depth; }
};

/// The sizes that decks are made of.
constexpr double kBayWidth = 2.08;
constexpr double kLegHeight = 1.68 + 0.22 + 0.22 + 3 * 0.008;

constexpr double kPitDepth = 0.55;

/// What a level's ideas need of its design.
struct Needs {
    /// A cellar in the rock, which only a blast reaches into; or a tunnel, which opens towards the slingshot.
    enum class Vault : std::uint8_t { None, Anywhere, AtTheFront, UnderTheCourt, Tunnel };

    std::vector<Vault> vaults;
    bool court = false;
    /// A yard before a tower, or before a flat roof.
    bool tower = false;
    bool loft = false;
    bool stilts = false;

    /// From 0, one small wing, to 1, about a hundred blocks.
    double size = 0.5;
    int plots = 0;
    /// Of a wing or a plot, for a model that cannot build to fit.
    Point leastRoom;
};

struct Landscape {
    enum class Relief : std::uint8_t { Hill, Ramp, Gorge, Cave, Island };

    std::string_view name;
    Relief relief = Relief::Hill;
    /// The least and the most height of the first floor.
    double lowest = 0;
    double highest = 0;
    /// How far the slope up to it runs for each unit that it rises.
    double run = 1;
};

[[nodiscard]] const std::vector<Landscape>& landscapeTable();

struct SitePlan {
    std::vector<Section> sections;
    /// One for each that was needed; empty for Vault::None.
    std::vector<Box> vaults;
    /// Empty if there is none.
    Box cave;
    std::vector<Piece> terrain;

    /// The first; null if there is none.
    [[nodiscard]] const Section* find(Section::Kind kind) const;
};

/// Nothing if it does not fit.
[[nodiscard]] std::optional<SitePlan> layOut(const Landscape& landscape, const Needs& needs, Random& random);

} // namespace cairn
