#pragma once

#include "birds/canvas/tool.h"
#include "birds/model/level_desk.h"

namespace cairn::ui {

/// Shows a ghost of one piece where it would land, and adds it at each click.
class PlaceTool : public Tool {
public:
    PlaceTool(LevelDesk& desk, Piece piece) : m_desk(desk), m_piece(std::move(piece)) {}
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override { m_pointer = pointer; }
    void release(const Pointer& /*pointer*/) override {}
    void paintOver(QPainter& painter) const override;
    bool rotate(double degrees) override;

private:
    [[nodiscard]] std::vector<Piece> landing(const Pointer& pointer) const;

    LevelDesk& m_desk;
    Piece m_piece;
    std::optional<Pointer> m_pointer;
};

} // namespace cairn::ui
