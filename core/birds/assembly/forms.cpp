#include "birds/assembly/forms.h"

#include "birds/statics/workmanship.h"

#include <cmath>
#include <numbers>

namespace cairn {
namespace {

/// Between the tips of a leaning pair: Box2D's skin, so that neither is pushed away or falls in.
constexpr double kApexGap = 0.014;
/// How far a piece may be from a form's angle, in degrees, and a partner from its place, in game units.
constexpr double kSameAngle = 3;
constexpr double kSamePartner = 0.06;

Solid standingSolid(PieceType type, double rotation) {
    const Piece piece{type, Material::None, 0, 0, rotation};
    Solid solid = isTilted(piece) && !isTriangle(type) ? Solid::leaning(piece) : Solid::of(piece);
    solid.move(0, -solid.box.bottom);
    if (isTriangle(type) || piece.kind() != PieceKind::Block)
        solid.head = {};
    return solid;
}

Form flatForm(PieceType type, double rotation = 0) {
    const Solid solid = standingSolid(type, rotation);
    return {.solids = {solid}, .box = solid.box};
}

Form rampForm(PieceType type, double degrees) {
    Form form = flatForm(type, degrees);
    form.stance = Form::Stance::Ramp;
    form.slope = std::abs(std::tan(degrees * std::numbers::pi / 180));
    form.footX = form.box.left + form.solids.front().massOffset;
    return form;
}

std::vector<Form> makeForms() {
    using enum PieceType;
    std::vector<Form> forms;
    for (const BlockShape& shape : blockShapes())
        forms.push_back(flatForm(shape.type, shape.upright ? 90 : 0));
    forms.insert(forms.end(), {flatForm(Circle), flatForm(CircleSmall), flatForm(Triangle), flatForm(Triangle, 90),
                               flatForm(Triangle, kGableTurn), flatForm(TriangleHole), flatForm(BasicSmall),
                               flatForm(BasicMedium), flatForm(BasicBig), flatForm(Tnt), pairForm(RectSmall, 66),
                               pairForm(RectSmall, 32), pairForm(RectMedium, 64), pairForm(RectMedium, 57),
                               pairForm(RectBig, 64), pairForm(RectBig, 54), pairForm(RectBig, 40)});
    for (const auto& [type, degrees] :
         {std::pair(RectSmall, 35.0), {RectMedium, 35}, {RectMedium, 45}, {RectBig, 45}, {RectBig, 62}})
        forms.insert(forms.end(), {rampForm(type, degrees), rampForm(type, -degrees)});
    for (std::size_t i = 0; i < forms.size(); ++i) {
        const bool ramp = forms[i].stance == Form::Stance::Ramp;
        forms[i].id = static_cast<FormId>(i);
        forms[i].mirror = static_cast<FormId>(!ramp ? i : forms[i].footX < 0 ? i + 1 : i - 1);
    }
    std::swap(forms[static_cast<std::size_t>(FormId::SlopeDown)].mirror,
              forms[static_cast<std::size_t>(FormId::SlopeUp)].mirror);
    return forms;
}

bool liesAs(const Piece& piece, const Solid& solid) {
    if (piece.type != solid.type)
        return false;
    if (isCircle(piece.type) || piece.kind() == PieceKind::Pig)
        return true;
    const Box& size = infoOf(piece.type).bounds;
    const double period = isTriangle(piece.type) ? 360 : std::abs(size.width() - size.height()) > 0.1 ? 180 : 90;
    return std::abs(std::remainder(piece.rotation - solid.rotation, period)) < kSameAngle;
}

Point footOf(const Piece& piece, const Solid& solid) {
    return {piece.x - solid.box.left - solid.anchor.x, piece.y - solid.box.bottom - solid.anchor.y};
}

} // namespace

Form pairForm(PieceType type, double degrees) {
    Form form = rampForm(type, degrees);
    const double shift = form.box.right + kApexGap / 2;
    form.stance = Form::Stance::Pair;
    form.solids.front().move(-shift, 0);
    form.solids.push_back(standingSolid(type, -degrees));
    form.solids.back().move(shift, 0);
    form.footX -= shift;
    form.box = form.solids.front().box;
    form.box.include(form.solids.back().box);
    return form;
}

double Form::undersideOver(double left, double right) const {
    const auto nearestTo = [&](double x) { return slope * std::abs(std::clamp(x, left, right) - x); };
    // Behind a foot the plank's end rises at a right angle to it, which is never less steep than this.
    return stance == Stance::Flat   ? 0
           : stance == Stance::Ramp ? nearestTo(footX)
                                    : std::min(nearestTo(footX), nearestTo(-footX));
}

std::vector<Piece> Form::piecesAt(Point foot, Material material) const {
    std::vector<Piece> pieces;
    for (Solid solid : solids) {
        solid.move(foot.x, foot.y);
        solid.material = kind() == PieceKind::Block ? material : Material::None;
        pieces.push_back(solid.piece());
    }
    return pieces;
}

const std::vector<Form>& formTable() {
    static const std::vector<Form> table = makeForms();
    return table;
}

const Form& formOf(FormId id) {
    return formTable()[static_cast<std::size_t>(id)];
}

std::vector<FoundForm> formsAmong(const std::vector<Piece>& pieces) {
    std::vector<FoundForm> found;
    std::vector<bool> taken(pieces.size());
    const auto takePartner = [&](const Form& form, Point foot) {
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            const Point other = footOf(pieces[i], form.solids.back());
            if (!taken[i] && liesAs(pieces[i], form.solids.back()) &&
                std::hypot(other.x - foot.x, other.y - foot.y) < kSamePartner)
                return static_cast<bool>(taken[i] = true);
        }
        return false;
    };
    // Pairs go first, since a plank of one may lie as a ramp does.
    for (const bool pairs : {true, false}) {
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            for (const Form& form : formTable()) {
                if (taken[i] || (form.stance == Form::Stance::Pair) != pairs || !liesAs(pieces[i], form.solids.front()))
                    continue;
                const Point foot = footOf(pieces[i], form.solids.front());
                if (pairs && !takePartner(form, foot))
                    continue;
                taken[i] = true;
                found.push_back({form.id, form.kind() == PieceKind::Block ? pieces[i].material : Material::None, foot});
            }
        }
    }
    return found;
}

} // namespace cairn
