#pragma once

#include "document/workspace.h"
#include "widgets/raster_view.h"

namespace cairn::ui {

struct ThingChoice {
    QString name;
    int type = 0;
};

/// What can be added to a map. All of it is in both DOOM II and Freedoom.
[[nodiscard]] std::vector<ThingChoice> thingChoices();

/// A map's plan, on which its things are dragged, added with a click and removed with the right button. From the
/// keyboard, Page Up and Page Down pick one, the arrows move it, Insert adds and Delete removes.
class PlanView : public RasterView {
public:
    static constexpr QSize kPlanSize{1800, 1400};

    explicit PlanView(Workspace& workspace);

    /// The type that a click on the floor adds; 0 for none.
    int typeToAdd = 0;
    /// False while it shows a layer, and not the plan.
    bool editable = true;

    /// From map units to the widget's pixels.
    [[nodiscard]] QTransform view() const;

protected:
    void paintOver(QPainter& painter) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Null unless there is one to edit.
    [[nodiscard]] const doom::Map* map() const;
    [[nodiscard]] std::optional<std::size_t> thingAt(QPointF position) const;
    /// These refuse a place that has no floor.
    void add(QPoint place);
    void moveChosen(QPoint place);
    [[nodiscard]] bool hasFloorAt(QPoint place) const;
    void removeChosen();
    void edit(const QString& name, const std::function<void(std::vector<doom::Thing>&)>& change);

    Workspace& m_workspace;
    std::optional<std::size_t> m_chosen;
    std::optional<std::size_t> m_hovered;
    /// Where the chosen thing is being dragged to, in map units.
    std::optional<QPoint> m_dragged;
    std::optional<QPointF> m_pressed;
};

} // namespace cairn::ui
