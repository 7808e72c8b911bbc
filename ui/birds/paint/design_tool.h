#pragma once

#include "birds/offers/offer_panel.h"
#include "birds/paint/brush.h"

namespace cairn::ui {

/// Takes a freehand sketch, and offers buildings for it after each stroke. The right button takes the last stroke back.
class DesignTool : public QObject, public Tool {
public:
    /// The brush gives the ink, and must outlive it.
    DesignTool(LevelDesk& desk, OfferPanel& offers, const Brush& brush);

    [[nodiscard]] QString id() const override { return "paint.design"; }
    [[nodiscard]] bool takesRightButton() const override { return !m_strokes.empty(); }
    [[nodiscard]] QCursor cursor() const override { return Qt::CrossCursor; }
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void paintOver(QPainter& painter) const override;
    void confirm(const Pointer& /*pointer*/) override { m_offers.accept(); }
    bool nudge(Point by) override;

private:
    struct Stroke {
        Polygon line;
        std::uint8_t ink = WoodInk;

        [[nodiscard]] QPainterPath area() const;
    };

    void offer();

    LevelDesk& m_desk;
    OfferPanel& m_offers;
    const Brush& m_brush;
    std::vector<Stroke> m_strokes;
    bool m_drawing = false;
};

} // namespace cairn::ui
