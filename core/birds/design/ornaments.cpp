#include "birds/design/ornaments.h"

#include <numbers>

namespace cairn::design {

namespace {

Polygon inCells(const Solid& solid) {
    Polygon outline = outlineOf(solid.piece());
    for (Point& corner : outline)
        corner = {corner.x / kCellPitch, corner.y / kCellPitch};
    return outline;
}

/// A plank shows the line along its middle, and anything thicker its edges.
void addLines(Ornament& ornament, const Solid& solid) {
    const Polygon outline = inCells(solid);
    const Box& size = infoOf(solid.type).bounds;
    if (size.height() < 1.5 * kCellPitch) {
        const Point middle = boundsOf(outline).centre();
        const Point half = rotated({size.width() / kCellPitch / 2, 0}, solid.rotation);
        ornament.lines.push_back({{middle.x - half.x, middle.y - half.y}, {middle.x + half.x, middle.y + half.y}});
        return;
    }
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Point from = outline[i];
        const Point to = outline[(i + 1) % outline.size()];
        const bool underside = std::max(from.y, to.y) < solid.box.bottom / kCellPitch + 0.2;
        const bool back = isTriangle(solid.type) && std::abs(from.x - to.x) < 0.2;
        if (!underside && !back && std::hypot(to.x - from.x, to.y - from.y) > 0.6)
            ornament.lines.emplace_back(from, to);
    }
}

Ornament ornamentOf(std::vector<Solid> solids, double cost, int footing) {
    Ornament ornament{.solids = std::move(solids), .cost = cost};
    Box all;
    for (const Solid& solid : ornament.solids) {
        all.include(solid.box);
        addLines(ornament, solid);
    }
    ornament.reach = std::max(1, cvCeil(all.right / kCellPitch - 0.35));
    ornament.footing = footing > 0 ? footing : ornament.reach;
    for (int row = 0; row + 0.5 < all.top / kCellPitch; ++row) {
        Box slice;
        for (const Solid& solid : ornament.solids)
            for (int step = -20 * ornament.reach; step <= 20 * ornament.reach; ++step)
                if (contains(inCells(solid), {step / 16.0, row + 0.5}))
                    slice.include(Box{step / 16.0, 1.0 * row, step / 16.0, row + 1.0});
        if (!slice.empty())
            ornament.slices.push_back(slice);
    }
    return ornament;
}

Ornament stackOf(const std::vector<FormId>& forms, double cost, int footing = 0) {
    std::vector<Solid> solids;
    double top = 0;
    for (const FormId form : forms) {
        solids.push_back(formOf(form).solids.front());
        solids.back().move(0, top);
        top = solids.back().box.top + kLayerGap;
    }
    Ornament ornament = ornamentOf(std::move(solids), cost, footing);
    if (std::ranges::count(std::array{FormId::Frame, FormId::Brick, FormId::Pillar, FormId::Cube}, forms.back()) > 0 &&
        forms.size() == 1)
        ornament.height = top;
    return ornament;
}

std::vector<Ornament> makeOrnaments() {
    using enum FormId;
    std::vector<Ornament> all{stackOf({SlopeUp}, 0.7), stackOf({SlopeDown}, 0.7),     stackOf({Gable}, 0.6, 2),
                              stackOf({Spire}, 0.7),   stackOf({Wheel}, 1.3),         stackOf({Ball}, 1),
                              stackOf({Cube}, 1.1),    stackOf({Pillar}, 1.4),        stackOf({Brick}, 1.6),
                              stackOf({Frame}, 2.4),   stackOf({Post4}, 1),           stackOf({Post8}, 1),
                              stackOf({Post10}, 1),    stackOf({Pillar, Spire}, 2, 1)};
    for (const std::vector<FormId>& stem : {std::vector{Post2}, {Post4}, {Cube, Post4}, {Post8}})
        for (const auto& [bar, tip] : {std::pair{Beam4, Post2}, {Beam4, Post4}, {Beam8, Post2}, {Beam8, Post4}}) {
            std::vector<FormId> cross = stem;
            cross.insert(cross.end(), {bar, tip});
            all.push_back(stackOf(cross, 0.7, 1));
        }
    // Rafters of each length, for each width that gives them a slope at which they stand.
    for (const PieceType type : {PieceType::RectSmall, PieceType::RectMedium, PieceType::RectBig}) {
        int reach = 0;
        for (int degrees = 77; degrees >= 27; --degrees) {
            const Form pair = pairForm(type, degrees);
            const double cells = pair.box.right / kCellPitch;
            if (cvCeil(cells) > reach && cells - std::floor(cells) > 0.75) {
                reach = cvCeil(cells);
                all.push_back(ornamentOf(pair.solids, 1.2, 0));
            }
        }
    }
    return all;
}

} // namespace

double Ornament::worthAt(Point foot, const Worth& worth) const {
    // Of a cell's length of its lines, so that it is only worth having where it was drawn.
    const double undrawnCost = isRoof() ? 0.3 : isMast() && solids.size() > 1 ? 0.6 : 1;
    double sum = 0;
    for (const Box& slice : slices)
        sum += worth.ofArea(slice.moved(foot.x, foot.y));
    // A mast is drawn as a line, which has no inside.
    sum *= isMast() ? 0.2 : 1;
    // Both sides of a small block lie near one line, which it shows only once.
    const double weight = height || (reach == 1 && lines.size() > solids.size()) ? 0.5 : 1;
    for (const auto& [from, to] : lines)
        sum += weight * (worth.ofLine({foot.x + from.x, foot.y + from.y}, {foot.x + to.x, foot.y + to.y}) -
                         (height ? 0 : undrawnCost * std::hypot(to.x - from.x, to.y - from.y)));
    return sum;
}

const std::vector<Ornament>& ornamentTable() {
    static const std::vector<Ornament> table = makeOrnaments();
    return table;
}

} // namespace cairn::design
