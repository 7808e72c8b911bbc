// Each try takes a size and a manner, plans the building that is worth most in that manner, and puts it up. The tries
// are ranked by how well they show the drawing, and the best one that Box2D finds firm is taken.

#include "birds/design/architect.h"

#include "birds/design/footings.h"
#include "birds/design/furnishing.h"
#include "birds/design/showing.h"
#include "birds/physics/simulation.h"
#include "birds/raster/rasterize.h"
#include "birds/repair/seats.h"
#include "birds/statics/drop.h"
#include "birds/statics/workmanship.h"
#include "common/error.h"
#include "common/parallel.h"
#include "common/text.h"

namespace cairn {

using namespace design;

struct Architect::Reading {
    Doodle doodle;
    Showing showing;
    Box bounds;
    std::vector<Piece> occupants;
    std::vector<Piece> fixed;
};

namespace {

/// Of the drawing's longer side, in game units. A long or a slim drawing is tried larger.
constexpr std::array kSizes{5.2, 6.0, 6.8, 7.6};
/// From the first likeness to its mirror image on, some tries are symmetric, and from the second on most.
constexpr double kPerhapsSymmetric = 0.7;
constexpr double kSurelySymmetric = 0.88;

constexpr double kUsualArea = 65;
constexpr double kLargest = 32;

struct Try {
    Design design;
    Placing placing;
    Manner manner;
    double size = 0;
    double merit = 0;
};

/// The share of the blocks that `other` has too, in whatever material, if both have one size.
double sharedShareOf(const std::vector<Piece>& pieces, const std::vector<Piece>& other) {
    const Box own = structureBounds(pieces);
    const Box theirs = structureBounds(other);
    const auto isShared = [&](const Piece& piece) {
        return piece.kind() == PieceKind::Block && std::ranges::any_of(other, [&](const Piece& twin) {
                   return twin.type == piece.type && std::hypot(twin.x - theirs.centre().x - piece.x + own.centre().x,
                                                                twin.y - piece.y) < 1.5 * kCellPitch;
               });
    };
    return static_cast<double>(std::ranges::count_if(pieces, isShared)) /
           static_cast<double>(std::max<std::size_t>(1, countOf(pieces, PieceKind::Block)));
}

class Studio {
public:
    Studio(const Architect::Reading& reading, const DesignOptions& options)
        : m_reading(reading), m_doodle(reading.doodle), m_options(options) {
        if (options.siting != Siting::Free)
            m_groundwork = groundworkFor(boundsAt(0), reading.fixed);
        m_groundwork.lift = options.siting == Siting::Exact ? 0 : m_groundwork.lift;
        m_fixed = reading.fixed;
        m_fixed.insert(m_fixed.end(), m_groundwork.terraces.begin(), m_groundwork.terraces.end());
        std::erase_if(m_fixed, [&](const Piece& piece) { return !boundsOf(piece).overlaps(boundsAt(0), -4); });
    }

    /// `caution` grows when earlier tries would not stand.
    [[nodiscard]] Try attempt(std::size_t number, int caution, Random random) const {
        const double size = kSizes[number % kSizes.size()] + random.uniform(-0.4, 0.4);
        Manner manner = Manner::any(random, caution > 0 ? 0.8 : m_options.heaviness);
        manner.symmetric = m_options.wishes.symmetric.value_or(
            m_groundwork.footings.size() == 1 && m_doodle.wheels.empty() && m_doodle.symmetry > kPerhapsSymmetric &&
            random.chance(m_doodle.symmetry > kSurelySymmetric ? 0.7 : 0.4));
        manner.daring = caution > 0 ? 0 : manner.daring;
        manner.leans = caution < 2;
        manner.rolls = number > 0 && caution < 2;
        manner.blockCost *= std::min(1.0, std::max(0.35, boundsAt(size).area() / 12));
        return build(manner, size, random);
    }

    /// Much like a good try, with other luck.
    [[nodiscard]] Try vary(const Try& good, Random random) const {
        Manner manner = good.manner;
        manner.seed = random.next();
        manner.lineWorth *= random.uniform(0.7, 1.3);
        manner.propCost *= random.uniform(0.5, 1.5);
        return build(manner, good.size * random.uniform(0.95, 1.05), random);
    }

    [[nodiscard]] Try build(const Manner& manner, double size, Random& random) const {
        const Wishes& wishes = m_options.wishes;
        const Box bounds = boundsAt(size).moved(0, m_groundwork.lift);
        const Placing placing = Placing::on(m_doodle, bounds);

        double base = bounds.bottom;
        for (const Footing& footing : m_groundwork.footings)
            base = std::min(base, footing.height);
        Shell shell = putUp(Worth(m_doodle, placing, base, m_fixed, manner), manner, m_groundwork.footings, m_fixed);
        std::vector<Box> windows;
        std::ranges::transform(m_doodle.windows, std::back_inserter(windows),
                               [&](const Box& box) { return placing.inLevel(box); });
        addWindows(shell, windows);
        for (const Box& door : m_doodle.doors)
            shell.frameDoor(placing.inLevel(door));
        const std::vector<Piece> unseated = addOccupants(shell, occupantsAt(placing), wishes, random);

        Try result{{inMaterials(
                        shell, wishes, [&](Point point) { return materialAt(placing.inDoodle(point)); }, random),
                    {},
                    bounds},
                   placing,
                   manner,
                   size};
        Design& design = result.design;
        double sameness = 0;
        for (const std::vector<Piece>& earlier : m_options.unlike)
            sameness = std::max(sameness, sharedShareOf(design.pieces, earlier));
        design.fidelity = m_reading.showing.of(withFixed(design.pieces), placing);
        for (const Piece& piece : unseated)
            design.fidelity.lost.push_back({boundsOf(piece), LostPart::Reason::NoSeat});
        design.misses = wishes.missedBy(design.pieces);
        result.merit = meritOf(design, manner) + meritOfFeatures(shell, placing) - 0.25 * sameness * sameness +
                       random.uniform(0, 0.01);
        return result;
    }

    /// Whatever was there and did not stand by itself is not the building's fault.
    [[nodiscard]] std::vector<std::size_t> weakPiecesOf(const std::vector<Piece>& pieces) const {
        const Level level = levelOf(withFixed(pieces));
        Outcome outcome = judgeWithMargin(level, m_options.progress.silent());
        // A leaning plank may creep for a while after a calm start.
        if (outcome.firm())
            outcome = judge(level, {Watch::UntilAFall, 0, m_options.progress.silent()});
        std::vector<std::size_t> weak;
        for (const auto* list :
             {&outcome.moved, &outcome.lost, &outcome.shaky, &outcome.overlapping, &outcome.hovering})
            std::ranges::copy_if(*list, std::back_inserter(weak), [&](std::size_t i) { return i < pieces.size(); });
        return weak;
    }

    /// Takes away the highest piece that gives way, with all on it, until the rest is firm.
    void prune(Try& one) const {
        std::vector<Piece>& pieces = one.design.pieces;
        for (std::vector<std::size_t> weak = weakPiecesOf(pieces); !weak.empty(); weak = weakPiecesOf(pieces)) {
            std::vector<bool> goes(pieces.size());
            goes[std::ranges::max(weak, {}, [&](std::size_t i) { return pieces[i].y; })] = true;
            goes = withWhatRestsOn(pieces, goes);
            std::erase_if(pieces,
                          [&](const Piece& piece) { return goes[static_cast<std::size_t>(&piece - pieces.data())]; });
        }
    }

    [[nodiscard]] Design finished(Try one) const {
        Design& design = one.design;
        if (!design.pieces.empty() &&
            countOf(m_reading.fixed, PieceKind::Pig) + countOf(design.pieces, PieceKind::Pig) == 0)
            addLonePig(design.pieces);
        std::vector<LostPart> lost = m_reading.showing.lostIn(withFixed(design.pieces), one.placing);
        lost.insert(lost.end(), design.fidelity.lost.begin(), design.fidelity.lost.end());
        design.fidelity = m_reading.showing.of(withFixed(design.pieces), one.placing);
        design.fidelity.lost = std::move(lost);
        design.misses = m_options.wishes.missedBy(design.pieces);
        const std::vector<Piece> built = design.pieces;
        std::ranges::copy_if(m_groundwork.terraces, std::back_inserter(design.pieces), [&](const Piece& terrace) {
            return std::ranges::any_of(built, [&](const Piece& piece) { return restsOn(piece, terrace); });
        });
        return std::move(design);
    }

    /// Where the drawing lies if its longer side is about `size`, and nothing else decides that.
    [[nodiscard]] Box boundsAt(double size) const {
        const Box& drawn = m_reading.bounds;
        const Wishes& wishes = m_options.wishes;
        const double longer = std::max(drawn.width(), drawn.height());
        const double shape = longer / std::min(drawn.width(), drawn.height());
        const double stretch = std::clamp(std::pow(shape / 1.4, 0.5), 1.0, drawn.width() > drawn.height() ? 1.5 : 1.15);
        const double scale = wishes.width                       ? *wishes.width / drawn.width()
                             : wishes.height                    ? *wishes.height / drawn.height()
                             : m_options.siting != Siting::Free ? 1
                                                                : size * stretch / longer;
        const Point foot =
            m_options.siting != Siting::Free ? Point{drawn.centre().x, drawn.bottom} : Point{kStructureX, kGroundY};
        return Box{-drawn.width() * scale / 2, 0, drawn.width() * scale / 2, drawn.height() * scale}.moved(foot.x,
                                                                                                           foot.y);
    }

private:
    [[nodiscard]] std::vector<Piece> withFixed(std::vector<Piece> pieces) const {
        pieces.insert(pieces.end(), m_fixed.begin(), m_fixed.end());
        return pieces;
    }

    [[nodiscard]] std::vector<Piece> occupantsAt(const Placing& placing) const {
        const Placing drawn = Placing::on(m_doodle, m_reading.bounds);
        std::vector<Piece> occupants = m_reading.occupants;
        for (const Box& face : m_doodle.faces)
            occupants.push_back(makePig(drawn.inLevel(face).centre()));
        for (Piece& piece : occupants) {
            const Point place = placing.inLevel(drawn.inDoodle({piece.x, piece.y}));
            std::tie(piece.x, piece.y) = std::pair(place.x, place.y);
        }
        return occupants;
    }

    [[nodiscard]] Material materialAt(Point pixel) const {
        const cv::Mat1b& colours = m_doodle.colours;
        const std::uint8_t ink = colours(std::clamp(cvRound(pixel.y), 0, colours.rows - 1),
                                         std::clamp(cvRound(pixel.x), 0, colours.cols - 1));
        return m_options.keepColours ? materialOf(ink) : Material::None;
    }

    [[nodiscard]] double meritOf(const Design& design, const Manner& manner) const {
        const auto blocks = static_cast<double>(countOf(design.pieces, PieceKind::Block));
        const auto pigs = static_cast<double>(countOf(design.pieces, PieceKind::Pig));
        const double wished = m_options.wishes.blocks ? std::abs(blocks / *m_options.wishes.blocks - 1) : 0;
        const Box built = structureBounds(withFixed(design.pieces));
        const double stunted = std::max(0.0, 1 - (built.top - design.place.bottom) / design.place.height());
        return design.fidelity.likeness - 0.4 * std::min(stunted, 1.0) + 0.55 * design.fidelity.kept +
               (manner.symmetric ? 0.03 : 0) + 0.03 * std::min(pigs, 2.0) - 0.0012 * blocks - wished -
               (blocks < static_cast<double>(m_options.wishes.fewestBlocks()) ? 0.5 : 0) -
               (workmanshipOf(design.pieces).clean() ? 0 : 0.1) -
               0.1 * static_cast<double>(design.misses.size() + design.fidelity.lost.size());
    }

    /// For doorways, windows and wheels where they were drawn, and against odds and ends that stand about.
    [[nodiscard]] double meritOfFeatures(const Shell& shell, const Placing& placing) const {
        const auto count = [&](Role role) { return static_cast<double>(std::ranges::count(shell.roles(), role)); };
        double merit = 0.04 * std::min(count(Role::Window), 2.0) + (count(Role::Wheel) > 0 ? 0.2 : 0) -
                       0.008 * count(Role::Wheel) - 0.005 * count(Role::Trim) * (1 + count(Role::Trim) / 2) -
                       0.004 * shell.failures;
        for (const Box& drawn : m_doodle.doors) {
            const Box door = placing.inLevel(drawn);
            double best = 0;
            for (const Box& room : shell.rooms)
                if (const double both = room.overlapX(door) * room.overlapY(door); room.overlaps(door))
                    best = std::max(best, both / (room.area() + door.area() - both));
            merit += 0.12 * best / static_cast<double>(m_doodle.doors.size());
        }
        return merit;
    }

    /// For a building with no room: on it if that is safe, and otherwise beside it.
    void addLonePig(std::vector<Piece>& pieces) const {
        Construction site = Shell(withFixed(pieces)).construction();
        const std::size_t before = site.size();
        seatNewPig(site);
        const std::vector<Piece> pig = site.pieces(before);
        pieces.insert(pieces.end(), pig.begin(), pig.end());
        if (!pig.empty() && !weakPiecesOf(pieces).empty()) {
            Piece& own = pieces.back();
            own.x = tidy(structureBounds(pieces).right + kPigSize);
            own.y = tidy(own.y + landingOf(own, m_fixed) - boundsOf(own).bottom);
        }
    }

    const Architect::Reading& m_reading;
    const Doodle& m_doodle;
    const DesignOptions& m_options;
    Groundwork m_groundwork{.footings = {{{-kMaxMagnitude, kMaxMagnitude}}}};
    std::vector<Piece> m_fixed;
};

} // namespace

Architect::Architect(const Drawing& drawing, std::vector<Piece> fixed) {
    const Doodle doodle = readDoodle(drawing);
    m_reading =
        std::make_shared<Reading>(Reading{doodle, Showing(doodle), drawing.bounds(), drawing.guests, std::move(fixed)});
}

Design Architect::design(std::uint64_t seed, std::uint64_t way, const DesignOptions& options) const {
    constexpr int kMostCaution = 2;
    constexpr std::size_t kVaried = 3;
    const Studio studio(*m_reading, options);
    const Box usual = studio.boundsAt(kSizes.back());
    if (std::max(usual.width(), usual.height()) > kLargest)
        throw Error("a building is at most " + formatNumber(kLargest) +
                    " units wide and high, and this drawing is larger");
    // A plan's cost grows with about the square of its area, so a large drawing gets fewer.
    const double share = std::min(1.0, std::pow(kUsualArea / usual.area(), 2));
    const auto count = static_cast<std::size_t>(std::max(4.0, share * (options.effort == Effort::Quick ? 8 : 32)));
    const std::size_t mostJudged = 2 + count / 4;
    std::optional<Try> fallback;
    for (int caution = 0; caution <= kMostCaution; ++caution) {
        const auto randomFor = [&](std::size_t i) { return Random{seed, way, i, static_cast<std::uint64_t>(caution)}; };
        std::vector<Try> tries(count + count * 3 / 4);
        parallelFor(
            count, [&](std::size_t i) { tries[i] = studio.attempt(i, caution, randomFor(i)); },
            options.progress.silent());
        std::ranges::stable_sort(std::span(tries).first(count), std::greater(), &Try::merit);
        parallelFor(
            tries.size() - count,
            [&](std::size_t i) { tries[count + i] = studio.vary(tries[i % kVaried], randomFor(count + i)); },
            options.progress.silent());
        std::ranges::stable_sort(tries, std::greater(), &Try::merit);
        for (std::size_t i = 0; i < mostJudged; ++i) {
            options.progress.advance(caution * mostJudged + i, (kMostCaution + 1) * mostJudged);
            if (studio.weakPiecesOf(tries[i].design.pieces).empty())
                return studio.finished(std::move(tries[i]));
        }
        fallback = std::move(tries.front());
    }
    studio.prune(*fallback);
    return studio.finished(std::move(*fallback));
}

Fidelity Architect::fidelityOf(const std::vector<Piece>& pieces, const Box& place) const {
    return m_reading->showing.of(pieces, Placing::on(m_reading->doodle, place));
}

} // namespace cairn
