#include "birds/design/shell.h"

#include "birds/statics/contact.h"
#include "birds/statics/workmanship.h"

namespace cairn::design {

namespace {

/// The longest plank is this much short of its cells at each end, so walls stand that far in.
constexpr double kWallInset = 0.045;
/// After so many parts that could not be built, no other is sought in their place.
constexpr int kMostFailures = 60;

Solid solidAt(FormId form, Point foot) {
    Solid solid = formOf(form).solids.front();
    solid.move(foot.x, foot.y);
    return solid;
}

class Crew {
public:
    Crew(const Worth& worth, const Manner& manner, Shell& shell)
        : m_worth(worth), m_manner(manner), m_planner(worth, manner), m_shell(shell) {}

    /// `side` is -1 to build the mirror image of the plan. `below` are the columns under the floor.
    void buildOn(const Floor& floor, int side, const std::vector<double>& below) {
        for (const Part& part : m_planner.partsOn(floor)) {
            const auto add = [&](int own) {
                return part.storey != nullptr ? addStorey(part, floor.y, own, below) : addOrnament(part, floor.y, own);
            };
            const bool paired = m_planner.isMirrored(floor) && part.left >= 0;
            if (add(side)) {
                static_cast<void>(paired && add(-side));
            } else if (++m_shell.failures < kMostFailures) {
                m_planner.forget(part, floor.y);
                const Floor gap{std::max(floor.left, part.left - part.leans[0].run),
                                std::min(floor.right, part.right + part.leans[1].run), floor.y};
                for (const int own : paired ? std::vector{side, -side} : std::vector{side})
                    buildOn(gap, own, below);
            }
        }
    }

private:
    [[nodiscard]] Point footAt(double x, double y, int side) const {
        const Point point = m_worth.inLevel({side * x, y});
        return {point.x, point.y + kLayerGap};
    }

    [[nodiscard]] bool isDrawn(Point from, Point to) const {
        return m_worth.ofLine(from, to) > 0.4 * m_manner.lineWorth * std::hypot(to.x - from.x, to.y - from.y);
    }

    bool addOrnament(const Part& part, double y, int side) {
        const Point foot = footAt((part.left + part.right) / 2.0, y, side);
        std::vector<Solid> solids = part.ornament->solids;
        if (const auto& slope = formOf(solids.front().rotation == 0 ? FormId::SlopeUp : FormId::SlopeDown);
            side < 0 && solids.front().type == PieceType::Triangle && part.insets[0] == 0)
            solids = slope.solids;
        Box all;
        for (Solid& solid : solids) {
            solid.move(foot.x, foot.y);
            all.include(solid.box);
        }
        if (!m_shell.add(solids, std::vector(solids.size(), part.ornament->isRoof() || part.ornament->solids.size() > 2
                                                                ? Role::Roof
                                                                : Role::Trim)))
            return false;
        if (part.ornament->isRafters())
            m_shell.rooms.push_back(all);
        if (const std::optional<Floor> above = m_planner.floorOn(part, y))
            buildOn(*above, side, {});
        return true;
    }

    bool addStorey(const Part& part, double y, int side, const std::vector<double>& below) {
        const StoreyKind& kind = *part.storey;
        BayPlanner planner(m_worth, m_manner, kind, y);
        planner.favour(below);
        Bays bays = planner.best(part.left, part.right, part.insets[0], part.insets[1]);
        const double inward = planner.wallWidth() / 2.0 + (part.right - part.left > 4 ? kWallInset / kCellPitch : 0);
        bays.columns.insert(bays.columns.begin(), part.left + part.insets[0] + inward);
        bays.columns.push_back(part.right - part.insets[1] - inward);
        const double top = y + kind.height / kCellPitch;

        std::vector<Solid> solids;
        std::vector<Role> roles;
        std::vector<Box> rooms;
        for (std::size_t i = 0; i < bays.columns.size() && !kind.outer.empty(); ++i) {
            const double x = bays.columns[i];
            const bool outer = i == 0 || i + 1 == bays.columns.size();
            const bool hidden = outer && part.leans[i == 0 ? 0 : 1].run > 0;
            const Role role = kind.onWheels()                            ? Role::Wheel
                              : outer && !hidden                         ? Role::Wall
                              : isDrawn({x, y}, {x, top - 1}) && !hidden ? Role::DrawnPost
                                                                         : Role::Post;
            Point foot = footAt(x, y, side);
            for (const FormId form : outer ? kind.outer : kind.inner) {
                solids.push_back(solidAt(form, foot));
                roles.push_back(role);
                foot.y = solids.back().box.top + kLayerGap;
            }
            if (i > 0 && !kind.onWheels()) {
                rooms.emplace_back().include(foot);
                rooms.back().include(footAt(bays.columns[i - 1], y, side));
            }
        }
        for (int x = part.left; const int plank : bays.planks) {
            const FormId form = plank == 10 ? FormId::Beam10 : plank == 8 ? FormId::Beam8 : FormId::Beam4;
            solids.push_back(solidAt(
                form, footAt(x + plank / 2.0, top - (formOf(form).box.height() + kLayerGap) / kCellPitch, side)));
            roles.push_back(kind.outer.empty()                                            ? Role::Roof
                            : isDrawn({1.0 * x, top - 0.5}, {1.0 * x + plank, top - 0.5}) ? Role::DrawnDeck
                                                                                          : Role::Deck);
            x += plank;
        }
        if (bays.planks.empty() || !m_shell.add(solids, roles))
            return false;
        m_shell.rooms.insert(m_shell.rooms.end(), rooms.begin(), rooms.end());
        if (const std::optional<Floor> above = m_planner.floorOn(part, y))
            buildOn(*above, side, bays.columns);
        // Last, since each must give way to what stands on the deck.
        for (const int outward : {-1, 1})
            if (const Lean& lean = part.leans[outward < 0 ? 0 : 1]; lean.run > 0)
                addLean(lean, footAt((outward < 0 ? part.left : part.right) + outward * (lean.run - 0.9), y, side),
                        -outward * side);
        return true;
    }

    /// Tips the plank about its foot until it touches something. `towards` is 1 if that is on its right.
    void addLean(const Lean& lean, Point foot, int towards) {
        constexpr double kTouching = -0.003;
        const Solid& flat = formOf(lean.plank).solids.front();
        const auto pieceAt = [&](double degrees) {
            const Point middle = rotated({flat.box.width() / 2, flat.box.height() / 2}, degrees);
            return Piece{flat.type, Material::Wood, foot.x + towards * middle.x, foot.y + middle.y, towards * degrees};
        };
        std::vector<Polygon> around;
        for (std::size_t i = 0; i < m_shell.construction().size(); ++i)
            if (const Solid& other = m_shell.construction()[i];
                other.box.top > foot.y + kTouch && other.box.overlaps({foot.x, foot.y, foot.x, foot.y}, -2.2))
                around.push_back(outlineOf(other.piece()));
        const auto touches = [&](double degrees) {
            const Polygon outline = outlineOf(pieceAt(degrees));
            return std::ranges::any_of(around,
                                       [&](const Polygon& other) { return overlapDepth(outline, other) > kTouching; });
        };
        double free = 88;
        while (free > 20 && touches(free))
            free -= 4;
        while (free > 20 && !touches(free - 4))
            free -= 4;
        for (const double step : {2.0, 1.0, 0.5, 0.25, 0.12, 0.06})
            free -= touches(free - step) ? 0 : step;
        if (free > 20 && free < 84)
            m_shell.add({Solid::leaning(pieceAt(tidy(free)))}, {Role::Roof});
    }

    const Worth& m_worth;
    const Manner& m_manner;
    Planner m_planner;
    Shell& m_shell;
};

} // namespace

Shell::Shell(const std::vector<Piece>& fixed) : m_fixed(fixed.size()) {
    for (const Piece& piece : fixed) {
        Solid solid = Solid::of(piece);
        if (isTilted(piece) || !infoOf(piece.type).rectangular())
            solid.head = {};
        m_construction.addFixed(solid);
    }
}

bool Shell::add(const std::vector<Solid>& solids, const std::vector<Role>& roles) {
    const std::size_t before = m_construction.size();
    if (!std::ranges::all_of(solids, [&](const Solid& solid) { return m_construction.add(solid); }) ||
        !m_construction.balanced() || (solids.size() < 4 && !addsNoSlip(m_construction, before))) {
        m_construction.truncate(before);
        return false;
    }
    m_roles.insert(m_roles.end(), roles.begin(), roles.end());
    return true;
}

void Shell::frameDoor(const Box& door) {
    constexpr double kNearADoor = 2 * kCellPitch;
    for (std::size_t i = 0; i < m_roles.size(); ++i) {
        const Box& box = m_construction[m_fixed + i].box;
        const bool jamb = (m_roles[i] == Role::DrawnPost || m_roles[i] == Role::Post) && box.centre().y < door.top &&
                          std::abs(std::abs(box.centre().x - door.centre().x) - door.width() / 2) < kNearADoor;
        const bool lintel = (m_roles[i] == Role::DrawnDeck || m_roles[i] == Role::Deck) &&
                            std::abs(box.centre().y - door.top) < 1.5 * kNearADoor &&
                            box.overlapX(door) > box.width() / 2.5;
        m_roles[i] = jamb || lintel ? Role::Door : m_roles[i];
    }
}

Shell putUp(const Worth& worth, const Manner& manner, const std::vector<Footing>& footings,
            const std::vector<Piece>& fixed) {
    Shell shell(fixed);
    Crew crew(worth, manner, shell);
    for (const Footing& footing : footings) {
        const Point left = worth.inCells({footing.span.left, footing.height});
        const Point right = worth.inCells({footing.span.right, footing.height});
        // A plank's end is a little short of its last cell.
        const Floor floor{cvCeil(std::max<double>(-worth.reach(), left.x - 0.3)),
                          cvFloor(std::min<double>(worth.reach(), right.x + 0.3)), left.y};
        if (floor.right - floor.left >= 2)
            crew.buildOn(floor, 1, {});
    }
    return shell;
}

} // namespace cairn::design
