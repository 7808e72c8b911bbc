// Heights are rounded to rows of half a cell. Each row has a list of the parts that are worth building there, and a
// floor takes the best set of them that do not overlap, as in weighted interval scheduling.

#include "birds/design/planner.h"

#include <set>

namespace cairn::design {

namespace {

/// Of each game unit of a wall that goes straight on from the floor's end. It makes a wobbly wall one line.
constexpr double kFlushWorth = 3.2;
/// Of each cell by which a deck overhangs.
constexpr double kInsetCost = 2;
constexpr int kLongestRun = 9;
constexpr int kWing = 40;
constexpr double kNever = -1e9;

int rowOf(double y) {
    return cvRound(2 * y);
}

/// Leaves, by their left ends, only the parts that some floor may choose, and a runner-up in case one will not stand.
void keepTheBest(std::vector<Part>& parts) {
    constexpr std::size_t kMostAlike = 2;
    // More than going straight on from a floor's ends can make up.
    constexpr double kFarBehind = 14;
    const auto mostOf = [](const Part& part) { return part.worth + part.leans[0].worth + part.leans[1].worth; };
    const auto placeOf = [](const Part& part) { return std::tuple(part.left, part.right, part.insets); };
    std::erase_if(parts, [&](const Part& part) { return mostOf(part) <= 0; });
    std::ranges::stable_sort(parts, {}, [&](const Part& part) { return std::pair(placeOf(part), -mostOf(part)); });
    std::vector<Part> kept;
    for (auto first = parts.begin(); first != parts.end();) {
        const auto end = std::find_if(first, parts.end(), [&](const Part& part) {
            return part.left != first->left || part.right != first->right;
        });
        for (auto part = first; part != end; ++part) {
            const bool crowded = kept.size() >= kMostAlike && placeOf(kept[kept.size() - kMostAlike]) == placeOf(*part);
            const bool beaten = std::any_of(first, end, [&](const Part& other) {
                return other.insets[0] >= part->insets[0] && other.insets[1] >= part->insets[1] &&
                       other.worth > mostOf(*part) + kFarBehind;
            });
            if (!crowded && !beaten)
                kept.push_back(*part);
        }
        first = end;
    }
    parts = std::move(kept);
}

/// Each edge, and the places around it.
std::vector<int> placesNear(const std::vector<int>& edges, int reach) {
    std::set<int> places;
    for (const int edge : edges)
        for (int x = std::max(-reach, edge - 2); x <= std::min(reach, edge + 2); ++x)
            places.insert(x);
    return {places.begin(), places.end()};
}

} // namespace

std::optional<Floor> Planner::floorOn(const Part& part, double y) const {
    if (part.ornament != nullptr)
        return part.ornament->height
                   ? std::optional(Floor{part.left, part.right, y + *part.ornament->height / kCellPitch})
                   : std::nullopt;
    const int daring = m_manner.daring - (part.storey->onWheels() && m_manner.daring < kMostInset ? 1 : 0);
    return Floor{part.left + std::max(0, part.insets[0] - std::max(0, daring)),
                 part.right - std::max(0, part.insets[1] - std::max(0, daring)), y + part.storey->height / kCellPitch};
}

Lean Planner::leanOn(const StoreyKind& kind, double y, int wall, int outward, int run) const {
    // It lies on the deck's corner if it is long enough. If not, it must be steep, or it pushes the wall over.
    constexpr double kMostPastTheCorner = 1.6;
    constexpr double kLeastSlopeAgainstAWall = 1.3;
    constexpr double kLeastShown = 0.25;
    const double height = kind.height / kCellPitch;
    const double across = run - 0.8;
    const double corner = std::hypot(across, height);
    Lean best{.worth = kNever};
    for (const FormId plank : {FormId::Beam4, FormId::Beam8, FormId::Beam10}) {
        const double length = formOf(plank).box.width() / kCellPitch;
        const double rise = length > corner ? height : std::sqrt(std::max(0.0, length * length - across * across));
        if (length > corner + kMostPastTheCorner ||
            (length < corner + 0.3 && (rise < kLeastSlopeAgainstAWall * across || rise < 0.7 * height)))
            continue;
        // A wall that is nearly upright is meant to be, and a slope that no one drew is clutter.
        const double shown =
            m_worth.ofLine({wall + outward * (run - 0.4), y + 0.2}, {wall + outward * 0.4, y + rise + 0.2});
        if (directionOf(across, rise) == kUpright || shown < kLeastShown * m_manner.lineWorth * length)
            continue;
        double worth = shown - m_manner.blockCost;
        for (int row = 0; row < rise; ++row) {
            const double end = wall + outward * std::lerp(run, 0.8, (row + 0.5) / rise);
            worth += m_worth.ofArea({std::min<double>(wall, end), y + row, std::max<double>(wall, end), y + row + 1});
        }
        if (worth > best.worth)
            best = {plank, run, worth};
    }
    return best;
}

std::array<Lean, 2> Planner::leansFor(const Part& part, int row, std::size_t side, int room) {
    std::array<Lean, 2> leans{Lean(), Lean{.worth = kNever}};
    if (part.leans[side].run == 0)
        return leans;
    if (part.leans[side].run <= room)
        leans[1] = part.leans[side];
    else if (room >= 2)
        leans[1] = leanOn(*part.storey, row / 2.0, side == 0 ? part.left : part.right, side == 0 ? -1 : 1, room);
    return leans;
}

void Planner::addStoreys(const StoreyKind& kind, int row, std::vector<Part>& parts) {
    const double y = row / 2.0;
    const double top = y + kind.height / kCellPitch;
    if (top > m_worth.top())
        return;
    auto [lefts, rights] = m_worth.edgesAt(top - 0.5);
    const auto [lowLefts, lowRights] = m_worth.edgesAt(kind.onWheels() ? top + 3 : (y + top) / 2);
    lefts.insert(lefts.end(), lowLefts.begin(), lowLefts.end());
    rights.insert(rights.end(), lowRights.begin(), lowRights.end());
    // What is too wide for one deck is built as wings that stand wall to wall.
    for (int x = kWing / 2; 2 * m_worth.reach() > kWidestDeck && x < m_worth.reach(); x += kWing) {
        lefts.insert(lefts.end(), {-x, x});
        rights.insert(rights.end(), {-x, x});
    }
    BayPlanner bays(m_worth, m_manner, kind, y);

    struct End {
        int x;
        int inset;
        double worth;
        Lean lean;
    };
    const auto endsAt = [&](const std::vector<int>& edges, int inward) {
        std::vector<End> ends;
        for (const int x : placesNear(edges, m_worth.reach())) {
            End flush{x, 0, bays.ofWall(x, inward)};
            for (int run = 2;
                 run <= kLongestRun && kind.leanable && m_manner.leans && std::abs(x - inward * run) <= m_worth.reach();
                 ++run)
                if (const Lean lean = leanOn(kind, y, x, -inward, run); lean.worth > flush.lean.worth)
                    flush.lean = lean;
            ends.push_back(flush);
            for (int inset = 1; inset <= kMostInset && !kind.outer.empty(); ++inset) {
                const double wall = x + inward * inset;
                const double open =
                    kind.onWheels()
                        ? 0
                        : m_worth.ofArea({std::min<double>(x, wall), y, std::max<double>(x, wall), top - 1});
                const double worth = bays.ofWall(x + inward * inset, inward) - open - kInsetCost * inset;
                if (worth > flush.worth - 1.5 * m_manner.blockCost &&
                    (inset == 1 || worth > ends.back().worth - kInsetCost))
                    ends.push_back({x, inset, worth});
            }
        }
        return ends;
    };
    Random random{m_manner.seed, static_cast<std::uint64_t>(row),
                  static_cast<std::uint64_t>(&kind - m_manner.storeys.data())};
    const double liking = kind.liking + m_manner.whim * random.uniform(-0.1, 0.1);
    std::vector<double> deck{0};
    for (int x = -m_worth.reach(); x < m_worth.reach(); ++x)
        deck.push_back(deck.back() + liking +
                       (kind.outer.empty() ? 0 : m_worth.ofLine({1.0 * x, top - 0.5}, {x + 1.0, top - 0.5})));
    const auto deckTo = [&](int x) { return deck[static_cast<std::size_t>(std::ptrdiff_t{x} + m_worth.reach())]; };

    const std::vector<End> rightEnds = endsAt(rights, -1);
    for (const End& left : endsAt(lefts, 1)) {
        for (const End& right : rightEnds) {
            const int width = right.x - left.x;
            const int stance = width - left.inset - right.inset;
            const bool lopsided = left.x != -right.x || left.inset != right.inset;
            const int mostInset = width < 8 ? 0 : width == 8 || width == 12 || width == 16 ? 2 : kMostInset;
            if (width < 4 || width % 2 != 0 || width == 6 || width > kWidestDeck ||
                stance < 2 * bays.wallWidth() + (width > 4 ? 1 : 0) || std::max(left.inset, right.inset) > mostInset ||
                (m_manner.symmetric && left.x < 0 && lopsided))
                continue;
            Part part{&kind, nullptr, left.x, right.x, {left.inset, right.inset}, {left.lean, right.lean}};
            part.worth = left.worth + right.worth + bays.ofSpan(left.x, right.x) + deckTo(right.x) - deckTo(left.x) +
                         m_worth.ofArea({1.0 * left.x, kind.onWheels() ? top - 1 : y, 1.0 * right.x, top});
            parts.push_back(part);
        }
    }
}

void Planner::addOrnaments(int row, std::vector<Part>& parts) {
    const double y = row / 2.0;
    Random random{m_manner.seed};
    for (const Ornament& ornament : ornamentTable()) {
        const double liking = m_manner.whim * random.uniform(-1, 1);
        for (int x = ornament.reach - m_worth.reach(); x + ornament.reach <= m_worth.reach(); ++x) {
            // Nothing is worth a try in plain air, nor deep inside where a room would do.
            const double around = m_worth.ofArea({x - 1.0, y, x + 1.0, y + 2}) / 4;
            const double above = m_worth.ofArea({x - 3.0, y + 10, x + 3.0, y + 14}) / 24;
            if (around < -0.9 || above > 0.9 || (m_manner.symmetric && x != 0 && x < ornament.reach))
                continue;
            // A mast stands free, and never doubles a wall.
            const auto isBeside = [&](double side) {
                return m_worth.ofArea({x + side - 1, y + 1, x + side + 1, y + 5}) > 4.5;
            };
            if (ornament.isMast() && ornament.reach == 1 && (isBeside(-2.5) || isBeside(2.5)))
                continue;
            const int inset = ornament.reach - ornament.footing;
            const bool lopsided =
                ornament.solids.size() == 1 && ornament.solids.front().type == PieceType::Triangle && inset == 0;
            if (!(m_manner.symmetric && x == 0 && lopsided))
                parts.push_back(
                    {nullptr,
                     &ornament,
                     x - ornament.reach,
                     x + ornament.reach,
                     {inset, inset},
                     {},
                     ornament.worthAt({1.0 * x, y}, m_worth) - ornament.cost * m_manner.blockCost + liking});
        }
    }
}

const std::vector<Part>& Planner::partsAt(int row) {
    if (const auto known = m_rows.find(row); known != m_rows.end())
        return known->second;
    std::vector<Part> parts;
    const bool rolls = row == 0 && m_manner.rolls && m_worth.hasWheels();
    for (const StoreyKind& kind : m_manner.storeys)
        if (kind.onWheels() == rolls && (row > 0 || !kind.outer.empty()))
            addStoreys(kind, row, parts);
    if (!rolls && row / 2.0 < m_worth.top())
        addOrnaments(row, parts);
    Random random{m_manner.seed, static_cast<std::uint64_t>(row)};
    for (Part& part : parts) {
        const std::optional<Floor> floor = floorOn(part, row / 2.0);
        part.worth += (floor ? worthOf(*floor) : 0) + m_manner.whim * random.uniform(-1, 0);
    }
    keepTheBest(parts);
    return m_rows[row] = std::move(parts);
}

double Planner::schedule(int left, int right, int row, bool wallAtLeft, std::vector<Part>* chosen) {
    struct Step {
        double worth = 0;
        /// Where the last part and its lean begin.
        int from = 0;
        Part part;
    };
    const std::vector<Part>& parts = partsAt(row);
    // The best for the floor up to each place.
    std::vector<Step> best(static_cast<std::size_t>(right - left) + 1);
    const auto at = [&](int x) -> Step& { return best[static_cast<std::size_t>(std::clamp(x, left, right) - left)]; };
    int settled = left;
    const auto settleUpTo = [&](int x) {
        for (; settled < x; ++settled)
            if (at(settled).worth > at(settled + 1).worth)
                at(settled + 1) = at(settled);
    };
    for (auto part = std::ranges::lower_bound(parts, left - (wallAtLeft ? kMostInset : 0), {}, &Part::left);
         part != parts.end() && part->left < right; ++part) {
        if (part->left + part->insets[0] < left || part->right - part->insets[1] > right)
            continue;
        settleUpTo(part->left);
        const double flush = part->storey != nullptr ? kFlushWorth * part->storey->height : 0;
        // Nothing that it could add would beat what is known already.
        if (at(part->left).worth + part->worth + part->leans[0].worth + part->leans[1].worth + 2 * flush <
                at(part->right).worth &&
            part->leans[1].run == 0)
            continue;
        Lean first;
        double before = kNever;
        for (const Lean& lean : leansFor(*part, row, 0, part->left - left))
            if (const double worth = at(part->left - lean.run).worth + lean.worth +
                                     (wallAtLeft && part->left + part->insets[0] - lean.run == left ? flush : 0);
                worth > before)
                std::tie(first, before) = std::pair(lean, worth);
        for (const Lean& lean : leansFor(*part, row, 1, right - part->right)) {
            const double worth =
                before + part->worth + lean.worth + (part->right - part->insets[1] + lean.run == right ? flush : 0);
            if (Step& step = at(part->right + lean.run); worth > step.worth) {
                step = {worth, part->left - first.run, *part};
                step.part.leans = {first, lean};
            }
        }
    }
    settleUpTo(right);
    for (int x = right; chosen != nullptr && x > left && at(x).worth > 0; x = at(x).from)
        chosen->push_back(at(x).part);
    return at(right).worth;
}

double Planner::scheduleMirrored(int reach, int row, std::vector<Part>* chosen) {
    std::vector<double> sides(static_cast<std::size_t>(reach) + 1, kNever);
    const auto beyond = [&](int x) {
        double& worth = sides[static_cast<std::size_t>(std::min(x, reach))];
        return worth = worth == kNever ? 2 * schedule(std::min(x, reach), reach, row, false, nullptr) : worth;
    };
    double most = beyond(0);
    std::optional<Part> middle;
    for (const Part& part : partsAt(row)) {
        if (part.left >= 0)
            break;
        if (part.right - part.insets[1] > reach)
            continue;
        for (const Lean& lean : leansFor(part, row, 1, reach - part.right)) {
            const bool flush = part.storey != nullptr && part.right - part.insets[1] + lean.run == reach;
            if (const double worth = part.worth + 2 * (lean.worth + (flush ? kFlushWorth * part.storey->height : 0)) +
                                     beyond(part.right + lean.run);
                worth > most) {
                most = worth;
                middle = part;
                middle->leans = {lean, lean};
            }
        }
    }
    if (chosen != nullptr) {
        if (middle)
            chosen->push_back(*middle);
        schedule(std::min(reach, middle ? middle->right + middle->leans[1].run : 0), reach, row, false, chosen);
    }
    return most;
}

double Planner::worthOf(const Floor& floor) {
    constexpr int kSpan = 1024;
    const int row = rowOf(floor.y);
    const int key = (row * kSpan + floor.left + kSpan / 2) * kSpan + floor.right + kSpan / 2;
    if (const auto known = m_floors.find(key); known != m_floors.end())
        return known->second;
    const double worth = isMirrored(floor) ? scheduleMirrored(floor.right, row, nullptr)
                                           : schedule(floor.left, floor.right, row, true, nullptr);
    return m_floors[key] = worth;
}

void Planner::forget(const Part& part, double y) {
    std::erase_if(m_rows[rowOf(y)], [&](const Part& other) {
        return std::tie(other.storey, other.ornament, other.left, other.right, other.insets) ==
               std::tie(part.storey, part.ornament, part.left, part.right, part.insets);
    });
}

std::vector<Part> Planner::partsOn(const Floor& floor) {
    std::vector<Part> parts;
    if (isMirrored(floor))
        scheduleMirrored(std::min(-floor.left, floor.right), rowOf(floor.y), &parts);
    else
        schedule(floor.left, floor.right, rowOf(floor.y), true, &parts);
    return parts;
}

} // namespace cairn::design
