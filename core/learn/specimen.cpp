#include "learn/specimen.h"

#include "common/parallel.h"
#include "common/statistics.h"

#include <algorithm>
#include <bit>
#include <map>
#include <mutex>
#include <numeric>

namespace cairn {
namespace {

constexpr int kWordBits = 64;

double meanOver(std::span<const Outline> outlines, const std::function<double(const Outline&)>& value) {
    std::vector<double> values(outlines.size());
    parallelFor(outlines.size(), [&](std::size_t i) { values[i] = value(outlines[i]); });
    return summaryOf(std::move(values)).mean;
}

} // namespace

Outline::Outline(int width, int height, const std::function<bool(int, int)>& isSet) {
    std::vector<std::pair<int, int>> pixels;
    for (int row = 0; row < height; ++row)
        for (int column = 0; column < width; ++column)
            if (isSet(column, row))
                pixels.emplace_back(column, row);
    if (pixels.empty())
        return;
    const auto [left, right] = std::ranges::minmax(pixels);
    const int middle = (left.first + right.first) / 2 + 1;
    m_halfWords = static_cast<std::size_t>(middle - left.first + kWordBits - 1) / kWordBits;
    m_rows = static_cast<std::size_t>(pixels.back().second) + 1;
    m_area = pixels.size();
    m_bits.resize(2 * m_halfWords * m_rows);
    for (const auto& [column, row] : pixels) {
        const std::size_t bit = (2 * static_cast<std::size_t>(row) + 1) * m_halfWords * kWordBits + column - middle;
        m_bits[bit / kWordBits] |= std::uint64_t{1} << (bit % kWordBits);
    }
}

double Outline::overlap(const Outline& other) const {
    const std::size_t half = std::min(m_halfWords, other.m_halfWords);
    std::size_t shared = 0;
    for (std::size_t row = 0; row < std::min(m_rows, other.m_rows); ++row) {
        const std::uint64_t* own = &m_bits[(2 * row + 1) * m_halfWords - half];
        const std::uint64_t* theirs = &other.m_bits[(2 * row + 1) * other.m_halfWords - half];
        for (std::size_t word = 0; word < 2 * half; ++word)
            shared += static_cast<std::size_t>(std::popcount(own[word] & theirs[word]));
    }
    return shared == 0 ? 0 : static_cast<double>(shared) / static_cast<double>(m_area + other.m_area - shared);
}

double Outline::nearestIn(std::span<const Outline> others, double least) const {
    for (const Outline& other : others)
        if (&other != this && static_cast<double>(std::min(m_area, other.m_area)) >
                                  least * static_cast<double>(std::max(m_area, other.m_area)))
            least = std::max(least, overlap(other));
    return least;
}

double nearestTwinOf(std::span<const Outline> outlines) {
    return meanOver(outlines, [&](const Outline& outline) { return outline.nearestIn(outlines); });
}

std::vector<std::size_t> twinGroupsOf(std::span<const Outline> outlines, const Progress& progress) {
    std::vector<std::size_t> parents(outlines.size());
    std::iota(parents.begin(), parents.end(), 0);
    const auto rootOf = [&](std::size_t i) {
        while (parents[i] != i)
            i = parents[i] = parents[parents[i]];
        return i;
    };
    // Near copies have nearly the same area, so each is only compared with its neighbours in this order.
    std::vector<std::size_t> order = parents;
    std::ranges::sort(order, {}, [&](std::size_t i) { return outlines[i].area(); });
    std::mutex mutex;
    const auto joinTwins = [&](std::size_t place) {
        const Outline& own = outlines[order[place]];
        for (const std::size_t other : std::span(order).subspan(place + 1)) {
            if (kNearCopy * static_cast<double>(outlines[other].area()) >= static_cast<double>(own.area()))
                break;
            if (own.overlap(outlines[other]) > kNearCopy) {
                const std::scoped_lock lock(mutex);
                parents[rootOf(other)] = rootOf(order[place]);
            }
        }
    };
    parallelFor(order.size(), joinTwins, progress);
    std::map<std::size_t, std::size_t> numbers;
    std::vector<std::size_t> groups;
    groups.reserve(outlines.size());
    for (std::size_t i = 0; i < outlines.size(); ++i)
        groups.push_back(numbers.emplace(rootOf(i), numbers.size()).first->second);
    return groups;
}

double copyShareOf(std::span<const Outline> outlines, std::span<const Outline> sources) {
    return meanOver(outlines, [&](const Outline& outline) {
        return outline.nearestIn(sources, kNearCopy) > kNearCopy ? 1.0 : 0.0;
    });
}

} // namespace cairn
