#pragma once

#include "birds/canvas/handles.h"
#include "birds/canvas/tool.h"
#include "birds/model/level_desk.h"

namespace cairn::ui {

/// The selection with every piece that shares a group or a hill with one of it.
[[nodiscard]] Selection withGroups(Selection selection, const std::vector<Piece>& pieces);

/// Selects by click or rubber band, and drags the selection, its handles or the slingshot. A double click picks one
/// piece out of its group.
class SelectTool : public Tool {
public:
    explicit SelectTool(LevelDesk& desk) : m_desk(desk) {}

    [[nodiscard]] QString id() const override { return "tool.select"; }
    [[nodiscard]] QCursor cursor() const override { return m_handle ? Qt::PointingHandCursor : Qt::ArrowCursor; }
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void doubleClick(const Pointer& pointer) override;
    void paintOver(QPainter& painter) const override;

    /// The last rubber band, while what it took is still selected; otherwise the bounds of the selection.
    [[nodiscard]] Box region() const;

private:
    enum class Gesture : std::uint8_t { None, Band, Pieces, Handle, Slingshot };

    [[nodiscard]] std::optional<Handle> handleAt(const Pointer& pointer) const;
    void pickUp();
    /// What stands on dragged ground joins the selection.
    void takeTheLoadAlong();
    void dragHandle(const Pointer& pointer);
    void dragBand(Point to);
    void preview(const std::vector<Piece>& changed);

    LevelDesk& m_desk;
    Gesture m_gesture = Gesture::None;
    Point m_start;
    Box m_band;
    Selection m_banded;
    std::optional<Handle> m_handle;
    double m_turn = 0;
    bool m_moved = false;
    Level m_before;
    Selection m_selectedBefore;
    std::vector<Piece> m_dragged;
    std::vector<Piece> m_others;
};

} // namespace cairn::ui
