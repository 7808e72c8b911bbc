#include "birds/analysis/shot_map.h"

#include "birds/physics/budget.h"
#include "birds/play/aiming.h"

#include <algorithm>
#include <cmath>

namespace cairn {
namespace {

constexpr int kCoarsestStride = 4;
constexpr double kPullStep = (1 - ShotMap::kLeastPull) / (ShotMap::kPulls - 1);
/// In degrees, unless a pig needs more.
constexpr double kUsualLowest = -8;
constexpr double kUsualHighest = 80;

std::size_t cellIndex(int angle, int pull) {
    return static_cast<std::size_t>(pull) * ShotMap::kAngles + static_cast<std::size_t>(angle);
}

int finestStrideFor(const Level& level) {
    constexpr std::size_t kAll = std::size_t{ShotMap::kAngles} * ShotMap::kPulls;
    return !isLarge(level) ? 1 : budgetOf(level, kAll, 0) > kAll / 2 ? 2 : kCoarsestStride;
}

} // namespace

Shot withUsualTap(const Position& position, Shot shot) {
    constexpr double kLongestFlight = 6;
    const Level& level = position.level;
    const BirdType bird = level.birds[position.birdsUsed].type;
    // A black bird blows up by itself, once it is among the blocks.
    if (bird == BirdType::Red || bird == BirdType::Black)
        return tidied(shot);

    std::vector<Box> boxes;
    for (const Piece& piece : level.pieces)
        if (piece.kind() != PieceKind::Platform)
            boxes.push_back(boundsOf(piece).grown(level.rules->info(bird).width / 2));
    const std::vector<Point> pigs = placesOf(position, PieceKind::Pig);
    double seconds = 0;
    for (int step = 1; step * kTimeStep < kLongestFlight; ++step) {
        const double before = flightPosition(level.slingshot, shot, seconds).x;
        seconds = step * kTimeStep;
        const Point at = flightPosition(level.slingshot, shot, seconds);
        if (bird == BirdType::White &&
            std::ranges::any_of(pigs, [&](Point pig) { return before < pig.x && pig.x <= at.x && pig.y < at.y; }))
            return tidied({shot.angle, shot.pull, seconds});
        const Box point = Box{at.x, at.y, at.x, at.y}.grown(1e-6);
        if (at.y < kGroundY || std::ranges::any_of(boxes, [&](const Box& box) { return box.overlaps(point); }))
            break;
    }
    return tidied({shot.angle, shot.pull, seconds - (bird == BirdType::White ? 0.1 : 0.3)});
}

ShotMap::ShotMap(Position from)
    : m_from(std::move(from)), m_stride(2 * kCoarsestStride), m_finestStride(finestStrideFor(m_from.level)),
      m_confirmed(m_from.over()), m_cells(cellIndex(0, kPulls)) {
    constexpr double kAround = 6;
    double highest = kUsualHighest;
    m_lowest = kUsualLowest;
    for (const Point pig : placesOf(m_from, PieceKind::Pig)) {
        const double angle = aimAt(m_from.level.slingshot, pig, false).shot.angle;
        m_lowest = std::min(m_lowest, angle < -90 ? m_lowest : angle - kAround);
        highest = std::max(highest, (angle < -90 ? angle + 360 : angle) + kAround);
    }
    m_step = (highest - m_lowest) / (kAngles - 1);
}

void ShotMap::refine(const Progress& progress) {
    if (complete())
        return;
    if (filled())
        confirm(progress);
    else
        fill(progress);
}

void ShotMap::refineToTheEnd(const Progress& progress) {
    while (!complete())
        refine(progress);
}

void ShotMap::fill(const Progress& progress) {
    const int stride = m_stride / 2;
    std::vector<std::size_t> cells;
    std::vector<Shot> shots;
    for (int pull = 0; pull < kPulls; pull += stride)
        for (int angle = 0; angle < kAngles; angle += stride)
            if (cell(angle, pull) == nullptr) {
                cells.push_back(cellIndex(angle, pull));
                shots.push_back(withUsualTap(m_from, {m_lowest + angle * m_step, kLeastPull + pull * kPullStep}));
            }
    for (std::size_t i = 0; Effect & effect : effectsOf(m_from, shots, Turn::Solver::Rough, progress)) {
        m_cells[cells[i++]] = m_effects.size();
        m_effects.push_back(std::move(effect));
    }
    m_stride = stride;
}

void ShotMap::confirm(const Progress& progress) {
    // The rough solver also misses wins. Those lie beside the ones that it finds.
    std::vector<std::size_t> doubtful;
    std::vector<Shot> shots;
    const auto clears = [&](int angle, int pull) {
        const Effect* effect = cell(angle, pull);
        return effect != nullptr && effect->clears();
    };
    for (int pull = 0; pull < kPulls; ++pull)
        for (int angle = 0; angle < kAngles; ++angle)
            if (const std::optional<std::size_t> index = m_cells[cellIndex(angle, pull)];
                index && (clears(angle, pull) || clears(angle - m_stride, pull) || clears(angle + m_stride, pull))) {
                doubtful.push_back(*index);
                shots.push_back(m_effects[*index].shot);
            }
    for (std::size_t i = 0; Effect & effect : effectsOf(m_from, shots, Turn::Solver::Game, progress))
        m_effects[doubtful[i++]] = std::move(effect);
    m_confirmed = true;
}

const Effect* ShotMap::cell(int angle, int pull) const {
    if (angle < 0 || angle >= kAngles || pull < 0 || pull >= kPulls)
        return nullptr;
    const std::optional<std::size_t> index = m_cells[cellIndex(angle, pull)];
    return index ? &m_effects[*index] : nullptr;
}

const Effect* ShotMap::near(double angle, double pull) const {
    const double column = (angle - m_lowest) / m_step;
    const double row = (pull - kLeastPull) / kPullStep;
    if (!(column >= -0.5 && column <= kAngles - 0.5 && row >= -0.5 && row <= kPulls - 0.5))
        return nullptr;
    const auto snapped = [&](double index, int count) {
        return std::clamp(static_cast<int>(std::lround(index / m_stride)), 0, (count - 1) / m_stride) * m_stride;
    };
    return cell(snapped(column, kAngles), snapped(row, kPulls));
}

double ShotMap::shareThatWins() const {
    return static_cast<double>(std::ranges::count_if(m_effects, &Effect::wins)) /
           std::max(1.0, static_cast<double>(m_effects.size()));
}

std::vector<ShotMap::Band> ShotMap::winningBands() const {
    std::vector<Band> bands;
    for (int pull = kPulls - 1; pull >= 0; pull -= m_stride) {
        int run = 0;
        for (int angle = 0; angle < kAngles + m_stride; angle += m_stride) {
            if (const Effect* effect = cell(angle, pull); effect != nullptr && effect->wins())
                ++run;
            else if (run > 0)
                bands.push_back({cell(angle - (run / 2 + 1) * m_stride, pull), std::exchange(run, 0) * angleStep()});
        }
    }
    std::ranges::stable_sort(bands, std::greater(), &Band::degrees);
    return bands;
}

} // namespace cairn
