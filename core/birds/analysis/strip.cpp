#include "birds/analysis/strip.h"

#include "birds/analysis/frame.h"
#include "birds/render/art.h"
#include "birds/render/level_picture.h"
#include "common/text.h"
#include "image/contact_sheet.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace cairn {
namespace {

/// How much the picture changes. The root keeps one large collapse from taking every frame.
double changeBetween(const Frame& a, const Frame& b) {
    constexpr double kFlightWorth = 0.04;
    double moved = a.pieces.size() != b.pieces.size() ? 1 : 0;
    for (std::size_t i = 0; a.pieces.size() == b.pieces.size() && i < a.pieces.size(); ++i)
        moved += std::hypot(a.pieces[i].x - b.pieces[i].x, a.pieces[i].y - b.pieces[i].y);
    return (moved > 0.01 ? std::sqrt(moved) : 0) + (a.arcs != b.arcs ? kFlightWorth : 0);
}

} // namespace

QImage renderStrip(const Level& level, const std::vector<Shot>& shots, const StripOptions& options) {
    const std::vector<Frame> frames = framesOf(level, shots, options.progress);
    std::vector<double> change{0};
    Box view = frameOf(level, !shots.empty(), shots.empty() ? 3 : PictureOptions().leastHeight);
    for (std::size_t i = 1; i < frames.size(); ++i)
        change.push_back(change.back() + changeBetween(frames[i - 1], frames[i]) + 1e-6);
    for (const std::vector<Point>& arc : frames.back().arcs)
        view.top = std::max(view.top, boundsOf(arc).top + 0.8);
    const Box fallen = structureBounds(frames.back().pieces).grown(0.3);
    view.left = std::clamp(fallen.left, view.left - 3, view.left);
    view.right = std::clamp(fallen.right, view.right, view.right + 3);
    const QSize size(options.width, std::clamp(static_cast<int>(options.width * view.height() / view.width()),
                                               options.width / 3, options.width * 3 / 2));

    std::vector<Piece> platforms = level.pieces;
    std::erase_if(platforms, [](const Piece& piece) { return piece.kind() != PieceKind::Platform; });
    std::vector<SheetEntry> entries;
    for (int i = 0; i < options.frames; ++i) {
        const double wanted = change.back() * i / std::max(1, options.frames - 1);
        const auto step =
            std::min<std::size_t>(frames.size() - 1, std::ranges::lower_bound(change, wanted) - change.begin());
        const Frame& frame = frames[step];
        entries.push_back({[&] {
                               QImage image(size, QImage::Format_RGB32);
                               QPainter painter(&image);
                               paintStage(painter, image.rect(), view);
                               paintSlingshot(painter, level.slingshot);
                               paintWaitingBirds(painter, level, frame.birdsUsed);
                               paintPieces(painter, platforms);
                               frame.paint(painter);
                               return image;
                           },
                           formatFixed(static_cast<double>(step) * kTimeStep, 1) + " s" +
                               (frame.birdsUsed > 0 ? ", shot " + std::to_string(frame.birdsUsed) : "") + ": " +
                               counted(countOf(frame.pieces, PieceKind::Pig), "pig")});
    }
    return renderContactSheet(entries, size, options.columns > 0 ? options.columns : options.frames, options.progress);
}

} // namespace cairn
