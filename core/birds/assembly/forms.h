#pragma once

#include "birds/statics/construction.h"

/// What can be set down in one go: a piece in one of its resting positions, or two planks that lean on each other.
namespace cairn {

/// Builders store these numbers, so new ones go at the end. The first 13 are blockShapes().
enum class FormId : std::uint8_t {
    Frame,
    Brick,
    Pillar,
    Cube,
    Pebble,
    Beam2,
    Post2,
    Beam4,
    Post4,
    Beam8,
    Post8,
    Beam10,
    Post10,
    Wheel,
    Ball,
    SlopeDown,
    SlopeUp,
    Gable,
    Spire,
    SmallPig,
    MediumPig,
    BigPig,
    Tnt,
    Tent4,
    LowRafters8,
    Rafters8,
    Rafters10,
    SteepRafters10,
    Tent12,
    Rafters16,
    ShortRampUp,
    ShortRampDown,
    LowRampUp,
    LowRampDown,
    RampUp,
    RampDown,
    LongRampUp,
    LongRampDown,
    LadderUp,
    LadderDown
};
constexpr std::size_t kFormCount = static_cast<std::size_t>(FormId::LadderDown) + 1;

struct Form {
    /// How it stands: on its underside, on both feet, or on one foot and the edge of something higher.
    enum class Stance : std::uint8_t { Flat, Pair, Ramp };

    FormId id = FormId::Frame;
    FormId mirror = FormId::Frame;
    Stance stance = Stance::Flat;
    /// Around x = 0, and standing on y = 0.
    std::vector<Solid> solids;
    Box box;
    /// For leaning planks: the rise of the underside, and how far from x = 0 a foot is. A ramp that rises to the right
    /// has its foot on the left.
    double slope = 0;
    double footX = 0;

    [[nodiscard]] PieceKind kind() const { return infoOf(solids.front().type).kind; }
    /// The lowest point of its underside between two places.
    [[nodiscard]] double undersideOver(double left, double right) const;
    [[nodiscard]] std::vector<Piece> piecesAt(Point foot, Material material) const;
};

/// Two planks that lean on each other at that slope.
[[nodiscard]] Form pairForm(PieceType type, double degrees);
[[nodiscard]] const std::vector<Form>& formTable();
[[nodiscard]] const Form& formOf(FormId id);

/// A form as it was found among pieces.
struct FoundForm {
    FormId form = FormId::Frame;
    Material material = Material::None;
    /// Where its origin is.
    Point foot;

    [[nodiscard]] Box box() const { return formOf(form).box.moved(foot.x, foot.y); }
};

/// Platforms, and pieces that lie as no form does, are left out.
[[nodiscard]] std::vector<FoundForm> formsAmong(const std::vector<Piece>& pieces);

} // namespace cairn
