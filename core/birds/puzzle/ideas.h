#pragma once

#include "birds/puzzle/landscape.h"
#include "birds/puzzle/works.h"

/// The ideas that levels are made around. Each only gives a building the means; where the shot goes and where the pigs
/// sit is found by play.
namespace cairn {

/// An idea as one building has it.
struct Device {
    /// The pieces that it cannot do without. One that rests on a bird may have none.
    Numbers keys;
    /// Where shots are tried.
    std::vector<Box> targets;
    /// Where pigs are tried first.
    Box hideout;
    /// If there are any, one of them must deal a pig its death.
    Numbers killers;
};

struct Idea {
    enum class Arc : std::uint8_t { Any, Lob, Flat };
    /// Its place in a chain of two. One that brings the front down seldom leaves a second idea working.
    enum class Chain : std::uint8_t { Seldom, Leads, Follows };

    std::string_view name;
    std::string_view summary;
    /// `guarded` is whether its pigs are to be safe from any number of plain shots. It adds one vault or Vault::None.
    void (*ask)(Needs& needs, bool guarded, Random& random);
    /// Nothing if the building has no place for it.
    std::optional<Device> (*install)(Works& works, const SitePlan& layout, const Box& vault, Random& random,
                                     const Progress& progress);
    BirdType bird = BirdType::Red;
    Arc arc = Arc::Any;
    Chain chain = Chain::Seldom;
};

/// In the order in which a pack brings them in.
[[nodiscard]] const std::vector<Idea>& ideaTable();
/// The named idea, or all if the name is empty, as far as their birds are among `birds`, unless that is empty. Throws a
/// UsageError if none is left.
[[nodiscard]] std::vector<const Idea*> ideasFor(const std::string& name, const std::vector<BirdType>& birds);

} // namespace cairn
