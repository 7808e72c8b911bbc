#include "birds/raster/rasterize.h"

#include "birds/raster/stamps.h"
#include "common/error.h"
#include "common/text.h"

#include <cmath>
#include <map>

namespace cairn {
namespace {

std::uint8_t inkOf(const Piece& piece) {
    return piece.kind() == PieceKind::Pig ? std::uint8_t{PigInk} : cairn::inkOf(piece.material);
}

int roundToInt(double value) {
    return static_cast<int>(std::floor(value + 0.5));
}

class Rasterizer {
public:
    Rasterizer(const Encoding& encoding, const RasterOptions& options)
        : m_encoding(encoding), m_pixel(encoding.placement == Placement::Cells ? kCellSize : options.pixelSize),
          m_size(encoding.placement == Placement::Cells ? kCellCount : options.size) {
        m_result.labels = Labels(m_size, m_size);
    }

    Rasterized run(const std::vector<Piece>& all) {
        const std::vector<Piece> pieces = keepWhatItHolds(all);
        const Box bounds = boundsOf(pieces);
        if (!bounds.empty()) {
            const bool onPlatform = countOf(all, PieceKind::Platform) > 0;
            // A pig that is sunk into the ground must not lift the blocks off it.
            double floor = onPlatform ? bounds.top : kGroundY;
            for (const Piece& piece : pieces)
                if (onPlatform || piece.kind() == PieceKind::Block)
                    floor = std::min(floor, boundsOf(piece).bottom);
            m_result.origin = {bounds.centre().x - m_size * m_pixel / 2, floor};
            m_needed = {0, 0, bounds.width(), bounds.top - floor};
            if (std::max(m_needed.width(), m_needed.height()) > (m_size + 1) * m_pixel)
                throw tooLarge();
            draw(pieces);
        }
        for (const auto& [loss, count] : m_losses) {
            m_result.losses.push_back(counted(count, "piece") + " " + loss);
            m_result.alteredPieces += count;
        }
        return std::move(m_result);
    }

private:
    std::vector<Piece> keepWhatItHolds(const std::vector<Piece>& all) {
        std::vector<Piece> kept;
        for (const Piece& piece : all) {
            const bool irregular = piece.kind() == PieceKind::Block && !shapeIndexOf(piece);
            if (isRich() && stampOf(piece, 0) != nullptr) {
                kept.push_back(piece);
            } else if (piece.kind() == PieceKind::Tnt || piece.kind() == PieceKind::Platform) {
                ++m_losses["left out: the encoding has no " + describe(piece)];
            } else if (irregular && !m_encoding.visual()) {
                ++m_losses["left out: the encoding has no round, triangular or tilted blocks"];
            } else {
                if (irregular)
                    ++m_losses[std::string(isRich() ? "" : "round, triangular or ") +
                               "tilted: decoding will give rectangles"];
                if (piece.kind() == PieceKind::Pig && piece.type != PieceType::BasicSmall)
                    ++m_losses["turned into a small pig"];
                if (m_encoding.layout == Layout::WoodOneHot && !irregular && inkOf(piece) != WoodInk &&
                    inkOf(piece) != PigInk)
                    ++m_losses["turned into wood"];
                kept.push_back(piece);
            }
        }
        // Pigs and stamps come first, so that the pixels that they share with a block go to the block.
        std::ranges::stable_partition(kept, [&](const Piece& piece) {
            return piece.kind() == PieceKind::Pig || (isRich() && stampOf(piece, 0) != nullptr);
        });
        return kept;
    }

    void draw(const std::vector<Piece>& pieces) {
        if (m_encoding.placement == Placement::Cells) {
            drawCells(pieces);
            return;
        }
        for (const Piece& piece : pieces) {
            const std::optional<std::size_t> shape = shapeIndexOf(piece);
            if (m_encoding.placement == Placement::Element)
                drawElement(piece, shape);
            else if (piece.kind() == PieceKind::Pig)
                drawSized(piece, kPigSize, kPigSize);
            else if (shape && m_encoding.placement == Placement::Calculated)
                drawSized(piece, blockShapes()[*shape].width, blockShapes()[*shape].height);
            else
                drawDots(piece);
        }
    }

    void drawCells(const std::vector<Piece>& pieces) {
        std::vector<Box> boxes;
        for (Piece piece : pieces) {
            const double bottom = std::max(boundsOf(piece).bottom, m_result.origin.y);
            if (piece.kind() == PieceKind::Pig && !isRich())
                piece = makePig({piece.x, bottom - infoOf(PieceType::BasicSmall).bounds.bottom});
            boxes.push_back(boundsOf(piece));
        }
        const std::vector<Span> spans = snapToCells(boxes, m_result.origin.y);
        const double origin = cellOriginOf(boxes);
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            const double column = (boxes[i].centre().x - origin) / kCellSize;
            if (const Stamp* stamp = isRich() ? stampOf(pieces[i], column) : nullptr)
                drawStamp(*stamp, roundToInt(column - stamp->width() / 2.0), std::max(0, spans[i].row));
            else if (isRich() && !shapeIndexOf(pieces[i]))
                drawDots(pieces[i]);
            else
                fillWhole(spans[i], inkOf(pieces[i]), false);
        }
    }

    void drawStamp(const Stamp& stamp, int left, int bottom) {
        for (int row = 0; row < stamp.height(); ++row)
            for (int column = 0; column < stamp.width(); ++column)
                if (stamp.covers(column, row))
                    fillWhole({left + column, bottom + row, 1, 1}, stamp.ink, false);
    }

    [[nodiscard]] bool isRich() const { return m_encoding.layout == Layout::Rich; }

    void drawSized(const Piece& piece, double width, double height) {
        const int columns = pixelsOf(width, m_pixel);
        const int rows = pixelsOf(height, m_pixel);
        const Point centre = inPixels({piece.x, piece.y});
        fillWhole({roundToInt(centre.x - columns / 2.0), std::max(0, roundToInt(centre.y - rows / 2.0)), columns, rows},
                  inkOf(piece), piece.kind() == PieceKind::Pig);
    }

    void drawDots(const Piece& piece) {
        Polygon outline = outlineOf(piece);
        std::ranges::transform(outline, outline.begin(), [&](Point corner) { return inPixels(corner); });
        const Box box = boundsOf(outline);
        for (int row = roundToInt(box.bottom) - 1; row <= roundToInt(box.top); ++row)
            for (int column = roundToInt(box.left) - 1; column <= roundToInt(box.right); ++column)
                if (contains(outline, {column + 0.5, row + 0.5}))
                    fillWhole({column, row, 1, 1}, inkOf(piece), false);
    }

    void drawElement(const Piece& piece, std::optional<std::size_t> shape) {
        const std::size_t number = shape ? (inkOf(piece) - 1U) * kBlockShapeCount + *shape + 1 : kPigElement;
        const Point centre = inPixels({piece.x, piece.y});
        const Span pixel{static_cast<int>(std::floor(centre.x)), std::max(0, static_cast<int>(std::floor(centre.y))), 1,
                         1};
        const int y = m_size - 1 - pixel.row;
        if (m_result.labels.contains(pixel.column, y) && m_result.labels.at(pixel.column, y) != 0)
            ++m_losses["left out: another has its centre in the same pixel"];
        fillWhole(pixel, static_cast<std::uint8_t>(number), false);
    }

    void fillWhole(const Span& span, std::uint8_t label, bool round) {
        if (span.column < 0 || span.row < 0 || span.right() > m_size || span.top() > m_size)
            throw tooLarge();
        fillSpan(m_result.labels, span, label, round);
    }

    [[nodiscard]] Point inPixels(Point point) const {
        return {(point.x - m_result.origin.x) / m_pixel, (point.y - m_result.origin.y) / m_pixel};
    }

    [[nodiscard]] Error tooLarge() const {
        const std::string side = formatFixed(m_size * m_pixel, 2);
        return Error("the structure is " + formatFixed(m_needed.width(), 2) + " x " +
                     formatFixed(m_needed.height(), 2) + " units, and does not fit the raster of " + side + " x " +
                     side + "; split the level, or use a larger raster");
    }

    const Encoding& m_encoding;
    double m_pixel;
    int m_size;
    Box m_needed;
    Rasterized m_result;
    std::map<std::string, std::size_t> m_losses;
};

} // namespace

Rasterized rasterize(const std::vector<Piece>& pieces, const Encoding& encoding, const RasterOptions& options) {
    return Rasterizer(encoding, options).run(pieces);
}

int pixelsOf(double length, double pixelSize) {
    return std::max(1, roundToInt(length / pixelSize));
}

std::uint8_t inkOf(Material material) {
    return material == Material::None ? std::uint8_t{WoodInk} : static_cast<std::uint8_t>(material) + 1;
}

Point decodingOrigin(int imageWidth, double pixelSize) {
    // A wide image grows away from the slingshot.
    constexpr double kLeftmost = -6;
    return {std::max(kLeftmost, kStructureX - imageWidth * pixelSize / 2), kGroundY};
}

void fillSpan(Labels& labels, const Span& span, std::uint8_t label, bool round) {
    for (int row = std::max(0, span.row); row < std::min(labels.height, span.top()); ++row) {
        for (int column = std::max(0, span.column); column < std::min(labels.width, span.right()); ++column) {
            const double dx = (column + 0.5 - span.column) / span.width - 0.5;
            const double dy = (row + 0.5 - span.row) / span.height - 0.5;
            if (!round || dx * dx + dy * dy <= 0.25)
                labels.at(column, labels.height - 1 - row) = label;
        }
    }
}

} // namespace cairn
