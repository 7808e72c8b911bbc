#include "birds/raster/cells.h"

#include <cmath>
#include <numeric>

namespace cairn {
namespace {

/// Where the box's left edge falls, in cells, when `origin` is the left edge of column 0.
double columnOf(const Box& box, double origin) {
    return (box.centre().x - origin) / kCellSize - cellsOf(box.width()) / 2.0;
}

} // namespace

double cellOriginOf(const std::vector<Box>& boxes) {
    Box all;
    for (const Box& box : boxes)
        all.include(box);
    const double centred = all.centre().x - kCellSize * kCellCount / 2;
    double best = centred;
    double leastError = std::numeric_limits<double>::infinity();
    for (const double shift : {0.0, 0.125, -0.125, 0.25, -0.25, 0.375, -0.375, 0.5}) {
        const double origin = centred + shift * kCellSize;
        double error = 0;
        for (const Box& box : boxes)
            error += std::abs(std::remainder(columnOf(box, origin), 1));
        if (error < leastError * 0.8) {
            leastError = error;
            best = origin;
        }
    }
    return best;
}

int cellsOf(double length) {
    return std::max(1, static_cast<int>(std::lround(length / kCellSize)));
}

std::vector<Span> snapToCells(const std::vector<Box>& boxes, double floor) {
    const double origin = cellOriginOf(boxes);
    std::vector<std::size_t> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return boxes[i].bottom; });
    std::vector<Span> spans(boxes.size());
    for (std::size_t next = 0; next < order.size(); ++next) {
        const Box& box = boxes[order[next]];
        int resting = -1;
        for (std::size_t earlier = 0; earlier < next; ++earlier) {
            const Box& below = boxes[order[earlier]];
            if (box.overlapX(below) > 0.03 && std::abs(box.bottom - below.top) < kCellSize / 2)
                resting = std::max(resting, spans[order[earlier]].top());
        }
        const int row = resting >= 0 ? resting : static_cast<int>(std::lround((box.bottom - floor) / kCellSize));
        spans[order[next]] = {static_cast<int>(std::lround(columnOf(box, origin))), row, cellsOf(box.width()),
                              cellsOf(box.height())};
    }
    return spans;
}

Image enlargeCells(const Image& cells) {
    const int width = std::max(kImageSize, cells.width * kPixelsPerCell);
    const int height = std::max(kImageSize, cells.height * kPixelsPerCell);
    const int left = (width - cells.width * kPixelsPerCell) / 2;
    const int top = height - cells.height * kPixelsPerCell;
    Image image = Image::filled(width, height, cells.layers);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            if (y >= top && x >= left && x < left + cells.width * kPixelsPerCell)
                std::copy_n(cells.at((x - left) / kPixelsPerCell, (y - top) / kPixelsPerCell), cells.layers,
                            image.at(x, y));
            else
                image.at(x, y)[AirInk] = 1;
        }
    }
    return image;
}

} // namespace cairn
