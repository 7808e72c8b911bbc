#include "birds/analysis/idle.h"

#include "birds/play/aiming.h"

#include <algorithm>
#include <map>
#include <set>

// Each thing is taken out, or disarmed, and the shots that involved it are played again. Collapses are chaotic, so one
// different outcome proves nothing: it matters only if several differ.
namespace cairn {
namespace {

constexpr std::size_t kReplays = 24;
constexpr int kRealDifference = 2;

/// Evenly from those that pass.
template <class Test>
std::vector<const Effect*> sampleOf(const std::vector<Effect>& effects, Test test) {
    std::vector<const Effect*> all;
    for (const Effect& effect : effects)
        if (test(effect))
            all.push_back(&effect);
    std::vector<const Effect*> sample;
    const std::size_t count = std::min(all.size(), kReplays);
    sample.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
        sample.push_back(all[i * all.size() / count]);
    return sample;
}

/// Over all the shots, how many more pigs die from `changed`.
int moreKills(const Position& changed, const std::vector<const Effect*>& before, const Progress& progress) {
    std::vector<Shot> shots;
    int kills = 0;
    for (const Effect* effect : before) {
        shots.push_back(effect->shot);
        kills -= static_cast<int>(effect->kills());
    }
    for (const Effect& effect : effectsOf(changed, shots, Turn::Solver::Rough, progress.silent()))
        kills += static_cast<int>(effect.kills());
    return kills;
}

/// The pieces that dealt a pig its death in more than a freak shot, or in one of the wins.
std::set<std::size_t> killersIn(const ShotMap& map, const WinSearch& search) {
    std::map<std::size_t, int> counts;
    const auto count = [&](const std::vector<Effect>& effects, int weight) {
        for (const Effect& effect : effects)
            for (const Injury& injury : effect.pigs)
                if (injury.fatal && injury.by)
                    counts[*injury.by] += weight;
    };
    count(map.effects(), 1);
    count(search.tried, 1);
    for (const Win& win : search.wins)
        count(win, kRealDifference);
    std::set<std::size_t> killers;
    for (const auto& [piece, kills] : counts)
        if (kills >= kRealDifference)
            killers.insert(piece);
    return killers;
}

Position without(const Position& from, const std::set<std::size_t>& numbers) {
    Position rest = from;
    rest.level.pieces.clear();
    rest.lives.clear();
    for (std::size_t i = 0; i < from.lives.size(); ++i)
        if (!numbers.contains(numberOf(from.level.pieces[i]))) {
            rest.level.pieces.push_back(from.level.pieces[i]);
            rest.lives.push_back(from.lives[i]);
        }
    return rest;
}

} // namespace

std::vector<std::vector<std::size_t>> structuresIn(const std::vector<Piece>& pieces) {
    constexpr double kSameStructure = 0.3;
    std::vector<Box> boxes;
    boxes.reserve(pieces.size());
    for (const Piece& piece : pieces)
        boxes.push_back(piece.kind() == PieceKind::Platform || piece.kind() == PieceKind::Pig ? Box()
                                                                                              : boundsOf(piece));
    std::vector<std::vector<std::size_t>> groups = connectedGroups(boxes, kSameStructure);
    std::erase_if(groups, [&](const std::vector<std::size_t>& group) {
        return std::ranges::none_of(group, [&](std::size_t i) { return pieces[i].kind() == PieceKind::Block; });
    });
    return groups;
}

std::vector<std::vector<std::size_t>> idleStructures(const ShotMap& map, const WinSearch& search,
                                                     const Progress& progress) {
    const std::vector<Piece>& pieces = map.position().level.pieces;
    const std::set<std::size_t> killers = killersIn(map, search);
    std::vector<std::vector<std::size_t>> idle;
    for (const std::vector<std::size_t>& group : structuresIn(pieces)) {
        std::set<std::size_t> numbers;
        Box bounds;
        for (const std::size_t i : group) {
            numbers.insert(numberOf(pieces[i]));
            bounds.include(boundsOf(pieces[i]));
        }
        const bool holdsPig = std::ranges::any_of(pieces, [&](const Piece& piece) {
            return piece.kind() == PieceKind::Pig && boundsOf(piece).overlaps(bounds, -0.05);
        });
        if (holdsPig || std::ranges::any_of(numbers, [&](std::size_t number) { return killers.contains(number); }))
            continue;
        const auto strikesIt = [&](const Effect& effect) { return effect.struck && numbers.contains(*effect.struck); };
        const auto killsThroughIt = [&](const Effect& effect) { return strikesIt(effect) && effect.kills() > 0; };
        const auto isStoppedByIt = [&](const Effect& effect) { return strikesIt(effect) && effect.kills() == 0; };
        const Position rest = without(map.position(), numbers);
        if (moreKills(rest, sampleOf(map.effects(), isStoppedByIt), progress) < kRealDifference &&
            moreKills(rest, sampleOf(map.effects(), killsThroughIt), progress) > -kRealDifference)
            idle.emplace_back(numbers.begin(), numbers.end());
    }
    return idle;
}

std::vector<std::size_t> idleTnt(const ShotMap& map, const WinSearch& search, const Progress& progress) {
    constexpr double kUnbreakable = 1e6;
    const std::set<std::size_t> killers = killersIn(map, search);
    std::vector<std::size_t> idle;
    for (std::size_t i = 0; i < map.position().lives.size(); ++i) {
        const Piece& box = map.position().level.pieces[i];
        if (box.kind() != PieceKind::Tnt || killers.contains(numberOf(box)))
            continue;
        Position disarmed = map.position();
        disarmed.lives[i] = kUnbreakable;
        const auto blowsItUp = [&](const Effect& effect) {
            return effect.kills() > 0 && std::ranges::count(effect.blown, numberOf(box)) > 0;
        };
        if (moreKills(disarmed, sampleOf(map.effects(), blowsItUp), progress) > -kRealDifference)
            idle.push_back(numberOf(box));
    }
    return idle;
}

std::vector<BirdType> idleAbilities(const Position& opening, std::uint64_t seed, const Progress& progress) {
    constexpr std::size_t kShots = 64;
    std::set<BirdType> types;
    for (const Bird& bird : opening.level.birds)
        types.insert(bird.type);
    types.erase(BirdType::Red);

    // How often each pig dies to shots that are aimed for that bird.
    const auto killsOf = [&](BirdType aimedAs, BirdType bird, bool taps) {
        Position from = opening;
        from.level.birds = {{aimedAs}};
        Random random{seed, 39};
        std::vector<Shot> shots;
        while (shots.size() < kShots) {
            shots.push_back(proposedShot(from, shots.size() % 2 == 0, random));
            shots.back().tap = taps ? shots.back().tap : std::nullopt;
        }
        from.level.birds = {{bird}};
        std::map<std::size_t, int> kills;
        for (const Effect& effect : effectsOf(from, shots, Turn::Solver::Rough, progress.silent()))
            for (const Injury& injury : effect.pigs)
                kills[injury.piece] += injury.fatal ? 1 : 0;
        return kills;
    };
    std::vector<BirdType> idle;
    for (const BirdType type : types) {
        // A black bird blows up untapped too, so a red one stands in for it. A white one is otherwise aimed as a red.
        std::map<std::size_t, int> plain =
            killsOf(BirdType::Red, type == BirdType::Black ? BirdType::Red : type, false);
        if (std::ranges::none_of(killsOf(type, type, true), [&](const auto& pig) {
                return pig.second >= plain[pig.first] + (plain[pig.first] == 0 ? 1 : kRealDifference);
            }))
            idle.push_back(type);
    }
    return idle;
}

} // namespace cairn
