#pragma once

#include "birds/offers/offer_panel.h"
#include "birds/play/shot_tool.h"
#include "birds/play/timeline.h"
#include "gallery/gallery_panel.h"

namespace cairn::ui {

/// The level canvas with its verdict, the builder, repair, the simulation's timeline and play.
class LevelPane : public QWidget {
public:
    LevelPane(LevelDesk& desk, const GalleryPanel* gallery);

    [[nodiscard]] LevelCanvas* canvas() const { return m_canvas; }
    [[nodiscard]] Timeline* timeline() const { return m_timeline; }
    [[nodiscard]] OfferPanel& offers() const { return *m_offers; }
    /// Starts to play shots from the map, unless that is under way.
    ShotTool& game();
    /// Beside Play.
    void addToBar(QAction* action) { m_bar->addAction(action); }
    /// For the Level menu.
    [[nodiscard]] QList<QAction*> levelActions() const { return m_actions; }

private:
    /// Once the level is built, shows the offer that `make` gives for it, or else says `otherwise`.
    void offer(const std::function<std::optional<Offer>(const LevelDocument&)>& make, const QString& otherwise = {});
    /// The middle of the selection, or else the pointer's place.
    [[nodiscard]] Point placeOfInterest() const;
    void makeItStand();
    void play();
    [[nodiscard]] QString keepSolution(const DocumentHandle& document, const Level& level,
                                       const std::vector<Shot>& shots);
    void showVerdict();

    LevelDesk& m_desk;
    LevelCanvas* m_canvas;
    Timeline* m_timeline;
    OfferPanel* m_offers;
    QLabel* m_lamp = new QLabel;
    QLabel* m_verdict = makeElidedLabel("verdict");
    QLabel* m_changes = makeLabel({}, "changes");
    QToolBar* m_bar = makeToolBar();
    QList<QAction*> m_actions;
    QString m_gameStatus;
    Level m_underRepair;
    Task m_repair;
};

} // namespace cairn::ui
