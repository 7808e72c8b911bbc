#pragma once

#include "birds/canvas/tool.h"
#include "birds/model/level_desk.h"

namespace cairn::ui {

/// Shows a ghost of some pieces where they would land, and adds them at each click.
class PlaceTool : public Tool {
public:
    PlaceTool(LevelDesk& desk, std::vector<Piece> pieces) : m_desk(desk), m_pieces(std::move(pieces)) {}

    [[nodiscard]] QString id() const override { return "tool.place"; }
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override { m_pointer = pointer; }
    void release(const Pointer& /*pointer*/) override {}
    void leave() override { m_pointer.reset(); }
    void paintOver(QPainter& painter) const override;
    bool rotate(double degrees) override;
    bool nudge(Point by) override;
    void confirm(const Pointer& pointer) override;

    /// Whether what it has placed stays selected.
    bool selects = false;

private:
    [[nodiscard]] std::vector<Piece> landing(const Pointer& pointer) const;

    LevelDesk& m_desk;
    std::vector<Piece> m_pieces;
    std::optional<Pointer> m_pointer;
};

/// Such as "4.3 × 2.1 units".
[[nodiscard]] QString sizeLabelOf(const Box& box);

} // namespace cairn::ui
