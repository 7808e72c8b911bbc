#pragma once

#include "birds/canvas/hills.h"
#include "birds/canvas/level_canvas.h"

namespace cairn::ui {

/// Edits each hill as an outline. Drag a point or an edge; the dot in the middle of an edge makes a new point, and the
/// right button takes one away. Enter picks the next point, the arrows move it, and Delete removes it.
class TerrainTool : public QObject, public Tool {
public:
    explicit TerrainTool(LevelDesk& desk);

    [[nodiscard]] QString id() const override { return "tool.terrain"; }
    [[nodiscard]] bool takesRightButton() const override { return true; }
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void paintOver(QPainter& painter) const override;
    bool nudge(Point by) override;
    void confirm(const Pointer& pointer) override;
    bool remove() override;

private:
    struct Grip {
        enum class Part : std::uint8_t { Corner, Middle, Edge };

        std::size_t hill = 0;
        std::size_t outline = 0;
        /// An edge runs from this one to the next.
        std::size_t corner = 0;
        Part part = Part::Corner;

        bool operator==(const Grip&) const = default;
    };

    [[nodiscard]] Polygon& outlineOf(const Grip& grip) { return m_hills[grip.hill].outlines[grip.outline]; }
    [[nodiscard]] std::optional<Grip> gripAt(const Pointer& pointer) const;
    void follow();
    /// Fills the hill anew, as one undo step.
    void apply(std::size_t hill, double lift);

    LevelDesk& m_desk;

    std::vector<Hill> m_hills;
    /// The level that the hills are of. After an edit they keep the user's own points, which tracing would blur.
    Level m_level;
    std::optional<Grip> m_grip;
    std::optional<Grip> m_hovered;
    std::optional<Point> m_dragStart;
    Polygon m_before;
    Task m_filling;
};

} // namespace cairn::ui
