#include "birds/pack/pack_panel.h"

#include "birds/analysis/estimate.h"
#include "birds/play/play_screen.h"
#include "birds/render/level_picture.h"
#include "common/text.h"
#include "document/content_drag.h"
#include "document/saving.h"
#include "widgets/tr.h"

#include <QApplication>

namespace cairn::ui {
namespace {

constexpr QSize kRowPicture(104, 52);
QString playTextOf(const PackLevel& entry) {
    if (!entry.rating)
        return {};
    const QString text =
        entry.solution.empty()
            ? Tr::tr("No win found")
            : Tr::tr("Rating %1, %2").arg(*entry.rating, 0, 'f', 2).arg(toQt(wordForRating(*entry.rating)));
    return entry.outdated ? Tr::tr("%1 (out of date)").arg(text) : text;
}

/// Tells of a drag within it, and leaves the rows to whoever listens.
class DropFilter : public QObject {
public:
    DropFilter(QListWidget* list, std::function<void(int)> moveBy)
        : QObject(list), m_list(list), m_moveBy(std::move(moveBy)) {}

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        auto* drop = event->type() == QEvent::Drop ? static_cast<QDropEvent*>(event) : nullptr;
        if (drop == nullptr || drop->source() != m_list)
            return false;
        const int row = m_list->indexAt(drop->position().toPoint()).row();
        m_moveBy((row < 0 ? m_list->count() - 1 : row) - m_list->currentRow());
        drop->setDropAction(Qt::IgnoreAction);
        return true;
    }

private:
    QListWidget* m_list;
    std::function<void(int)> m_moveBy;
};

} // namespace

PackPanel::PackPanel(LevelDesk& desk, LevelCanvas* canvas, const GalleryPanel* gallery)
    : m_desk(desk), m_canvas(canvas), m_gallery(gallery), m_pack(desk.workspace()),
      m_commands(m_pack, desk.workspace(), this) {
    setAcceptDrops(true);
    nameControl(m_list, "pack");
    m_list->setIconSize(kRowPicture);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->setDragDropMode(QAbstractItemView::InternalMove);
    m_list->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_list->viewport()->installEventFilter(new DropFilter(m_list, [this](int by) { moveSelected(by); }));
    m_curve->setMinimumSize(0, 0);
    m_curve->setFixedHeight(104);
    setLayout(column({m_title, makeEditBar(), m_advice, m_list, m_curve}));
    layout()->setContentsMargins(2, 0, 2, 2);
    layout()->setSpacing(2);
    connect(&m_pack, &OpenPack::changed, this, &PackPanel::showLevels);
    connect(m_list, &QListWidget::activated, this, [this] { actionWithId(*this, "pack.edit")->trigger(); });
    connect(&desk, &LevelDesk::switched, this, [this] {
        if (const std::optional<std::size_t> place = m_pack.placeOf(m_desk.current()))
            m_list->setCurrentRow(static_cast<int>(*place));
    });
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, const QWidget* now) { followFocus(now); });
    showLevels();
}

PackPanel::~PackPanel() {
    // The list loses the focus as it is deleted, when the rest of the panel is already gone.
    qApp->disconnect(this);
}

void PackPanel::followFocus(const QWidget* focused) {
    // A menu or a dialog acts on whatever had the keyboard before it.
    if (focused != nullptr && !focused->inherits("QMenuBar") && (focused->window() == window() || focused == m_list))
        m_desk.workspace().focusCollection(focused == m_list);
}

QToolBar* PackPanel::makeEditBar() {
    QToolBar* bar = makeToolBar();
    for (const auto& [text, menu] : {std::pair{Tr::tr("Pack"), makeFileMenu()}, {Tr::tr("Add"), makeAddMenu()}}) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setMenu(menu);
        button->setPopupMode(QToolButton::InstantPopup);
        bar->addWidget(button);
    }
    const auto onSelected = [&](const QString& id, const QString& text, const QString& icon, const QKeySequence& keys,
                                const std::function<void(std::size_t)>& run) {
        QAction* action = makeAction(this, id, text, icon, keys, [this, run] {
            if (m_list->count() > 0)
                run(static_cast<std::size_t>(std::max(0, m_list->currentRow())));
        });
        action->setShortcutContext(Qt::WidgetShortcut);
        m_list->addAction(action);
        if (!icon.isEmpty())
            bar->addAction(action);
    };
    onSelected("pack.play", Tr::tr("Play in turn, from this level"), "slingshot", {},
               [this](std::size_t index) { playFrom(index); });
    onSelected("pack.edit", Tr::tr("Open in the editor"), {}, {}, [this](std::size_t index) {
        m_pack.show(index).disposable = false;
        m_canvas->setFocus();
    });
    onSelected("pack.rename", Tr::tr("Rename…"), {}, Qt::Key_F2, [this](std::size_t index) { rename(index); });
    onSelected("pack.earlier", Tr::tr("Move up"), "up", Qt::CTRL | Qt::Key_Up,
               [this](std::size_t) { moveSelected(-1); });
    onSelected("pack.later", Tr::tr("Move down"), "down", Qt::CTRL | Qt::Key_Down,
               [this](std::size_t) { moveSelected(1); });
    onSelected("pack.remove", Tr::tr("Remove from the pack"), "delete", QKeySequence::Delete,
               [this](std::size_t index) { m_pack.remove(index); });
    for (const auto& [name, action] : {std::pair{"undo", m_pack.history().createUndoAction(this)},
                                       {"redo", m_pack.history().createRedoAction(this)}}) {
        action->setObjectName(QString("pack.") + name);
        action->setIcon(iconNamed(name));
        bar->addAction(action);
    }
    return bar;
}

QMenu* PackPanel::makeAddMenu() {
    auto* menu = new QMenu(this);
    menu->addAction(makeAction(this, "pack.add", Tr::tr("The current level"), {}, {},
                               [this] { add(std::vector<DocumentHandle>{&m_desk.current()}); }));
    menu->addAction(makeAction(this, "pack.add-tabs", Tr::tr("Every open level"), {}, {}, [this] {
        std::vector<DocumentHandle> added;
        for (const std::unique_ptr<Document>& document : m_desk.workspace().documents())
            if (&document->project().game() == &birdsGame() && !document->project().birds().level.pieces.empty() &&
                document->home() == nullptr)
                added.emplace_back(document.get());
        add(added);
    }));
    menu->addAction(makeAction(this, "pack.add-gallery", Tr::tr("The gallery's selection"), {}, {}, [this] {
        Pack added;
        for (const GalleryItem& item : m_gallery->selectedItems())
            if (const auto* level = std::get_if<Level>(&item.content))
                added.push_back({.name = item.caption.toStdString(), .level = *level, .provenance = item.provenance});
        add(added);
    }));
    return menu;
}

QMenu* PackPanel::makeFileMenu() {
    auto* menu = new QMenu(this);
    const auto add = [&](const QString& id, const QString& text, std::function<void()> run) {
        menu->addAction(makeAction(this, id, text, {}, {}, std::move(run)));
    };
    add("pack.make", Tr::tr("Make a campaign…"), [this] { m_commands.makeCampaign(); });
    add("pack.new", Tr::tr("New, empty"), [this] { m_commands.startNew(); });
    add("pack.open", Tr::tr("Open…"), [this] {
        if (const QString file =
                QFileDialog::getOpenFileName(this, Tr::tr("Open a pack"), lastFolder(), filterOf(m_pack));
            !file.isEmpty())
            open(toPath(file));
    });
    add("pack.sort", Tr::tr("Sort by rating"), [this] { m_pack.sortByRating(); });
    add("pack.smooth", Tr::tr("Smooth the curve…"), [this] { m_commands.smooth(); });
    menu->addSeparator();
    add("pack.play-all", Tr::tr("Play from the first level"), [this] { playFrom(0); });
    add("pack.log", Tr::tr("Log attempts to a file…"), [this] { chooseLog(actionWithId(*this, "pack.log")); });
    menu->actions().back()->setCheckable(true);
    menu->addSeparator();
    add("pack.save", Tr::tr("Save"), [this] { save(this, &m_pack); });
    add("pack.save-as", Tr::tr("Save as…"), [this] { save(this, &m_pack, true); });
    add("pack.export", Tr::tr("Export to a folder…"), [this] { m_commands.exportAll(); });
    add("pack.send", Tr::tr("Send to Science Birds…"), [this] {
        actionWithId(*window(), "level.send")->trigger();
        choose(window()->findChild<QComboBox*>("levels to send"), "pack");
    });
    return menu;
}

template <class Levels>
void PackPanel::add(const Levels& added) {
    if (added.empty()) {
        emit m_desk.workspace().announced(Tr::tr("There is no level to add."));
        return;
    }
    const int place = m_list->currentRow() < 0 ? m_list->count() : m_list->currentRow() + 1;
    const std::size_t leftOut = m_pack.insert(static_cast<std::size_t>(place), added);
    m_list->setCurrentRow(place + static_cast<int>(added.size() - leftOut) - 1);
    m_list->setFocus();
    m_commands.report(leftOut);
}

void PackPanel::moveSelected(int by) {
    const int from = m_list->currentRow();
    const int to = from + by;
    if (from < 0 || to < 0 || to >= m_list->count())
        return;
    m_pack.move(static_cast<std::size_t>(from), static_cast<std::size_t>(to));
    m_list->setCurrentRow(to);
}

void PackPanel::rename(std::size_t index) {
    const std::string before = m_pack.at(index).name;
    const QString name =
        QInputDialog::getText(this, Tr::tr("Rename"), Tr::tr("The level's name"), QLineEdit::Normal, toQt(before))
            .simplified();
    if (!name.isEmpty() && index < m_pack.size() && m_pack.at(index).name == before)
        m_pack.rename(index, name.toStdString());
}

void PackPanel::playFrom(std::size_t index) {
    if (!waitUntilFinished(this, &m_pack) || index >= m_pack.size())
        return;
    const Pack levels = m_pack.levels();
    new PlayScreen(m_canvas->window(),
                   {levels, index, m_log, [this, levels](std::size_t level, const std::vector<Shot>& shots) {
                        return m_pack.keepSolution(levels[level].level, shots);
                    }});
}

void PackPanel::chooseLog(QAction* logs) {
    m_log = {};
    if (logs->isChecked())
        m_log.file =
            toPath(QFileDialog::getSaveFileName(this, Tr::tr("Add each attempt to"), lastFolder() + "/attempts.csv",
                                                Tr::tr("Table (*.csv)"), nullptr, QFileDialog::DontConfirmOverwrite));
    if (!m_log.file.empty())
        m_log.player =
            QInputDialog::getText(this, Tr::tr("Log attempts"), Tr::tr("The player's name or number, if any"))
                .toStdString();
    logs->setChecked(!m_log.file.empty());
}

void PackPanel::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(ContentDrag::in<Level>(event->mimeData()) != nullptr);
}

void PackPanel::dropEvent(QDropEvent* event) {
    if (const auto* level = ContentDrag::in<Level>(event->mimeData()))
        add(Pack{{event->mimeData()->objectName().toStdString(), *level}});
}

void PackPanel::showLevels() {
    const std::size_t count = m_pack.size();
    m_title->setText(m_pack.title() + (m_pack.modified() ? " – not saved" : m_pack.file().empty() ? "" : " – saved"));
    while (std::cmp_greater(m_list->count(), count))
        delete m_list->takeItem(m_list->count() - 1);
    m_pictured.resize(count);
    Series curve;
    for (std::size_t i = 0; i < count; ++i) {
        const PackLevel& entry = m_pack.at(i);
        QListWidgetItem* item =
            static_cast<int>(i) < m_list->count() ? m_list->item(static_cast<int>(i)) : new QListWidgetItem(m_list);
        if (std::exchange(m_pictured[i], entry.level) != entry.level || item->icon().isNull())
            item->setIcon(QPixmap::fromImage(renderLevel(entry.level, {kRowPicture * devicePixelRatioF(), true})));
        const QString verdict = m_pack.verdictAt(i);
        item->setText(QString("%1. ").arg(i + 1) + toQt(entry.name) + "\n" +
                      (verdict.isEmpty() ? Tr::tr("Checking…") : verdict) + "\n" + playTextOf(entry));
        item->setToolTip(plainTip(item->text()));
        if (entry.rating)
            curve.points.append({static_cast<double>(i + 1), *entry.rating});
    }
    m_advice->setVisible(count == 0);
    m_curve->setVisible(curve.points.size() > 1);
    m_curve->showLines({curve}, {}, Tr::tr("Rating"));
    if (curve.points.size() > 1) {
        m_curve->fixRange(Qt::Horizontal, 1, static_cast<double>(count), 2);
        m_curve->fixRange(Qt::Vertical, 0, 1, 2);
    }
}

} // namespace cairn::ui
