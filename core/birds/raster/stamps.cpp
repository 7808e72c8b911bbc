#include "birds/raster/stamps.h"

#include "birds/raster/rasterize.h"
#include "image/integral.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace cairn {
namespace {

/// The share of a stamp that must show for its piece to be there.
constexpr double kLeastShown = 0.6;
/// A cell, and its share of the room between layers.
constexpr double kRowHeight = 0.2165;

const std::vector<Stamp>& stampTable() {
    using enum PieceType;
    static const std::vector<Stamp> table = {{Circle, 0, RoundInk, {".##.", "####", "####", ".##."}},
                                             {CircleSmall, 0, RoundInk, {"##", "##"}},
                                             {Triangle, 0, SlopeInk, {"#...", "##..", "###.", "####"}},
                                             {Triangle, 90, SlopeInk, {"...#", "..##", ".###", "####"}},
                                             {Triangle, kGableTurn, SlopeInk, {"..##..", ".####.", "######"}},
                                             {Triangle, kGableTurn, SlopeInk, {"..#..", ".###.", "#####"}},
                                             {TriangleHole, 0, SlopeInk, {".##.", ".##.", "####", "####"}},
                                             {BasicSmall, 0, PigInk, {"##", "##"}},
                                             {BasicMedium, 0, PigInk, {".##.", "####", "####"}},
                                             {BasicBig, 0, PigInk, {".##.", "####", "####", "####", ".##."}},
                                             {Tnt, 0, TntInk, {"###", "###", "###"}}};
    return table;
}

/// Of the nearest cell that has one, looking downward first.
std::uint8_t materialNear(const Labels& cells, int x, int y) {
    for (int reach = 1; reach < cells.height; ++reach)
        for (const auto& [dx, dy] : {std::pair(0, reach), {0, -reach}, {-reach, 0}, {reach, 0}})
            if (cells.contains(x + dx, y + dy) && isSolid(cells.at(x + dx, y + dy)))
                return cells.at(x + dx, y + dy);
    return WoodInk;
}

struct Match {
    const Stamp* stamp = nullptr;
    int column = 0;
    int row = 0;
    double score = 0;
};

/// Cells that show count for it; those that are missing, or stray into its corners, count against it.
double scoreOf(const Labels& cells, const Match& match) {
    int shown = 0;
    int missing = 0;
    int stray = 0;
    // From the row under it, where the same ink shows that it is only the top of something larger.
    for (int row = match.row > 0 ? -1 : 0; row < match.stamp->height(); ++row) {
        for (int column = 0; column < match.stamp->width(); ++column) {
            const bool inked = cells.at(match.column + column, cells.height - 1 - match.row - row) == match.stamp->ink;
            if (row >= 0 && match.stamp->covers(column, row))
                ++(inked ? shown : missing);
            else if (inked)
                ++stray;
        }
    }
    return shown < kLeastShown * (shown + missing) ? 0 : shown - missing - stray;
}

Match bestMatch(const Labels& cells) {
    Match best;
    std::map<std::uint8_t, Integral<int>> inks;
    for (const Stamp& stamp : stampTable()) {
        const Integral<int>& ink =
            inks.try_emplace(
                    stamp.ink, cells.width, cells.height,
                    [&](int column, int row) { return cells.at(column, cells.height - 1 - row) == stamp.ink ? 1 : 0; })
                .first->second;
        for (Match match{&stamp}; match.row + stamp.height() <= cells.height; ++match.row)
            for (match.column = 0; match.column + stamp.width() <= cells.width; ++match.column) {
                // No score is higher than the count of its ink.
                if (ink.sum(match.column, match.row, match.column + stamp.width(), match.row + stamp.height()) <=
                    best.score)
                    continue;
                match.score = scoreOf(cells, match);
                best = match.score > best.score ? match : best;
            }
    }
    return best;
}

/// Whether a point of a slope's cell, each way from -0.5 to 0.5, lies over the slope.
bool isCutOff(const Labels& cells, int x, int y, Point within) {
    const auto isAir = [&](int column, int row) {
        return !cells.contains(column, row) || cells.at(column, row) == AirInk;
    };
    return isAir(x, y - 1) && ((isAir(x - 1, y) && within.y > within.x) || (isAir(x + 1, y) && within.y > -within.x));
}

int sideOfPicture(int width, int height) {
    return std::max(kImageSize, 2 * pixelsOf((std::max(width, height) + 1) * kRowHeight / 2, kPixelSize));
}

} // namespace

const Stamp* stampOf(const Piece& piece, double column) {
    const Stamp* best = nullptr;
    const auto offset = [&](const Stamp& stamp) { return std::abs(std::remainder(column - stamp.width() / 2.0, 1)); };
    for (const Stamp& stamp : stampTable())
        if (stamp.type == piece.type &&
            (!isTriangle(piece.type) || std::abs(std::remainder(piece.rotation - stamp.rotation, 360)) < 5) &&
            (best == nullptr || offset(stamp) < offset(*best)))
            best = &stamp;
    return best;
}

std::vector<Piece> stampedPieces(const Labels& cells) {
    const int side = sideOfPicture(cells.width, cells.height);
    const double middle = decodingOrigin(side).x + side * kPixelSize / 2;
    std::vector<Piece> pieces;
    Labels left = cells;
    for (Match match = bestMatch(left); match.stamp != nullptr; match = bestMatch(left)) {
        const Stamp& stamp = *match.stamp;
        const int lowest = cells.height - 1 - match.row;
        Piece piece{stamp.type, Material::None, 0, 0, stamp.rotation};
        if (piece.kind() == PieceKind::Block)
            piece.material =
                static_cast<Material>(materialNear(cells, match.column + stamp.width() / 2, lowest) - WoodInk);
        const Box box = boundsOf(piece);
        piece.x = middle + (match.column + (stamp.width() - cells.width) / 2.0) * kCellSize - box.centre().x;
        piece.y = kGroundY + match.row * kRowHeight - box.bottom;
        pieces.push_back(piece);
        for (int row = 0; row < stamp.height(); ++row)
            for (int column = 0; column < stamp.width(); ++column)
                if (stamp.covers(column, row) || stamp.ink == PigInk)
                    left.at(match.column + column, lowest - row) = AirInk;
    }
    return pieces;
}

Image pictureOfRichCells(const Image& cells) {
    Labels labels(cells.width, cells.height);
    for (std::size_t i = 0; i < labels.values.size(); ++i) {
        const float* cell = &cells.values[i * RichInkCount];
        labels.values[i] = static_cast<std::uint8_t>(std::max_element(cell, cell + RichInkCount) - cell);
    }
    const int side = sideOfPicture(cells.width, cells.height);
    Image picture = Image::filled(side, side, InkCount);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const Point at{(x + 0.5 - side / 2.0) * kPixelSize / kCellSize + cells.width / 2.0,
                           (side - y - 0.5) * kPixelSize / kRowHeight};
            const auto column = static_cast<int>(std::floor(at.x));
            const int row = cells.height - 1 - static_cast<int>(at.y);
            const std::uint8_t label = labels.contains(column, row) ? labels.at(column, row) : std::uint8_t{TntInk};
            const Point within{at.x - column - 0.5, at.y - std::floor(at.y) - 0.5};
            if (label < InkCount)
                std::copy_n(cells.at(column, row), InkCount, picture.at(x, y));
            else if (label == TntInk || (label == SlopeInk && isCutOff(labels, column, row, within)))
                picture.at(x, y)[AirInk] = 1;
            else
                picture.at(x, y)[materialNear(labels, column, row)] = 1;
        }
    }
    return picture;
}

} // namespace cairn
