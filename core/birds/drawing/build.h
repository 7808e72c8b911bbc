#pragma once

#include "birds/drawing/fidelity.h"
#include "birds/physics/simulation.h"
#include "common/effort.h"

/// Builds what someone drew: every part, and then with as few props as possible.
namespace cairn {

struct DrawingOptions {
    /// How many partial plans the search keeps. More is slower, and closer to the drawing.
    int beamWidth = 8;
    /// Square game units of ink that a block must gain to be worth placing. More gives fewer, larger blocks.
    double blockCost = 0.03;
    /// Whether a nearly symmetric drawing is built exactly symmetric.
    bool keepSymmetry = true;
    /// Whether blocks may stand where nothing is drawn, to hold up what floats.
    bool addProps = true;
    /// Whether what floats high up may lie on small platforms instead.
    bool hang = false;
    /// Whether a pig is added if the level would have none.
    bool addPig = true;
    Progress progress;
    /// Quick narrows the beam, tries fewer roofs, and gives up on Box2D sooner.
    Effort effort = Effort::Thorough;
    /// None for one that the drawing has little of.
    Material propMaterial = Material::None;
};

struct BuiltDrawing {
    /// The new ones only.
    std::vector<Piece> pieces;
    Fidelity fidelity;
    /// Which of the drawings it is.
    std::size_t choice = 0;
};

/// Builds the drawing where it is, among `fixed` pieces and platforms, which it may rest on and never moves. Box2D has
/// found the new pieces firm; what would not stand is left out, and is among the lost parts.
[[nodiscard]] BuiltDrawing buildDrawing(const Drawing& drawing, const std::vector<Piece>& fixed = {},
                                        const DrawingOptions& options = {});

/// The same for whichever of several drawings, such as one picture at several sizes, comes out best.
[[nodiscard]] BuiltDrawing buildBestOf(const std::vector<Drawing>& drawings, const std::vector<Piece>& fixed,
                                       const DrawingOptions& options);

} // namespace cairn
