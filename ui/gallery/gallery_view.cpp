#include "gallery/gallery_view.h"

#include "common/parallel.h"
#include "document/content_drag.h"
#include "document/game_kit.h"
#include "widgets/tr.h"

#include <deque>

namespace cairn::ui {
namespace {

constexpr QSize kThumbnail(140, 112);
constexpr std::size_t kLongestSearch = 500;

QString tipOf(const GalleryItem& item) {
    constexpr std::size_t kMostMeasures = 9;
    QStringList lines{item.caption, toQt(item.provenance.label), toQt(item.word)};
    lines.removeDuplicates();
    for (const std::string& miss : item.misses)
        lines << Tr::tr("Not as wished: %1").arg(toQt(miss));
    for (std::size_t i = 0; i < std::min(kMostMeasures, item.measures.size()); ++i)
        lines << kitOf(item.game()).captionOfMeasure(item.game().scales()[i].name) + ": " +
                     QString::number(std::round(item.measures[i] * 100) / 100);
    if (item.critic != 0)
        lines << Tr::tr("Critic's score: %1").arg(QString::number(item.critic, 'f', 2));
    return plainTip(lines.join('\n'));
}

QPixmap thumbnailOf(const GalleryItem& item, QSize size, double ratio) {
    QPixmap picture = QPixmap::fromImage(item.game().picture(item.content, size * ratio));
    picture.setDevicePixelRatio(ratio);
    if (item.grade == Grade::Good && item.misses.empty())
        return picture;
    QPainter painter(&picture);
    QFont font = painter.font();
    font.setPixelSize(10);
    painter.setFont(font);
    const QString text = item.grade == Grade::Good ? Tr::tr("Not as wished") : toQt(item.word);
    const QColor colour = item.grade != Grade::Fails ? QColor(0xA8, 0x60, 0) : QColor(0xC8, 0x18, 0x28);
    // White on its own badge, so that it reads on a light picture and on a dark one.
    const QRect badge(0, 0, painter.fontMetrics().horizontalAdvance(text) + 8, 13);
    painter.fillRect(badge, colour);
    painter.setPen(Qt::white);
    painter.drawText(badge, Qt::AlignCenter, text);
    return picture;
}

} // namespace

class GalleryView::Items : public QAbstractListModel {
public:
    explicit Items(QListView* view) : QAbstractListModel(view), m_view(view) {}

    [[nodiscard]] const GalleryItem& at(int row) const { return m_all[static_cast<std::size_t>(row)]; }
    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_all.size());
    }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractListModel::flags(index).setFlag(Qt::ItemIsDragEnabled, index.isValid());
    }
    [[nodiscard]] QStringList mimeTypes() const override { return {ContentDrag::kMimeType}; }

    [[nodiscard]] QMimeData* mimeData(const QModelIndexList& indexes) const override {
        const GalleryItem& item = at(indexes.front().row());
        auto* drag = new ContentDrag(item.content);
        drag->setObjectName(item.caption);
        return drag;
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const GalleryItem& item = at(index.row());
        if (role == Qt::DisplayRole)
            return item.caption;
        if (role == Qt::ToolTipRole)
            return tipOf(item);
        if (role != Qt::DecorationRole)
            return {};
        if (!m_thumbnails.contains(index.row()))
            m_thumbnails.insert(index.row(),
                                new QPixmap(thumbnailOf(item, m_view->iconSize(), m_view->devicePixelRatioF())));
        return *m_thumbnails[index.row()];
    }

    void forgetThumbnails() { m_thumbnails.clear(); }

    void clear() {
        beginResetModel();
        m_all.clear();
        m_thumbnails.clear();
        endResetModel();
    }

    void append(std::vector<GalleryItem> items) {
        if (items.empty())
            return;
        beginInsertRows({}, rowCount({}), rowCount({}) + static_cast<int>(items.size()) - 1);
        std::ranges::move(items, std::back_inserter(m_all));
        endInsertRows();
    }

private:
    QListView* m_view;
    std::deque<GalleryItem> m_all;
    mutable QCache<int, QPixmap> m_thumbnails{400};
};

class GalleryView::Sieve : public QSortFilterProxyModel {
public:
    explicit Sieve(Items* items) : QSortFilterProxyModel(items), m_source(items) {
        QSortFilterProxyModel::setSourceModel(items);
    }

    void apply(const GalleryFilter& filter) {
        m_filter = filter;
        invalidate();
        sort(filter.sorted == GalleryFilter::kNothing ? -1 : 0,
             filter.highestFirst && filter.sorted != GalleryFilter::kNothing ? Qt::DescendingOrder
                                                                             : Qt::AscendingOrder);
    }

protected:
    [[nodiscard]] bool filterAcceptsRow(int row, const QModelIndex& /*parent*/) const override {
        const double value = valueOf(row, m_filter.limited);
        return (!m_filter.grade || m_source->at(row).grade == m_filter.grade) &&
               (m_filter.limited == GalleryFilter::kNothing || (value >= m_filter.low && value <= m_filter.high));
    }

    [[nodiscard]] bool lessThan(const QModelIndex& a, const QModelIndex& b) const override {
        return valueOf(a.row(), m_filter.sorted) < valueOf(b.row(), m_filter.sorted);
    }

private:
    [[nodiscard]] double valueOf(int row, int key) const {
        const GalleryItem& item = m_source->at(row);
        return key < 0 ? item.critic : &item.game() == m_filter.game ? item.measures[static_cast<std::size_t>(key)] : 0;
    }

    Items* m_source;
    GalleryFilter m_filter;
};

GalleryView::GalleryView(const QString& name) : m_items(new Items(this)), m_sieve(new Sieve(m_items)) {
    setObjectName(name);
    setAccessibleName(Tr::tr("Levels"));
    QListView::setModel(m_sieve);
    // Unlike the icon mode, a list that wraps scrolls by whole rows.
    setFlow(QListView::LeftToRight);
    setWrapping(true);
    setVerticalScrollMode(QAbstractItemView::ScrollPerItem);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSelectionRectVisible(true);
    setMovement(QListView::Static);
    setResizeMode(QListView::Adjust);
    setUniformItemSizes(true);
    setIconSize(kThumbnail);
    setGridSize(kThumbnail + QSize(8, fontMetrics().height() + 10));
    setSelectionMode(QAbstractItemView::ExtendedSelection);
    setDragDropMode(QAbstractItemView::DragOnly);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    connect(verticalScrollBar(), &QScrollBar::valueChanged, this, [this] {
        m_restAt = m_next + kLongestSearch;
        fill();
    });
}

QSize GalleryView::sizeHint() const {
    return {4 * kThumbnail.width(), kThumbnail.height() + fontMetrics().height() + 14};
}

QSize GalleryView::minimumSizeHint() const {
    return {2 * kThumbnail.width(), 2 * kThumbnail.height() / 3 + fontMetrics().height() + 14};
}

void GalleryView::initViewItemOption(QStyleOptionViewItem* option) const {
    QListView::initViewItemOption(option);
    option->decorationPosition = QStyleOptionViewItem::Top;
    option->displayAlignment = Qt::AlignCenter;
    option->decorationAlignment = Qt::AlignCenter;
    option->showDecorationSelected = false;
}

/// Thumbnails grow or shrink a little, so that no row is cut off.
void GalleryView::fitRows() {
    const int caption = fontMetrics().height() + 8;
    // With much room there are larger pictures, and not only more of them.
    const int wanted = std::clamp(viewport()->height() / 3, kThumbnail.height(), 2 * kThumbnail.height());
    const int rows = std::max(1, qRound(1.0 * viewport()->height() / (wanted + caption)));
    const int side = std::max(16, viewport()->height() / rows - caption);
    const QSize size(std::max(kThumbnail.width(), side * kThumbnail.width() / kThumbnail.height()), side);
    if (size != iconSize()) {
        m_items->forgetThumbnails();
        setIconSize(size);
    }
    // The spare width goes between the columns.
    const int room = contentsRect().width() - 2 * style()->pixelMetric(QStyle::PM_ScrollBarExtent);
    const QSize cell(std::max(size.width() + 8, room / std::max(1, room / (size.width() + 8))), side + caption);
    if (cell != gridSize())
        setGridSize(cell);
}

void GalleryView::setFeed(Feed feed) {
    m_filling.cancel();
    m_feed = std::move(feed);
    m_next = 0;
    m_restAt = kLongestSearch;
    m_problems.clear();
    m_items->clear();
    fill();
}

void GalleryView::selectFromFeed(int place) {
    setCurrentIndex(m_sieve->mapFromSource(m_items->index(place)));
}

const Game* GalleryView::game() const {
    return m_items->rowCount({}) == 0 ? nullptr : &m_items->at(0).game();
}

void GalleryView::setFilter(const GalleryFilter& filter) {
    m_sieve->apply(filter);
    m_restAt = m_next + kLongestSearch;
    fill();
}

std::vector<GalleryItem> GalleryView::selectedItems() const {
    QModelIndexList indexes = selectedIndexes();
    std::ranges::sort(indexes, {}, &QModelIndex::row);
    std::vector<GalleryItem> items;
    for (const QModelIndex& index : indexes)
        items.push_back(m_items->at(m_sieve->mapToSource(index).row()));
    return items;
}

void GalleryView::startDrag(Qt::DropActions /*actions*/) {
    auto* drag = new QDrag(this);
    drag->setMimeData(m_sieve->mimeData({currentIndex()}));
    drag->exec(Qt::CopyAction);
}

void GalleryView::resizeEvent(QResizeEvent* event) {
    fitRows();
    QListView::resizeEvent(event);
    fill();
}

void GalleryView::fill() {
    const int shown = m_sieve->rowCount();
    emit statusChanged(
        Tr::tr("%1 of %2").arg(shown).arg(m_feed.count.value_or(m_next)) +
        (m_feed.slow ? Tr::tr("; each takes some seconds") : "") +
        (m_problems.empty() ? "" : Tr::tr("; %1 left out: %2").arg(m_problems.size()).arg(m_problems.back())));
    const int rowsWanted = (verticalOffset() + viewport()->height()) / gridSize().height() + (m_feed.slow ? 1 : 3);
    const bool enough = m_feed.count
                            ? m_next >= *m_feed.count
                            : m_next >= m_restAt || shown >= rowsWanted * (viewport()->width() / gridSize().width());
    if (enough || m_filling.busy())
        return;
    // Batches grow with a large folder, so that laying out the view stays a small part of the work.
    const std::size_t count = m_feed.count ? std::min(*m_feed.count - m_next, 4 + m_next / 8) : m_feed.slow ? 1 : 4;
    using Batch = std::pair<std::vector<GalleryItem>, QStringList>;
    m_filling.start(
        [make = m_feed.make, first = m_next, count](const Progress& progress) {
            Batch batch;
            parallelInOrder(
                count,
                [&](std::size_t i) -> std::function<void()> {
                    try {
                        return [&, item = make(first + i, progress)] { batch.first.push_back(item); };
                    } catch (const Error& error) {
                        return [&, message = QString::fromUtf8(error.what())] { batch.second << message; };
                    }
                },
                progress.silent());
            return batch;
        },
        [this, count](Batch batch) {
            m_next += count;
            m_problems << batch.second;
            if (m_items->rowCount({}) == 0 && !batch.first.empty())
                emit gameShown(&batch.first.front().game());
            m_items->append(std::move(batch.first));
            fill();
        });
}

} // namespace cairn::ui
