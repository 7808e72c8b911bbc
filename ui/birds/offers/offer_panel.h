#pragma once

#include "birds/canvas/level_canvas.h"
#include "birds/offers/offer.h"
#include "gallery/wish_form.h"
#include "widgets/controls.h"
#include "widgets/task.h"

#include <QFrame>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace cairn::ui {

/// Shows an offer's ways as thumbnails, and the chosen one as ghosts on the canvas. It lies over the canvas, and shows
/// only meanwhile.
class OfferPanel : public QFrame {
    Q_OBJECT

public:
    OfferPanel(LevelDesk& desk, LevelCanvas* canvas);

    /// With a tool of its own, which Esc or another tool ends.
    void begin(Offer offer);
    /// Under the canvas's present tool, which calls the four below.
    void beginUnderTool(Offer offer);
    void paintGhosts(QPainter& painter) const;
    void turn(int by);
    void accept();
    void end();

    [[nodiscard]] const std::vector<Way>& ways() const { return m_order.earlier; }

signals:
    void accepted();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void restart();
    void askForMore();
    void showWay();
    void place();
    [[nodiscard]] const Way* shown() const;

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    QLabel* m_title = makeLabel({}, "offer title");
    QLabel* m_count = makeLabel({}, "offer count");
    QLabel* m_caption = makeLabel({}, "offer caption");
    QListWidget* m_thumbnails = new QListWidget;
    WishForm* m_wishes = new WishForm;
    QPushButton* m_accept;
    QPushButton* m_more;
    QPushButton* m_alternative;
    Offer m_offer;
    Level m_start;
    WayOrder m_order;
    std::size_t m_wanted = 0;
    /// Around what the ways change.
    cairn::Box m_changed;
    Task m_making;
};

} // namespace cairn::ui
