#include "image/regions.h"

#include <opencv2/imgproc.hpp>

#include <numeric>

namespace cairn {

std::vector<Pixel> pathTo(const Grid<int>& steps, Pixel end) {
    return pathUnder(steps, end, [](Pixel, Pixel) { return true; });
}

std::vector<Pixel> pathUnder(const Grid<int>& steps, Pixel end, const std::function<bool(Pixel, Pixel)>& canStep) {
    if (valueAt(steps, end.x, end.y, kUnreached) == kUnreached)
        return {};
    std::vector<Pixel> path{end};
    std::size_t heading = 0;
    for (int left = steps.at(end.x, end.y); left > 0;) {
        const Pixel next = neighboursOf(path.back())[heading];
        if (valueAt(steps, next.x, next.y, kUnreached) == left - 1 && canStep(next, path.back())) {
            path.push_back(next);
            --left;
        } else {
            heading = (heading + 1) % 4;
        }
    }
    std::ranges::reverse(path);
    return path;
}

Regions regionsOf(const Labels& mask, bool diagonal) {
    Regions regions{{mask.width, mask.height}};
    if (mask.values.empty())
        return regions;
    cv::Mat numbers(mask.height, mask.width, CV_32S, regions.numbers.values.data());
    const int count = cv::connectedComponents(cv::Mat(mask.values).reshape(1, mask.height), numbers, diagonal ? 8 : 4,
                                              CV_32S, cv::CCL_WU);
    std::vector<int> areas(static_cast<std::size_t>(count));
    for (const int number : regions.numbers.values)
        ++areas[static_cast<std::size_t>(number)];
    std::vector<std::size_t> order(areas.size() - 1);
    std::iota(order.begin(), order.end(), 1);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t number) { return areas[number]; });
    std::vector<int> ranks(areas.size());
    for (const std::size_t number : order) {
        regions.areas.push_back(areas[number]);
        ranks[number] = static_cast<int>(regions.areas.size());
    }
    for (int& number : regions.numbers.values)
        number = ranks[static_cast<std::size_t>(number)];
    return regions;
}

} // namespace cairn
