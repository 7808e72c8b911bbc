#include "birds/drawing/build.h"

#include "birds/drawing/erection.h"
#include "birds/drawing/rafters.h"
#include "birds/drawing/trial.h"
#include "birds/statics/workmanship.h"
#include "common/parallel.h"

#include <cmath>

// Plans are cheap and Box2D is dear. So every drawing and way of roofing gets a quick plan, the best few get a thorough
// one, and Box2D sees them best first. A plan that leaves a part out is made again with that part worth more. One that
// gives way is made again with wider margins where it did. Each new plan joins the queue by its own merit.
namespace cairn {
namespace {

using namespace drawing;

// Merit is in likeness, where 1 is the whole drawing.
/// Leaving out is worse than adding, so what is kept counts again at this weight, and what falls short of kWellKept
/// once more.
constexpr double kKeptWeight = 0.7;
constexpr double kCostPerBlock = 0.0003;
constexpr double kCostPerLostPart = 0.03;
constexpr double kCostOfPoorWorkmanship = 0.008;
/// So that a plan that keeps giving way makes room for its rivals.
constexpr double kCostPerFailure = 0.015;
/// For each unit of its longer side, so that of two equally good sizes the smaller wins.
constexpr double kCostPerSize = 0.002;
/// Two planks read as a roof where a staircase of blocks does not, although they cover less. This is for a structure
/// that is all rafters.
constexpr double kRaftersBonus = 1.2;
constexpr double kSlightShare = 0.1;
constexpr double kLeastKeptByRafters = 0.79;
/// Likewise a round block reads as a wheel. This is for all of a drawing's discs.
constexpr double kDiscsBonus = 0.3;
constexpr double kLeastKeptByDiscs = 0.87;

constexpr std::size_t kThoroughPlans = 3;
constexpr int kQuickBeam = 2;
constexpr int kMostEmphases = 2;
/// In square units. A larger drawing gets no extra time.
constexpr double kLargeArea = 200;
/// Added everywhere after each failure, since other joints are probably weak too.
constexpr double kMarginPerFailure = 0.008;
/// The smallest gap at which Box2D does not part blocks with a jolt, which brings half of all plans down.
constexpr double kCloseJoint = 0.01;

struct Candidate {
    std::size_t choice = 0;
    std::vector<DeadLoad> roofs;
    Approach approach;
    int emphases = 0;
    int failures = 0;
    std::vector<Piece> blocks;
    Fidelity fidelity;
    double merit = 0;
};

double tiltedShareOf(const std::vector<Piece>& blocks) {
    double tilted = 0;
    double all = 0;
    for (const Piece& block : blocks) {
        all += infoOf(block.type).weight();
        tilted += isTilted(block) && infoOf(block.type).rectangular() ? infoOf(block.type).weight() : 0;
    }
    return all > 0 ? tilted / all : 0;
}

double meritOf(const Candidate& one) {
    const Fidelity& fidelity = one.fidelity;
    const Box bounds = structureBounds(one.blocks);
    const auto blocks = static_cast<double>(one.blocks.size());

    double merit = fidelity.likeness + kKeptWeight * fidelity.kept - std::max(0.0, kWellKept - fidelity.kept);
    merit -= kCostPerFailure * one.failures + kCostPerLostPart * static_cast<double>(fidelity.lost.size());
    merit -= kCostPerBlock * blocks + kCostPerSize * std::max(bounds.width(), bounds.height());
    merit -= workmanshipOf(one.blocks).clean() ? 0 : kCostOfPoorWorkmanship;
    if (fidelity.kept > kLeastKeptByRafters && fidelity.lost.empty())
        merit += kRaftersBonus * std::max(0.0, tiltedShareOf(one.blocks) - kSlightShare);
    if (fidelity.kept > kLeastKeptByDiscs)
        merit += kDiscsBonus * roundShareOf(one.approach.discs, one.blocks);
    return merit;
}

class Contest {
public:
    Contest(const std::vector<Drawing>& drawings, const std::vector<Piece>& fixed, const DrawingOptions& options)
        : m_drawings(drawings), m_options(options), m_setting(settingOf(drawings, fixed, options.progress)),
          m_needsPig(options.addPig && countOf(fixed, PieceKind::Pig) == 0) {}

    BuiltDrawing run() {
        std::vector<Candidate> entrants = firstEntrants();
        // A drawing of one size needs no first round, and gets the time of three plans for its own.
        const bool alone = m_drawings.size() == 1;
        const Box bounds = m_drawings.front().bounds();
        const int breadth = alone && bounds.width() * bounds.height() < kLargeArea ? 3 : 1;
        if (!alone && entrants.size() > kThoroughPlans) {
            enter(entrants);
            entrants.assign(m_queue.begin(), m_queue.begin() + kThoroughPlans);
        }
        for (Candidate& entrant : entrants)
            entrant.approach.beamWidth = m_options.effort == Effort::Quick
                                             ? std::min(kQuickBeam, m_options.beamWidth)
                                             : m_options.beamWidth * (entrant.roofs.empty() ? breadth : 1);
        enter(entrants);
        const int mostTrials = m_options.effort == Effort::Thorough ? 12 : 4;
        std::vector<Candidate> failed;
        while (std::ssize(failed) < mostTrials) {
            m_options.progress.advance(failed.size(), static_cast<std::size_t>(mostTrials));
            if (emphasise(m_queue.front()))
                continue;
            Candidate candidate = std::move(m_queue.front());
            m_queue.erase(m_queue.begin());
            Trial trial = trialOf(candidate);
            const std::vector<Box> weak = trial.weakPlaces();
            if (weak.empty())
                return resultOf(candidate, trial);
            failed.push_back(candidate);
            candidate.approach.weak.insert(candidate.approach.weak.end(), weak.begin(), weak.end());
            candidate.approach.joint = kSkin;
            candidate.approach.margin += kMarginPerFailure * ++candidate.failures;
            // Wider margins do nothing against the thrust of rafters that no deck ties.
            if (candidate.roofs.empty() || candidate.roofs.front().loads.back().needsDeck)
                enter({candidate});
        }
        // What is left of the first and the last try, once all that gives way is taken away.
        std::array<BuiltDrawing, 2> remains;
        parallelFor(remains.size(), [&](std::size_t i) {
            const Candidate& candidate = i == 0 ? failed.front() : m_queue.front();
            Trial trial = trialOf(candidate);
            trial.prune();
            remains[i] = resultOf(candidate, trial);
        });
        return std::ranges::max(remains, {}, [](const BuiltDrawing& built) { return built.fidelity.likeness; });
    }

private:
    [[nodiscard]] std::vector<Candidate> firstEntrants() const {
        const bool onSteps = !m_setting.steady.empty() || !m_setting.unsteady.empty() || m_options.hang;
        Approach approach{.joint = onSteps ? kSkin : kCloseJoint,
                          .blockCost = m_options.blockCost,
                          .keepSymmetry = m_options.keepSymmetry,
                          .addProps = m_options.addProps,
                          .hang = m_options.hang,
                          .propMaterial = m_options.propMaterial};
        std::vector<Candidate> entrants;
        for (std::size_t i = 0; i < m_drawings.size(); ++i) {
            approach.discs = discsIn(m_drawings[i]);
            entrants.push_back({i, {}, approach});
            for (const std::vector<DeadLoad>& roofs :
                 findRoofings(m_drawings[i], surroundingsOf(m_drawings[i], m_setting))) {
                entrants.push_back({i, tied(roofs), approach});
                if (m_options.effort == Effort::Thorough)
                    entrants.push_back({i, roofs, approach});
            }
        }
        return entrants;
    }

    void enter(std::vector<Candidate> entrants) {
        parallelFor(
            entrants.size(),
            [&](std::size_t i) {
                Candidate& one = entrants[i];
                const Drawing& drawing = m_drawings[one.choice];
                one.blocks = erect(drawing, m_setting, one.approach, one.roofs, m_options.progress);
                one.fidelity = fidelityOf(drawing, one.blocks, m_setting.steady);
                one.merit = meritOf(one);
            },
            m_options.progress.silent());
        for (Candidate& entrant : entrants) {
            const auto place = std::ranges::upper_bound(m_queue, entrant.merit, std::greater(), &Candidate::merit);
            m_queue.insert(place, std::move(entrant));
        }
    }

    /// Returns whether it entered a plan that values the lost parts more.
    bool emphasise(Candidate& candidate) {
        if (candidate.emphases >= kMostEmphases || candidate.fidelity.lost.empty() || !m_options.addProps)
            return false;
        Candidate keener = candidate;
        ++keener.emphases;
        candidate.emphases = kMostEmphases;
        for (const LostPart& part : candidate.fidelity.lost)
            keener.approach.missed.push_back(part.box.grown(kPropWidth));
        enter({keener});
        return true;
    }

    [[nodiscard]] Trial trialOf(const Candidate& candidate) const {
        return {m_drawings[candidate.choice], m_setting, candidate.blocks, m_needsPig, m_options.progress};
    }

    [[nodiscard]] BuiltDrawing resultOf(const Candidate& candidate, const Trial& trial) const {
        const Drawing& drawing = m_drawings[candidate.choice];
        std::vector<Piece> others = m_setting.steady;
        others.insert(others.end(), m_setting.unsteady.begin(), m_setting.unsteady.end());
        BuiltDrawing built{trial.pieces(), fidelityOf(drawing, trial.pieces(), others), candidate.choice};
        for (LostPart& part : built.fidelity.lost) {
            const bool overSomething = std::ranges::any_of(others, [&](const Piece& piece) {
                return piece.y < part.box.bottom && boundsOf(piece).overlapX(part.box) > 0;
            });
            if (part.reason == LostPart::Reason::Fell)
                part.reason = !m_options.addProps ? LostPart::Reason::NoProps
                              : overSomething     ? LostPart::Reason::NoFooting
                                                  : part.reason;
        }
        for (const Piece& occupant : trial.unseated())
            built.fidelity.lost.push_back({boundsOf(occupant), LostPart::Reason::NoSeat});
        return built;
    }

    const std::vector<Drawing>& m_drawings;
    const DrawingOptions& m_options;
    Setting m_setting;
    bool m_needsPig;
    /// The best first.
    std::vector<Candidate> m_queue;
};

} // namespace

BuiltDrawing buildDrawing(const Drawing& drawing, const std::vector<Piece>& fixed, const DrawingOptions& options) {
    return buildBestOf({drawing}, fixed, options);
}

BuiltDrawing buildBestOf(const std::vector<Drawing>& drawings, const std::vector<Piece>& fixed,
                         const DrawingOptions& options) {
    return drawings.empty() ? BuiltDrawing() : Contest(drawings, fixed, options).run();
}

} // namespace cairn
