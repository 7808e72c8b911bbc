#include "birds/drawing/course_search.h"

#include "birds/drawing/course_layer.h"

#include <cmath>
#include <map>
#include <memory>

// A drawing is read as a mason's elevation, from the top down, because only then is each load known before its support
// is chosen. All pieces of a course are equally high, so whatever lies on it meets every top. Each course covers the
// ink at its height and must carry the one above; where there is no ink to do so, it gets a prop. A beam search chooses
// the courses' heights. Plans that have come equally far down compete by their prospect: their worth so far, most of
// the ink that is still below, and the props that their lowest course will need.
namespace cairn::drawing {
namespace {

/// The share of its worth that ink brings in the end, after blocks and ragged edges.
constexpr double kPromise = 0.8;
/// Plans compete if their heights fall in one band. No course is lower.
constexpr double kBand = 0.215;
/// Where the first course's top is tried, from the top of the ink. A gable ends well under its course's top.
constexpr std::array kStarts{0.0, -0.04, 0.04, -0.08, 0.08, 0.13, 0.25, -0.13};
/// Each gives a course of its own.
constexpr std::array kForesights{1.0F, 0.35F, 2.0F};

struct Node {
    Course course;
    std::shared_ptr<const Node> above;
};

struct State {
    std::shared_ptr<const Node> lowest;
    /// The top of the next course.
    double y = 0;
    std::vector<Load> loads;
    std::vector<Need> needs;
    std::vector<bool> deadLoadsSeen;
    double worth = 0;
    double prospect = 0;
};

class Search {
public:
    Search(const InkField& field, const std::vector<DeadLoad>& deadLoads, const Approach& approach)
        : m_field(field), m_deadLoads(deadLoads), m_approach(approach),
          m_play(field.stepped() ? kFloorPlay : kPropWidth / 2) {}

    std::vector<Course> run(const Progress& progress) {
        double top = m_field.top();
        for (const DeadLoad& deadLoad : m_deadLoads)
            top = std::max(top, deadLoad.bottom);
        std::vector<double> starts;
        for (const double offset :
             std::span(kStarts).first(std::min<std::size_t>(kStarts.size(), 2 + 2 * m_approach.beamWidth)))
            starts.push_back(top + offset);
        // With steps in the floor, a start that suits the highest is worth more than one that suits the ink.
        for (const Floor& floor : m_field.floors())
            for (int step = -6; m_field.stepped() && step <= 6 && starts.size() < 2 * kStarts.size(); ++step)
                if (const double y = top + step * kStep;
                    y - floor.top < 6 * kBand && m_field.misfit(y, floor.top) < kStep / 2)
                    starts.push_back(y);
        for (const double y : starts) {
            State state{.y = y, .deadLoadsSeen = std::vector<bool>(m_deadLoads.size())};
            judge(state, PropCosts(m_field, y));
            expand(state);
        }
        while (!m_bands.empty()) {
            progress.throwIfCancelled();
            const auto band = m_bands.extract(m_bands.begin());
            for (const State& state : band.mapped())
                expand(state);
        }
        std::vector<Course> courses;
        for (const Node* node = m_best ? m_best->lowest.get() : nullptr; node != nullptr; node = node->above.get())
            courses.push_back(node->course);
        return courses;
    }

private:
    [[nodiscard]] double misfitAt(double y) const {
        double least = kMaxMagnitude;
        for (const Floor& floor : m_field.floors())
            least = std::min(least, m_field.misfit(y, floor.top));
        return least;
    }

    void expand(const State& state) {
        for (const CourseKind& kind : courseKinds()) {
            const double y = state.y - kind.height - m_approach.joint;
            if (y < m_field.base() - m_play)
                continue;
            const PropCosts costs(m_field, y);
            const CourseLayer layer(m_field, m_approach, kind, state.y, state.loads, state.needs, costs);
            for (const float foresight :
                 std::span(kForesights).first(std::min<std::size_t>(kForesights.size(), m_approach.beamWidth))) {
                LaidCourse laid = layer.lay(foresight);
                State child{nullptr,
                            y,
                            loadsUnder(laid.course, state.loads, m_field, m_approach),
                            {},
                            state.deadLoadsSeen,
                            state.worth + laid.worth};
                child.lowest = std::make_shared<Node>(Node{std::move(laid.course), state.lowest});
                judge(child, costs);
                admit(std::move(child));
            }
        }
    }

    /// Takes on the dead loads at its height, and finds its needs and its prospect.
    void judge(State& state, const PropCosts& costs) const {
        for (std::size_t i = 0; i < m_deadLoads.size(); ++i) {
            const DeadLoad& deadLoad = m_deadLoads[i];
            if (state.deadLoadsSeen[i] || state.y > deadLoad.bottom + deadLoad.slack)
                continue;
            state.deadLoadsSeen[i] = true;
            const bool missed = state.y < deadLoad.bottom - deadLoad.slack;
            state.worth -= missed ? kUncarriedCost / 2
                                  : std::abs(state.y - deadLoad.bottom) * 2 * boundsOf(deadLoad.pieces).width();
            if (!missed)
                state.loads.insert(state.loads.end(), deadLoad.loads.begin(), deadLoad.loads.end());
        }
        state.needs = needsOf(state.loads, state.y, m_field, m_approach);
        const double ahead =
            isFinished(state) ? kUncarriedCost * static_cast<double>(state.needs.size()) : costs.toMeet(state.needs);
        state.prospect = state.worth + kPromise * m_field.worthUnder(state.y) - ahead * (m_field.symmetric() ? 2 : 1) -
                         misfitAt(state.y) * m_field.edgeLength();
    }

    [[nodiscard]] bool isFinished(const State& state) const { return state.y < m_field.base() + kPropWidth - m_play; }

    void admit(State state) {
        if (isFinished(state)) {
            if (!m_best || state.prospect > m_best->prospect)
                m_best = std::move(state);
            return;
        }
        std::vector<State>& band = m_bands[std::lround((state.y - m_field.base()) / kBand)];
        const auto isTwin = [&](const State& other) {
            return std::abs(other.y - state.y) < kStep && std::ranges::equal(
                                                              other.loads, state.loads,
                                                              [](const Load& a, const Load& b) {
                                                                  return std::abs(a.foot.left - b.foot.left) +
                                                                             std::abs(a.foot.right - b.foot.right) +
                                                                             std::abs(a.centre - b.centre) <
                                                                         5 * kStep;
                                                              });
        };
        if (const auto twin = std::ranges::find_if(band, isTwin); twin != band.end()) {
            if (twin->prospect >= state.prospect)
                return;
            band.erase(twin);
        }
        const auto place = std::ranges::upper_bound(band, state.prospect, std::greater(), &State::prospect);
        band.insert(place, std::move(state));
        band.resize(std::min<std::size_t>(band.size(), m_approach.beamWidth));
    }

    const InkField& m_field;
    const std::vector<DeadLoad>& m_deadLoads;
    const Approach& m_approach;
    double m_play;
    /// From the top down, each with its best plans first.
    std::map<long, std::vector<State>, std::greater<>> m_bands;
    std::optional<State> m_best;
};

} // namespace

std::vector<Course> planCourses(const InkField& field, const std::vector<DeadLoad>& deadLoads, const Approach& approach,
                                const Progress& progress) {
    return Search(field, deadLoads, approach).run(progress);
}

} // namespace cairn::drawing
