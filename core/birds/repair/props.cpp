#include "birds/repair/props.h"

#include <cmath>
#include <map>

// Every stack of up to four blocks of one width is listed once, by height, so the props that fill a gap are a look-up.
// A piece that nearly rests gets one pillar under its unsupported half. One that floats gets a stack under its middle,
// or a thin pillar under each end. Each way is worth the target's area that it covers, less the air and the blocks it
// uses.
namespace cairn {
namespace {

constexpr std::size_t kTallestStack = 4;
/// How many candidates survive each stage. Each one costs a static test later.
constexpr std::size_t kStacksPerPlace = 2;
constexpr std::size_t kPillarsPerSide = 4;
constexpr std::size_t kMostPlacements = 8;

// Lengths are in game units.
/// A piece within this of a floor could lie on it, since no block is thinner.
constexpr double kNear = 0.16;
/// No stack is lower, so a floor nearer than this under a top is not the stack's.
constexpr double kLeastProp = 0.1;
/// Half the width under a stack's middle that must have a floor.
constexpr double kFooting = 0.03;
/// A floor may be this much higher, or this much lower, and still carry.
constexpr double kLevel = 0.01;
constexpr double kTouching = 0.02;
/// Pillars are tried this far apart, from a piece's end inward.
constexpr double kPillarStep = 0.1;
constexpr int kMostPillarSteps = 7;
/// A half counts as carried if a floor is this far past the centre of mass.
constexpr double kPastCentre = 0.04;
constexpr double kShift = 0.05;
/// How far a prop's top may miss: beside another support, beside another prop, and alone, where the piece follows it.
constexpr double kLyingTolerance = 0.045;
constexpr double kPairTolerance = 0.04;
constexpr double kRaisedTolerance = 0.14;
/// A central stack may be one thin block wider than its load.
constexpr double kMostWider = 0.25;
/// Two pillars with a gap between them need this much.
constexpr double kLeastForTwo = 0.6;

// Costs are in square game units for each unit of length. They only break ties between props of like cover.
constexpr double kCostPerMiss = 0.2;
constexpr double kCostPerInset = 0.004;
constexpr double kCostPerOverhang = 0.03;
constexpr double kCostPerOffCentre = 0.02;

/// Blocks of one width on top of each other, longest first.
struct Stack {
    std::vector<std::size_t> shapes;
    double height = 0;
};

struct StackFamily {
    double width = 0;
    /// By height.
    std::vector<Stack> stacks;
};

/// One family for each width that blocks come in, narrowest first.
std::vector<StackFamily> makeFamilies(const Rules& rules) {
    std::map<long, std::vector<std::size_t>> shapesByWidth;
    for (std::size_t shape = 0; shape < kBlockShapeCount; ++shape)
        shapesByWidth[std::lround(rules.shapes[shape].width * 5)].push_back(shape);
    std::vector<StackFamily> families;
    for (const auto& [key, shapes] : shapesByWidth) {
        StackFamily family{0, {Stack{}}};
        for (std::size_t next = 0; next < family.stacks.size(); ++next) {
            for (const std::size_t shape : shapes) {
                Stack stack = family.stacks[next];
                const BlockShape& block = rules.shapes[shape];
                if (stack.shapes.size() == kTallestStack ||
                    (!stack.shapes.empty() && rules.shapes[stack.shapes.back()].height < block.height))
                    continue;
                stack.shapes.push_back(shape);
                stack.height += block.height;
                family.stacks.push_back(stack);
                family.width = std::max(family.width, block.width);
            }
        }
        family.stacks.erase(family.stacks.begin());
        std::ranges::stable_sort(family.stacks, {}, &Stack::height);
        families.push_back(family);
    }
    return families;
}

const std::vector<StackFamily>& familiesOf(const Rules& rules) {
    thread_local std::map<const Rules*, std::vector<StackFamily>> all;
    if (!all.contains(&rules))
        all[&rules] = makeFamilies(rules);
    return all[&rules];
}

/// A stack where it would stand.
struct Prop {
    const Stack* stack;
    Box box;
    double gain;
};

class PropFinder {
public:
    PropFinder(const Construction& site, const Solid& wanted, const Target& target, double propCost)
        : m_site(site), m_wanted(wanted), m_rules(wanted.fork == nullptr ? stockRules() : *wanted.fork),
          m_families(familiesOf(m_rules)), m_target(target), m_propCost(propCost),
          m_centre(wanted.box.left + wanted.massOffset),
          m_foot{wanted.box.left + wanted.foot.left, wanted.box.left + wanted.foot.right} {}

    std::vector<Propped> find() {

        const double rest = m_site.floorUnder(m_wanted.box, kNear);
        if (m_wanted.box.bottom - rest < 2 * kNear)
            completeSupport(rest);
        if (m_wanted.box.bottom - rest > kNear / 2)
            raise(rest);
        std::ranges::stable_sort(m_found, std::greater(), &Found::worth);
        std::vector<Propped> placements;
        for (const Found& found : std::span(m_found).first(std::min<std::size_t>(m_found.size(), kMostPlacements)))
            placements.push_back(placementOf(found));
        return placements;
    }

private:
    struct Found {
        std::array<Prop, 2> props;
        std::size_t count;
        double bottom;
        double worth;
    };

    /// The best few stacks of a family, centred on `x`, whose tops are within `tolerance` of `top`.
    void addProps(std::vector<Prop>& props, const StackFamily& family, double x, double top, double tolerance) const {
        Box box{x - family.width / 2, top, x + family.width / 2, top};
        box.bottom = m_site.floorUnder(box, -kLeastProp);
        const Box underMiddle{x - kFooting, box.bottom, x + kFooting, box.bottom};
        if (m_site.floorUnder(underMiddle, kLevel) < box.bottom - kTouching)
            return;
        const std::size_t first = props.size();
        auto stack = std::ranges::lower_bound(family.stacks, top - tolerance - box.bottom, {}, &Stack::height);
        for (; stack != family.stacks.end() && box.bottom + stack->height <= top + tolerance; ++stack) {
            box.top = box.bottom + stack->height;
            const double cost =
                m_propCost * static_cast<double>(stack->shapes.size()) + std::abs(box.top - top) * kCostPerMiss;
            props.push_back({&*stack, box, m_target.gain(box) - cost});
        }
        const auto own = std::span(props).subspan(first);
        std::ranges::stable_sort(own, std::greater(), &Prop::gain);
        props.resize(first + std::min<std::size_t>(own.size(), kStacksPerPlace));
        if (props.size() > first && m_site.obstacle(props[first].box) != nullptr)
            props.resize(first);
    }

    /// Thin pillars under one half of the piece: -1 for the left, +1 for the right.
    [[nodiscard]] std::vector<Prop> sideProps(int side, double top, double tolerance) const {
        const StackFamily& thin = m_families.front();
        const double end = side < 0 ? m_foot.left : m_foot.right;
        const double reach = std::abs(end - m_centre);
        std::vector<Prop> props;
        const int steps = std::clamp(static_cast<int>(reach / kPillarStep), 1, kMostPillarSteps);
        for (int step = 0; step <= steps; ++step)
            addProps(props, thin, end - side * reach * step / steps, top, tolerance);
        addProps(props, thin, end - side * thin.width / 2, top, tolerance);
        for (Prop& prop : props) {
            // A pillar flush with the end looks meant, and carries what comes later.
            prop.gain -= kCostPerInset * std::abs((side < 0 ? prop.box.left : prop.box.right) - end);
        }
        std::ranges::stable_sort(props, std::greater(), &Prop::gain);
        props.resize(std::min<std::size_t>(props.size(), kPillarsPerSide));
        return props;
    }

    /// The piece lies at `rest` on what is there, with a pillar on each side that lacks support.
    void completeSupport(double rest) {
        for (const int side : {-1, 1}) {
            const double inner = m_centre + side * kPastCentre;
            const Box half{side < 0 ? m_foot.left : inner, rest, side < 0 ? inner : m_foot.right, rest};
            if (m_site.floorUnder(half, kLevel) > rest - kTouching &&
                m_site.floorUnder({inner - kShift, rest, inner + kShift, rest}, kLevel) > rest - kTouching)
                continue;
            for (const Prop& prop : sideProps(side, rest, kLyingTolerance))
                note({prop}, 1, std::max(rest, prop.box.top));
        }
    }

    /// The piece stands on props alone.
    void raise(double rest) {

        const double top = m_wanted.box.bottom;
        const double width = m_foot.right - m_foot.left;
        std::vector<Prop> central;
        for (const StackFamily& family : m_families)
            if (family.width < width + kMostWider)
                for (const double shift : {0.0, -kShift, kShift})
                    addProps(central, family, m_centre + shift, top, kRaisedTolerance);
        for (Prop& prop : central) {
            // A long block balanced on a thin pillar carries little.
            prop.gain -= kCostPerOverhang * std::max(0.0, width - 2 * prop.box.width()) +
                         kCostPerOffCentre * std::abs(prop.box.centre().x - m_centre);
            if (prop.box.top >= rest)
                note({prop}, 1, prop.box.top);
        }
        if (width < kLeastForTwo)
            return;
        const std::vector<Prop> rights = sideProps(1, top, kRaisedTolerance);
        for (const Prop& left : sideProps(-1, top, kRaisedTolerance))
            for (const Prop& right : rights)
                if (std::abs(left.box.top - right.box.top) < kPairTolerance && left.box.right < right.box.left &&
                    left.box.top >= rest)
                    note({left, right}, 2, std::max(left.box.top, right.box.top));
    }

    void note(const std::array<Prop, 2>& props, std::size_t count, double bottom) {
        const double own = m_target.gain(m_wanted.box.moved(0, bottom - m_wanted.box.bottom));
        m_found.push_back({props, count, bottom, own + props[0].gain + (count > 1 ? props[1].gain : 0)});
    }

    [[nodiscard]] Propped placementOf(const Found& found) const {
        Propped placement;
        for (const Prop& prop : std::span(found.props).first(found.count)) {
            double y = prop.box.bottom;
            for (const std::size_t shape : prop.stack->shapes) {
                placement.solids.push_back(Solid::block(
                    shape, {prop.box.centre().x - m_rules.shapes[shape].width / 2, y}, m_rules, m_wanted.material));
                y += m_rules.shapes[shape].height;
            }
            placement.propGain += prop.gain;
        }
        placement.solids.push_back(m_wanted);
        placement.solids.back().move(0, found.bottom - m_wanted.box.bottom);
        return placement;
    }

    const Construction& m_site;
    const Solid& m_wanted;
    const Rules& m_rules;
    const std::vector<StackFamily>& m_families;
    const Target& m_target;
    double m_propCost;
    double m_centre;
    Interval m_foot;
    std::vector<Found> m_found;
};

} // namespace

std::vector<Propped> proppedPlacements(const Construction& site, const Solid& wanted, const Target& target,
                                       double propCost) {
    return PropFinder(site, wanted, target, propCost).find();
}

bool tryToAdd(Construction& site, std::span<const Solid> solids) {
    const std::size_t before = site.size();
    if (std::ranges::all_of(solids, [&](const Solid& solid) { return site.add(solid); }) && site.balanced())
        return true;
    site.truncate(before);
    return false;
}

} // namespace cairn
