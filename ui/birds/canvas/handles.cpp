#include "birds/canvas/handles.h"

#include <cmath>

namespace cairn::ui {
namespace {

Point halfSizeOf(const Piece& platform) {
    const double half = infoOf(PieceType::Platform).bounds.right;
    return {half * std::abs(platform.scaleX), half * std::abs(platform.scaleY)};
}

} // namespace

std::vector<Handle> handlesOf(const std::vector<Piece>& selected, double pixel) {
    constexpr double kStalk = 22;
    if (selected.empty())
        return {};
    const Box box = boundsOf(selected);
    std::vector<Handle> handles{{{box.centre().x, box.top + kStalk * pixel}}};
    const Piece& piece = selected.front();
    if (selected.size() > 1 || piece.kind() != PieceKind::Platform)
        return handles;
    for (const int across : {-1, 0, 1}) {
        for (const int up : {-1, 0, 1}) {
            const Point arm = rotated({across * halfSizeOf(piece).x, up * halfSizeOf(piece).y}, piece.rotation);
            if (across != 0 || up != 0)
                handles.push_back({{piece.x + arm.x, piece.y + arm.y}, across, up});
        }
    }
    return handles;
}

Piece resized(Piece platform, const Handle& handle, Point to) {
    constexpr double kThinnest = 0.1;
    constexpr double kLongest = 64;
    const Point half = halfSizeOf(platform);
    const Point wanted = rotated({to.x - platform.x, to.y - platform.y}, -platform.rotation);
    const auto lengthOf = [&](int side, double own, double place) {
        return side == 0 ? 2 * own : std::clamp(side * place + own, kThinnest, kLongest);
    };
    const Point size{lengthOf(handle.across, half.x, wanted.x), lengthOf(handle.up, half.y, wanted.y)};
    const Point shift =
        rotated({handle.across * (size.x / 2 - half.x), handle.up * (size.y / 2 - half.y)}, platform.rotation);
    const double side = infoOf(PieceType::Platform).bounds.width();
    platform.x = tidy(platform.x + shift.x);
    platform.y = tidy(platform.y + shift.y);
    platform.scaleX = tidy(size.x / side);
    platform.scaleY = tidy(size.y / side);
    return platform;
}

} // namespace cairn::ui
