#pragma once

#include "birds/whole_level.h"

#include <QImage>

/// A campaign: levels in the order in which they are played.
namespace cairn {

constexpr const char* kPackExtension = ".cairn-pack";
constexpr std::size_t kMostPackLevels = 500;

struct PackLevel {
    std::string name;
    Level level;
    /// Empty where it is not known.
    std::string idea;
    std::vector<Shot> solution;
    /// As WholeLevel has it.
    std::optional<double> rating;

    bool operator==(const PackLevel&) const = default;
};
using Pack = std::vector<PackLevel>;

[[nodiscard]] PackLevel packLevelOf(WholeLevel whole);
/// Lets the planning agent look for a solution unless it has one that wins, and then rates the level.
[[nodiscard]] PackLevel rated(PackLevel entry, const Progress& progress = {});

/// `file` is only used in messages.
[[nodiscard]] Pack parsePack(std::string_view bytes, const Path& file);
[[nodiscard]] Pack readPack(const Path& file);
void writePack(const Path& file, const Pack& pack);

/// The file of level `index` among `count`: level-04.xml onward, with as many digits as keep them in the game's order.
[[nodiscard]] Path campaignFileOf(const Path& folder, std::size_t index, std::size_t count);
/// Each level with its solution beside it, and overview.png. Needs a QGuiApplication, for fonts.
void exportPack(const Path& folder, const Pack& pack, const Progress& progress = {}, bool keepForeign = false);

} // namespace cairn
