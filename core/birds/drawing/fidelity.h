#pragma once

#include "birds/drawing/drawing.h"
#include "common/json.h"

#include <string>

namespace cairn {

/// A part of a drawing that is not in its level.
struct LostPart {
    enum class Reason : std::uint8_t {
        TooFine,
        InTheWay,
        NoFooting,
        NoProps,
        Fell,
        NoSeat,
        Apart,
        NoSuchPart,
        Background
    };

    Box box;
    Reason reason = Reason::Fell;

    /// Whether it was left out in reading the picture, before anything was built.
    [[nodiscard]] bool setAside() const { return reason == Reason::Apart || reason == Reason::Background; }
    bool operator==(const LostPart&) const = default;
};

/// How much of a drawing its level gives back.
struct Fidelity {
    /// The share of the ink that blocks cover.
    double kept = 1;
    /// The same overlap over ink and blocks together, so props lower it.
    double likeness = 1;
    /// The blocks that stand where nothing was drawn.
    int props = 0;
    std::vector<LostPart> lost;
    /// Of a line drawing, `kept` is the share of its lines that an edge of a block follows, and `likeness` the overlap
    /// of the two outlines.
    bool ofLines = false;

    bool operator==(const Fidelity&) const = default;
};

/// A block with a smaller share of itself on ink is a prop.
constexpr double kPropInk = 0.3;
/// A drawing of which less is kept gets a warning.
constexpr double kWellKept = 0.9;

/// `others` were there before: they cover ink, but do not count against the likeness. Each lost part has the reason
/// TooFine, InTheWay or Fell.
[[nodiscard]] Fidelity fidelityOf(const Drawing& drawing, const std::vector<Piece>& built,
                                  const std::vector<Piece>& others = {});

/// Such as "it is thinner than any block".
[[nodiscard]] std::string_view explain(LostPart::Reason reason);
/// What to tell the user; nothing if all is there.
[[nodiscard]] std::vector<std::string> warningsOf(const Fidelity& fidelity);

/// Such as "kept 94%, likeness 0.81, 2 props".
[[nodiscard]] std::string describe(const Fidelity& fidelity);
[[nodiscard]] Json toJson(const Fidelity& fidelity);

} // namespace cairn
