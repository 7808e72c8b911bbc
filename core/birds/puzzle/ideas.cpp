#include "birds/puzzle/ideas.h"

#include "birds/analysis/cover.h"
#include "common/table.h"

#include <algorithm>
#include <cmath>

// Two facts of the game shape every idea. A bird at full speed destroys any block that it hits, so a piece is set
// going by taking away what holds it. And a small pig dies of a knock at 2 units a second, which a block reaches after
// falling one unit, or of a blast within 1.5 units, also through rock.
namespace cairn {
namespace {

using Vault = Needs::Vault;
using Installed = std::optional<Device>;

constexpr double kDeadlyBlast = 1.42;

double distanceOf(const Piece& piece, Point point) {
    return std::hypot(piece.x - point.x, piece.y - point.y);
}

/// All sections but the plots.
Box designOf(const SitePlan& layout) {
    Box box = layout.cave;
    for (const Section& section : layout.sections)
        if (section.kind != Section::Kind::Plot)
            box.include(section.room);
    return box;
}

const Section& frontOf(const SitePlan& layout) {
    return *std::ranges::find_if(layout.sections,
                                 [](const Section& section) { return section.kind != Section::Kind::Plot; });
}

Box pitOf(const Section& section) {
    const double floor = section.ground() - (section.kind == Section::Kind::Stilts ? kPitDepth : 0);
    return {section.room.left, floor, section.room.right, floor + 0.5};
}

void turnTo(Material material, Works& works, const Box& box) {
    for (Piece& piece : works.level.pieces)
        if (piece.kind() == PieceKind::Block && isWithin(piece, box))
            piece.material = material;
}

Vault vaultIf(bool guarded, Vault where, Random& random) {
    return guarded && random.chance(0.8) ? where : Vault::None;
}

Box frontLegOf(const Box& tower) {
    return {tower.left, tower.bottom + 0.1, tower.left + 0.3, tower.bottom + 1.6};
}

/// All over its ground floor.
Numbers upperPartOf(const Box& tower, const Works& works) {
    return works.withLoad(works.within({tower.left - 0.1, tower.bottom + 0.95, tower.right + 0.1, tower.top + 1}));
}

Installed topple(Works& works, const SitePlan& layout, const Box& /*vault*/, Random& /*random*/,
                 const Progress& /*progress*/) {
    const Box tower = layout.find(Section::Kind::Tower)->room;
    return Device{upperPartOf(tower, works), {frontLegOf(tower)}, pitOf(*layout.find(Section::Kind::Yard))};
}

Installed weakLeg(Works& works, const SitePlan& layout, const Box& /*vault*/, Random& random,
                  const Progress& /*progress*/) {
    const Section& stilts = *layout.find(Section::Kind::Stilts);
    const Box& room = stilts.room;
    const Box legs{room.left, stilts.ground(), room.right, room.bottom - 0.5};
    const double weak = room.left + 0.3 + kBayWidth * random.between(0, 1);
    turnTo(Material::Ice, works, {weak - 0.4, legs.bottom, weak + 0.4, legs.top});
    return Device{
        works.withLoad(works.within(legs)), {{room.left, legs.bottom + 0.2, weak + 0.5, legs.top}}, pitOf(stilts)};
}

/// A row of them on the roof, from its near edge.
Installed boulder(Works& works, const SitePlan& layout, const Box& /*vault*/, Random& random,
                  const Progress& progress) {
    constexpr double kSpacing = 0.79;
    const Section* yard = layout.find(Section::Kind::Yard);
    const Box& loft = layout.find(Section::Kind::Tower)->room;
    std::vector<Piece> seats = seatsAmong(works.level.pieces, {PieceType::Circle, Material::Stone},
                                          {loft.left, loft.bottom + 1.5, loft.right, loft.top + 1});
    std::ranges::stable_sort(seats, std::greater(), [](const Piece& seat) { return 3 * seat.y - seat.x; });
    if (seats.empty())
        return std::nullopt;
    std::vector<Piece> row(static_cast<std::size_t>(random.between(2, 4)), seats.front());
    for (std::size_t i = 0; i < row.size(); ++i)
        row[i].x += kSpacing * static_cast<double>(i);
    const Numbers keys = works.addFirm(row, progress);
    if (keys.empty())
        return std::nullopt;
    return Device{upperPartOf(loft, works), {frontLegOf(loft)}, pitOf(*yard), keys};
}

/// From a box that a bird can get at to one that is deep inside, or over the vault.
Installed tntChain(Works& works, const SitePlan& layout, const Box& vault, Random& random, const Progress& progress) {
    constexpr int kWalks = 200;
    constexpr double kApart = 0.7;
    const std::vector<Piece> seats = seatsAmong(works.level.pieces, {PieceType::Tnt}, designOf(layout).grown(0.5));
    std::vector<Piece> ends = seats;
    std::erase_if(ends, [&](const Piece& seat) {
        return !vault.empty() && distanceOf(seat, {std::clamp(seat.x, vault.left + 0.3, vault.right - 0.3),
                                                   vault.bottom + 0.23}) > kDeadlyBlast - 0.1;
    });
    std::vector<Piece> best;
    double bestWorth = -kMaxMagnitude;
    for (int walk = 0; walk < kWalks && !ends.empty(); ++walk) {
        std::vector<Piece> chain{random.pick(ends)};
        for (int link = random.between(1, 3); link > 0; --link) {
            std::vector<Piece> next = seats;
            std::erase_if(next, [&](const Piece& seat) {
                return distanceOf(chain.back(), {seat.x, seat.y}) > kDeadlyBlast ||
                       std::ranges::any_of(chain, [&](const Piece& box) {
                           return boundsOf(box).overlaps(boundsOf(seat), kApart - 0.75);
                       });
            });
            if (!next.empty())
                chain.push_back(random.pick(next));
        }
        const double worth = coverOf(chain.front(), works.level.pieces) / 2 -
                             coverOf(chain.back(), works.level.pieces) +
                             distanceOf(chain.front(), {chain.back().x, chain.back().y}) + random.uniform(0, 1.5);
        if (chain.size() > 1 && worth > bestWorth)
            std::tie(best, bestWorth) = std::pair(std::move(chain), worth);
    }
    const Numbers keys = works.addFirm(best, progress);
    if (best.empty() || keys.size() < best.size())
        return std::nullopt;
    return Device{keys, {boundsOf(best.back()).grown(0.2)}, vault.empty() ? boundsOf(best.front()).grown(1) : vault};
}

Installed highArc(Works& works, const SitePlan& layout, const Box& vault, Random& random, const Progress& progress) {
    const Box& court = layout.find(Section::Kind::Court)->room;
    const Piece box = pieceOn(court.bottom, court.centre().x + random.uniform(0.3, court.width() / 2 - 0.4),
                              PieceType::Tnt, Material::None);
    const Numbers keys = works.addFirm({box}, progress);
    return keys.empty() ? Installed()
                        : Device{keys, {boundsOf(box).grown(0.2)}, vault.empty() ? boundsOf(box).grown(1.1) : vault};
}

/// A row of blocks from the mouth inward, with room for pigs behind them.
Installed boardUp(Works& works, const Box& tunnel, Material material, Random& random, const Progress& progress) {
    constexpr double kRoomForAPig = 0.55;
    const PieceType type =
        random.pick({PieceType::RectFat, PieceType::RectFat, PieceType::SquareHole, PieceType::RectSmall});
    const double thickness = infoOf(type).bounds.height();
    const double spacing = thickness + random.uniform(0.08, 0.25);
    const double wall = (material == Material::Ice ? 1.6 : 1.3) * random.uniform(0.8, 1.2);
    std::vector<Piece> boards;
    for (int board = 0; thickness * (board + 0.5) < wall && spacing * (board + 1) < tunnel.width() - kRoomForAPig;
         ++board)
        boards.push_back(pieceOn(tunnel.bottom, tunnel.left + spacing * (board + 0.5), type, material, 90));
    if (works.addFirm(boards, progress).empty())
        return std::nullopt;
    return Device{{},
                  {{tunnel.left, tunnel.bottom, tunnel.left + 0.3, tunnel.top - 0.3}},
                  {boundsOf(boards.back()).right, tunnel.bottom, tunnel.right, tunnel.bottom + 0.5}};
}

Installed split(Works& works, const SitePlan& layout, const Box& vault, Random& random, const Progress& progress) {
    if (!vault.empty())
        return boardUp(works, vault, Material::Ice, random, progress);
    const Box& front = frontOf(layout).room;
    const Box design = designOf(layout);
    const Box ice{front.left - 0.1, design.bottom, front.left + random.uniform(1.6, 3.2), design.top + 1};
    // Floors of stone keep the pigs apart, and blue birds cannot hurt them.
    for (Piece& piece : works.level.pieces)
        if (const Box box = boundsOf(piece); piece.kind() == PieceKind::Block && isWithin(piece, ice))
            piece.material = box.width() > 2 * box.height() ? Material::Stone : Material::Ice;
    const Box face{front.left, front.bottom, front.left + 1, front.top};
    return Device{{}, {face}, ice.grown(0.5)};
}

/// More boards than a bird breaks at its own speed.
Installed dash(Works& works, const SitePlan& /*layout*/, const Box& vault, Random& random, const Progress& progress) {
    return boardUp(works, vault, Material::Wood, random, progress);
}

Installed blast(Works& works, const SitePlan& layout, const Box& vault, Random& /*random*/,
                const Progress& /*progress*/) {
    const Box& front = frontOf(layout).room;
    const Box near = vault.empty() ? Box{front.left, front.bottom, front.left + 2.6, front.top} : vault;
    turnTo(Material::Stone, works, {near.left - 1, near.bottom, near.right, near.bottom + 2.4});
    return Device{{}, {vault.empty() ? near : Box{vault.left - 0.5, vault.bottom, vault.right, vault.top + 0.9}}, near};
}

Installed egg(Works& /*works*/, const SitePlan& layout, const Box& vault, Random& /*random*/,
              const Progress& /*progress*/) {
    const Box& court = layout.find(Section::Kind::Court)->room;
    // The bird is aimed above its target, and here it must clear the roofs too.
    const Box sky{court.left + 0.8, court.bottom, court.right - 0.2, court.bottom + 2};
    return Device{{}, {sky}, vault.empty() ? court.grown(1) : vault};
}

void askForCourt(Needs& needs, bool guarded, Random& random) {
    needs.court = true;
    needs.vaults.push_back(vaultIf(guarded, Vault::UnderTheCourt, random));
}

template <bool Needs::* feature>
void askFor(Needs& needs, bool /*guarded*/, Random& /*random*/) {

    needs.*feature = true;
    needs.vaults.push_back(Vault::None);
}

template <int percent>
void askForTunnel(Needs& needs, bool guarded, Random& random) {
    needs.vaults.push_back(random.chance(percent / 100.0 + (guarded ? 0.3 : 0)) ? Vault::Tunnel : Vault::None);
}

template <Vault where>
void askForVault(Needs& needs, bool guarded, Random& random) {
    needs.vaults.push_back(vaultIf(guarded, where, random));
}

} // namespace

const std::vector<Idea>& ideaTable() {
    using enum BirdType;
    using enum Idea::Arc;
    using enum Idea::Chain;
    static const std::vector<Idea> table = {
        {"topple", "A tower falls on the pigs behind it", askFor<&Needs::tower>, topple},
        {"tnt-chain", "One box of TNT sets off the next", askForVault<Vault::Anywhere>, tntChain, Red, Any, Leads},
        {"weak-leg", "A load comes down once its leg is gone", askFor<&Needs::stilts>, weakLeg, Red, Flat},
        {"split", "The blue bird takes several pigs through a wall of ice", askForTunnel<55>, split, Blue, Any, Leads},
        {"high-arc", "Only a lob gets at the TNT behind the walls", askForCourt, highArc, Red, Lob, Follows},
        {"dash", "The yellow bird breaks through a row of boards", askForTunnel<100>, dash, Yellow, Flat, Leads},
        {"boulder", "Boulders come off the roof on the pigs", askFor<&Needs::loft>, boulder},
        {"blast", "The black bird reaches pigs through a wall", askForVault<Vault::AtTheFront>, blast, Black, Any,
         Leads},
        {"egg", "The white bird drops its egg between the buildings", askForCourt, egg, White, Any, Follows}};
    return table;
}

std::vector<const Idea*> ideasFor(const std::string& name, const std::vector<BirdType>& birds) {
    std::vector<const Idea*> ideas;
    for (const Idea& idea : ideaTable())
        if ((name.empty() || &idea == &rowNamed(ideaTable(), name, "idea")) &&
            (birds.empty() || std::ranges::count(birds, idea.bird) > 0))
            ideas.push_back(&idea);
    if (ideas.empty())
        throw UsageError("the idea " + name + " needs a bird that is not among those allowed");
    return ideas;
}

} // namespace cairn
