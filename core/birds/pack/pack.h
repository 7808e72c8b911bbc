#pragma once

#include "birds/decode/level_source.h"
#include "birds/level/level_files.h"
#include "birds/puzzle/whole_level.h"
#include "learn/provenance.h"

#include <QImage>

/// A campaign: levels in the order in which they are played.
namespace cairn {

constexpr std::size_t kMostPackLevels = 500;

struct PackLevel {
    std::string name;
    Level level;
    /// Empty where it is not known.
    std::string idea;
    std::vector<Shot> solution;
    /// As WholeLevel has it.
    std::optional<double> rating;

    /// Whether the level has been edited since its solution and rating were found, or the solution no longer wins.
    bool outdated = false;
    /// Empty where it is not known.
    std::string landscape;
    LevelSource source;
    Provenance provenance;

    bool operator==(const PackLevel&) const = default;
};
using Pack = std::vector<PackLevel>;

[[nodiscard]] PackLevel packLevelOf(WholeLevel whole);
/// Lets the planning agent look for a solution unless it has one that wins, and then rates the level.
[[nodiscard]] PackLevel rated(PackLevel entry, const Progress& progress = {});

/// Whether it has a solution that does not win, as one that an earlier release found may not.
[[nodiscard]] bool solutionFails(const PackLevel& entry, const Progress& progress = {});

/// `file` is only used in messages.
[[nodiscard]] Pack parsePack(std::string_view bytes, const Path& file);
[[nodiscard]] Pack readPack(const Path& file);
void writePack(const Path& file, const Pack& pack);

/// The content of a pack's file, and back.
[[nodiscard]] Json toJson(const Pack& pack);
[[nodiscard]] Pack packFrom(const Json& json, const Path& file);

/// The file of level `index` among `count`: level-04.xml onward, with as many digits as keep them in the game's order,
/// and before its own level-4.xml.
[[nodiscard]] Path campaignFileOf(const Path& folder, std::size_t index, std::size_t count);
/// Each level with its solution beside it if that still wins, and overview.png. Needs a QGuiApplication, for fonts.
void exportPack(const Path& folder, const Pack& pack, const Progress& progress = {}, bool keepForeign = false);

} // namespace cairn
