#include "birds/offers/offer_panel.h"

#include "birds/canvas/marks.h"
#include "birds/render/art.h"
#include "birds/render/level_picture.h"
#include "widgets/chance.h"

#include "birds/repair/refit.h"
#include "widgets/tr.h"
#include <QBoxLayout>
#include <QPainter>
#include <QStyledItemDelegate>

namespace cairn::ui {

namespace {

constexpr std::size_t kWaysAtOnce = 8;
constexpr QSize kWayThumbnail(70, 56);

class GhostTool : public Tool {
public:
    explicit GhostTool(OfferPanel& panel) : m_panel(panel) {}

    [[nodiscard]] QString id() const override { return "tool.offer"; }
    void press(const Pointer& /*pointer*/) override { m_panel.turn(1); }
    void move(const Pointer& /*pointer*/) override {}
    void release(const Pointer& /*pointer*/) override {}
    void paintOver(QPainter& painter) const override { m_panel.paintGhosts(painter); }
    /// Queued, since accepting ends this tool.
    void confirm(const Pointer& /*pointer*/) override {
        QMetaObject::invokeMethod(&m_panel, &OfferPanel::accept, Qt::QueuedConnection);
    }

    bool nudge(Point by) override {
        m_panel.turn(by.x - by.y > 0 ? 1 : -1);
        return true;
    }

private:
    OfferPanel& m_panel;
};

/// The chosen one gets a frame, since a tint would hide its materials.
class WayDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return kWayThumbnail + QSize(6, 6);
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect, kChosenColour);
        index.data(Qt::DecorationRole).value<QIcon>().paint(painter, option.rect.adjusted(3, 3, -3, -3));
    }
};

/// Of the part that changes, with what stands around it.
QImage thumbnailOf(const Level& level, const Level& start, double ratio) {
    const Box changed = structureBounds(piecesAmong(level.pieces, start.pieces, false));
    Level part = level;
    const bool onlyBirds = level.pieces == start.pieces;
    if (onlyBirds)
        part.pieces.clear();
    // Only a level that is too wide for a thumbnail is cut.
    const bool cuts = !changed.empty() && structureBounds(level.pieces).width() > 10;
    std::erase_if(part.pieces, [&](const Piece& piece) { return cuts && boundsOf(piece).overlapX(changed) < -1; });
    QImage picture = renderLevel(part, {kWayThumbnail * ratio, onlyBirds, 2});
    picture.setDevicePixelRatio(ratio);
    return picture;
}

} // namespace

OfferPanel::OfferPanel(LevelDesk& desk, LevelCanvas* canvas)
    : QFrame(canvas), m_desk(desk), m_canvas(canvas),
      m_accept(makeButton("accept", Tr::tr("Accept"), [this] { accept(); })),
      m_more(makeButton("more", Tr::tr("More"),
                        [this] {
                            m_wanted = ways().size() + kWaysAtOnce;
                            askForMore();
                            showWay();
                        })),
      m_alternative(
          makeButton("offer alternative", Tr::tr("Another way"), [this] { std::function(m_offer.alternative)(); })) {
    setObjectName("offer panel");
    setFrameShape(QFrame::StyledPanel);
    setAutoFillBackground(true);
    setAttribute(Qt::WA_NoMousePropagation);
    setCursor(Qt::ArrowCursor);
    QPushButton* dismiss = makeButton("dismiss", Tr::tr("Dismiss"), [canvas] { canvas->returnToEditing(); });

    m_accept->setToolTip(Tr::tr("Enter"));
    dismiss->setToolTip(Tr::tr("Esc"));
    m_more->setToolTip(Tr::tr("More ways, with the same wishes"));
    for (QWidget* widget : std::initializer_list<QWidget*>{m_accept, m_more, m_alternative, dismiss, m_thumbnails})
        widget->setFocusPolicy(Qt::NoFocus);
    m_title->setStyleSheet("font-weight: bold");
    m_count->setWordWrap(false);
    m_thumbnails->setObjectName("ways");
    m_thumbnails->setAccessibleName(Tr::tr("Ways"));
    m_thumbnails->setViewMode(QListView::IconMode);
    m_thumbnails->setItemDelegate(new WayDelegate(this));
    m_thumbnails->viewport()->setAutoFillBackground(false);
    m_thumbnails->setMovement(QListView::Static);
    m_thumbnails->setIconSize(kWayThumbnail);
    m_thumbnails->setGridSize(kWayThumbnail + QSize(8, 8));
    m_thumbnails->setFrameShape(QFrame::NoFrame);
    m_thumbnails->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_wishes->showFields({{"pigs", 1, 8},
                          {"tnt", 0, 5},
                          {.name = "material", .choices = {{"wood", "wood"}, {"stone", "stone"}, {"ice", "ice"}}},
                          {"height", 1.5, 10, 0.5}},
                         {}, 2);
    QBoxLayout* heading = row({m_title, m_count});
    heading->setStretchFactor(m_title, 1);
    setLayout(column({heading, m_thumbnails, m_caption, m_wishes, m_alternative, row({m_more, 1, m_accept, dismiss})}));
    layout()->setContentsMargins(8, 6, 8, 6);
    layout()->setSpacing(4);
    hide();

    canvas->installEventFilter(this);
    connect(canvas, &LevelCanvas::toolChanged, this, &OfferPanel::end);
    connect(&desk, &LevelDesk::switched, this, &OfferPanel::end);
    connect(m_thumbnails, &QListWidget::currentRowChanged, this, &OfferPanel::showWay);
    connect(m_thumbnails, &QListWidget::itemDoubleClicked, this, &OfferPanel::accept, Qt::QueuedConnection);
    connect(m_wishes, &WishForm::changed, this, [this] {
        restart();
        m_canvas->setFocus();
    });
    connect(&m_making, &Task::failed, this, [this](const QString& message) {
        m_offer.otherwise = sentenceOf(message.toStdString());
        m_wanted = ways().size();
        showWay();
    });
    // An edit, or an undo, ends the offer.
    connect(
        &desk, &LevelDesk::changed, this,
        [this] {
            if (!isHidden() && m_desk.current().level() != m_start)
                m_canvas->tool().id() == "tool.offer" ? m_canvas->returnToEditing() : end();
        },
        Qt::QueuedConnection);
}

void OfferPanel::begin(Offer offer) {
    m_canvas->setTool(std::make_unique<GhostTool>(*this));
    beginUnderTool(std::move(offer));
}

void OfferPanel::beginUnderTool(Offer offer) {
    m_offer = std::move(offer);
    m_start = m_desk.current().level();
    m_order.seed = chance().generate();
    m_title->setText(m_offer.name);
    m_wishes->setVisible(m_offer.takesWishes);
    m_more->setVisible(!m_offer.count);
    m_alternative->setText(m_offer.alternativeText);
    m_alternative->setVisible(m_offer.alternative != nullptr);
    m_canvas->setFocus();
    show();
    restart();
}

void OfferPanel::restart() {
    m_making.cancel();
    m_order = {m_order.seed};
    for (const std::string& wish : m_wishes->wishes())
        m_order.wishes.parse(wish);
    m_wanted = m_offer.count.value_or(kWaysAtOnce);
    m_thumbnails->clear();
    askForMore();
    showWay();
}

void OfferPanel::end() {
    m_making.cancel();
    m_order.earlier.clear();
    m_changed = {};
    if (!isHidden())
        m_canvas->showFrame(std::nullopt);
    hide();
}

void OfferPanel::askForMore() {
    if (m_making.busy() || ways().size() >= m_wanted)
        return;
    m_making.start(
        [make = m_offer.make, order = m_order, start = m_start, ratio = devicePixelRatioF()](const Progress& progress) {
            std::optional<Way> way = make(order, progress);
            if (way) {
                way->level.rules = start.rules;
                adoptPieces(way->level);
            }
            QImage picture = way ? thumbnailOf(way->level, start, ratio) : QImage();
            return std::pair(std::move(way), std::move(picture));
        },
        [this](std::pair<std::optional<Way>, QImage> made) {
            if (!made.first) {
                m_wanted = ways().size();
            } else {
                m_changed.include(boundsOf(piecesAmong(made.first->level.pieces, m_start.pieces, false)));
                auto* item = new QListWidgetItem(QPixmap::fromImage(made.second), {}, m_thumbnails);
                item->setData(Qt::AccessibleTextRole, made.first->caption);
                m_order.earlier.push_back(std::move(*made.first));
                m_thumbnails->setCurrentRow(std::max(0, m_thumbnails->currentRow()));
            }
            askForMore();
            showWay();
        });
}

const Way* OfferPanel::shown() const {
    const int row = m_thumbnails->currentRow();
    return row >= 0 && row < std::ssize(ways()) ? &ways()[static_cast<std::size_t>(row)] : nullptr;
}

void OfferPanel::turn(int by) {
    if (isHidden() || ways().empty())
        return;
    if (m_thumbnails->currentRow() + by >= std::ssize(ways()) && ways().size() == m_wanted && !m_offer.count)
        m_more->click();
    m_thumbnails->setCurrentRow(std::clamp(m_thumbnails->currentRow() + by, 0, m_thumbnails->count() - 1));
}

void OfferPanel::showWay() {
    if (isHidden())
        return;
    const Way* way = shown();
    m_accept->setEnabled(way != nullptr);
    const QString count = ways().size() < m_wanted ? Tr::tr("%1 of %2 so far…") : Tr::tr("%1 of %2");
    m_count->setText(way == nullptr ? "" : count.arg(m_thumbnails->currentRow() + 1).arg(ways().size()));
    m_caption->setText(way != nullptr ? way->caption : m_making.busy() ? Tr::tr("Working on it…") : m_offer.otherwise);
    // Other birds are shown as ghosts too, so the level's own are hidden as if they were used.
    m_canvas->showFrame(
        way == nullptr
            ? std::nullopt
            : std::optional(Frame{.pieces = piecesAmong(way->level.pieces, m_start.pieces),
                                  .birdsUsed = way->level.birds == m_start.birds ? 0 : m_start.birds.size()}));
    place();
}

void OfferPanel::place() {
    constexpr int kMargin = 6;
    const QSize grid = m_thumbnails->gridSize();
    const bool twoRows = m_wanted > 4 && m_canvas->height() > 340;
    m_thumbnails->setFixedSize(4 * grid.width() + style()->pixelMetric(QStyle::PM_ScrollBarExtent) + 6,
                               (twoRows ? 2 : 1) * grid.height() + 2);
    const int across = m_thumbnails->width() + 18;
    resize(across, layout()->totalHeightForWidth(across));
    // On the side where it hides less of what changes.
    const QRect changed = m_changed.empty() ? QRect() : m_canvas->view().mapRect(toQRect(m_changed)).toRect();
    const QRect left({kMargin, kMargin}, size());
    const QRect right = left.translated(m_canvas->width() - width() - 2 * kMargin, 0);
    move(((left & changed).width() > (right & changed).width() ? right : left).topLeft());
}

bool OfferPanel::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize && !isHidden())
        place();
    return false;
}

void OfferPanel::paintGhosts(QPainter& painter) const {
    const Way* way = isHidden() ? nullptr : shown();
    if (way == nullptr)
        return;
    for (const Piece& piece : piecesAmong(way->level.pieces, m_start.pieces, false)) {
        painter.setOpacity(0.72);
        paintPiece(painter, piece);
        painter.setOpacity(0.5);
        outline(painter, piece, kChosenColour, 0, Qt::DotLine);
    }
    painter.setOpacity(0.72);
    if (way->level.birds != m_start.birds)
        paintWaitingBirds(painter, way->level);
    for (const Piece& piece : piecesAmong(m_start.pieces, way->level.pieces, false))
        if (m_offer.marksWhatGoes)
            outline(painter, piece, QColor(0xE0, 0x20, 0x30), 0, Qt::DotLine);
    painter.setOpacity(1);
    paintLostParts(painter, way->lost);
}

void OfferPanel::accept() {
    if (isHidden() || shown() == nullptr)
        return;
    const Way way = *shown();
    m_canvas->tool().id() == "tool.offer" ? m_canvas->returnToEditing() : end();
    LevelDocument& document = m_desk.current();
    if (way.level == document.level())
        return;
    document.eraseStrokesIn(m_offer.usedStrokes);
    document.changeLevel(m_offer.name, way.level);
    emit accepted();
}

} // namespace cairn::ui
