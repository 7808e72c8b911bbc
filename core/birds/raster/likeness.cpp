#include "birds/raster/likeness.h"

#include <cmath>

namespace cairn {
namespace {

struct Run {
    int begin;
    int end;
};

/// The solid stretches of each row, lowest row first.
struct Runs {
    std::vector<std::vector<Run>> rows;
    long area = 0;
    int left = std::numeric_limits<int>::max();
    int right = 0;

    explicit Runs(const Labels& labels) : rows(static_cast<std::size_t>(labels.height)) {
        for (int y = 0; y < labels.height; ++y) {
            std::vector<Run>& row = rows[static_cast<std::size_t>(labels.height - 1 - y)];
            for (int x = 0; x < labels.width; ++x) {
                if (!isSolid(labels.at(x, y)))
                    continue;
                if (row.empty() || row.back().end != x)
                    row.push_back({x, x});
                ++row.back().end;
                ++area;
                left = std::min(left, x);
                right = std::max(right, x + 1);
            }
        }
    }
};

long sharedArea(const Runs& a, const Runs& b, int shift) {
    long shared = 0;
    for (std::size_t y = 0; y < std::min(a.rows.size(), b.rows.size()); ++y) {
        auto first = a.rows[y].begin();
        auto second = b.rows[y].begin();
        while (first != a.rows[y].end() && second != b.rows[y].end()) {
            shared +=
                std::max(0, std::min(first->end + shift, second->end) - std::max(first->begin + shift, second->begin));
            first->end + shift < second->end ? ++first : ++second;
        }
    }
    return shared;
}

} // namespace

Labels silhouetteOf(const std::vector<Piece>& pieces, Point origin, int width, int height, double pixelSize) {
    Labels labels(width, height);
    const auto pixelAt = [&](double length, int limit) {
        return static_cast<int>(std::clamp(std::floor(length / pixelSize + 0.5), 0.0, static_cast<double>(limit)));
    };
    for (const Piece& piece : pieces) {
        if (piece.kind() != PieceKind::Block)
            continue;
        const Polygon outline = outlineOf(piece);
        const Box box = boundsOf(outline).moved(-origin.x, -origin.y);
        const bool fillsBox = shapeIndexOf(piece).has_value();
        for (int row = pixelAt(box.bottom, height); row < pixelAt(box.top, height); ++row)
            for (int column = pixelAt(box.left, width); column < pixelAt(box.right, width); ++column)
                if (fillsBox ||
                    contains(outline, {origin.x + (column + 0.5) * pixelSize, origin.y + (row + 0.5) * pixelSize}))
                    labels.at(column, height - 1 - row) = WoodInk;
    }
    return labels;
}

Labels silhouetteOf(const std::vector<Piece>& pieces, double pixelSize) {
    constexpr double kMostPixels = 4096;
    const Box bounds = structureBounds(pieces);
    if (bounds.empty())
        return {};
    const auto pixels = [&](double length) {
        return static_cast<int>(std::clamp(length / pixelSize + 2, 1.0, kMostPixels));
    };
    return silhouetteOf(pieces, {std::floor(bounds.left / pixelSize) * pixelSize, kGroundY}, pixels(bounds.width()),
                        pixels(bounds.top - kGroundY), pixelSize);
}

double likeness(const Labels& a, const Labels& b, int reach) {
    const Runs first(a);
    const Runs second(b);
    if (first.area == 0 || second.area == 0)
        return 0;
    const int aligned = (second.left + second.right - first.left - first.right) / 2;
    long shared = 0;
    for (int shift = aligned - reach; shift <= aligned + reach; ++shift)
        shared = std::max(shared, sharedArea(first, second, shift));
    return static_cast<double>(shared) / static_cast<double>(first.area + second.area - shared);
}

double symmetryOf(const Labels& labels) {
    return likeness(labels, mirrored(labels), 1);
}

Labels mirrored(Labels labels) {
    for (int y = 0; y < labels.height && labels.width > 0; ++y)
        std::reverse(&labels.at(0, y), &labels.at(0, y) + labels.width);
    return labels;
}

} // namespace cairn
