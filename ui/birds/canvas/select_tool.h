#pragma once

#include "birds/canvas/tool.h"
#include "birds/model/level_desk.h"

namespace cairn::ui {

/// Selects by click or rubber band, and drags the selection or the slingshot.
class SelectTool : public Tool {
public:
    explicit SelectTool(LevelDesk& desk) : m_desk(desk) {}
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void paintOver(QPainter& painter) const override;

private:
    enum class Gesture : std::uint8_t { None, Band, Pieces, Slingshot };

    void dragPieces(Point by, double reach);

    LevelDesk& m_desk;
    Gesture m_gesture = Gesture::None;
    Point m_start;
    Box m_band;
    bool m_moved = false;
    Level m_before;
    Selection m_selectedBefore;
    std::vector<Piece> m_dragged;
    std::vector<Piece> m_others;
};

} // namespace cairn::ui
