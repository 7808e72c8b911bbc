#pragma once

#include "birds/canvas/level_canvas.h"
#include "birds/offers/offer_panel.h"
#include "widgets/task.h"

namespace cairn::ui {

/// Shows a picture in the level at the size that suits it, which the wheel changes, and paints it there at a click. A
/// line drawing gets buildings to choose from. A pen sketch of blocks and a network's image bring their pieces.
class PictureTool : public QObject, public Tool {
public:
    PictureTool(LevelDesk& desk, LevelCanvas* canvas, OfferPanel& offers, const Path& file);

    [[nodiscard]] QString id() const override { return "tool.picture"; }
    /// If the picture is still being read or sized, it is placed once that is done.
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override { m_pointer = m_due ? m_pointer : pointer; }
    void release(const Pointer& /*pointer*/) override {}
    void paintOver(QPainter& painter) const override;
    bool resize(double factor) override;
    bool nudge(Point by) override { return resize(by.y == 0 ? 1 : by.y > 0 ? 1.08 : 1 / 1.08); }
    void confirm(const Pointer& pointer) override { press(pointer); }

private:
    struct Content {
        Drawing drawing;
        std::vector<Piece> pieces;
        /// In shares of its width and height.
        std::vector<LostPart> lost;
        /// Whether it is a drawing to design for.
        bool designs = false;
        bool writing = false;
    };

    /// With `quickly` at a usual size, and otherwise at the one that suits it best.
    [[nodiscard]] static Content read(const Path& file, bool quickly, const Progress& progress);
    void startReading(const Path& file, bool quickly);
    void offerBuildings(const std::vector<LostPart>& lost);
    [[nodiscard]] Box landing() const;
    [[nodiscard]] Drawing placed() const;

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    OfferPanel& m_offers;
    Pointer m_pointer;
    std::optional<Content> m_content;
    QImage m_picture;
    bool m_due = false;
    bool m_resized = false;
    Task m_reading;
};

} // namespace cairn::ui
