#pragma once

#include "gallery/feed.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// Which items are shown, and in which order.
struct GalleryFilter {
    /// Stands for the critic's score among the indices into the game's scales().
    static constexpr int kCritic = -2;
    static constexpr int kNothing = -1;

    std::optional<Grade> grade;
    int limited = kNothing;
    double low = 0;
    double high = 0;
    int sorted = kNothing;
    bool highestFirst = true;
    /// Items of another game measure 0.
    const Game* game = gameTable().front();
};

/// Thumbnails of a feed, which fills in the background: all of a finite one, and an endless one as it is scrolled.
class GalleryView : public QListView {
    Q_OBJECT
public:
    explicit GalleryView(const QString& name);

    void setFeed(Feed feed);
    void setFilter(const GalleryFilter& filter);
    /// By its place in the feed, however the view is sorted.
    void selectFromFeed(int place);

    /// That of the first item; null if there is none.
    [[nodiscard]] const Game* game() const;
    /// In the order in which they are shown.
    [[nodiscard]] std::vector<GalleryItem> selectedItems() const;
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

signals:
    /// The game of a feed's first item.
    void gameShown(const cairn::Game* game);
    /// Such as "12 of 40", with the last file that could not be read.
    void statusChanged(const QString& status);

protected:
    void resizeEvent(QResizeEvent* event) override;
    /// Without a picture, which would hide the ghost that a canvas shows.
    void startDrag(Qt::DropActions actions) override;
    void initViewItemOption(QStyleOptionViewItem* option) const override;

private:
    class Items;
    class Sieve;

    void fitRows();

    void fill();

    Items* m_items;
    Sieve* m_sieve;
    Feed m_feed;
    std::size_t m_next = 0;
    /// An endless feed rests here, in case the filter lets nothing through.
    std::size_t m_restAt = 0;
    QStringList m_problems;

    Task m_filling;
};

} // namespace cairn::ui
