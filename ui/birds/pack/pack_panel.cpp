#include "birds/pack/pack_panel.h"

#include "birds/play/slingshot_tool.h"
#include "birds/render/level_picture.h"
#include "common/text.h"
#include "document/content_drag.h"
#include "document/saving.h"

#include <QApplication>

namespace cairn::ui {
namespace {

constexpr QSize kRowPicture(104, 52);
QString playTextOf(const PackLevel& entry) {
    if (!entry.rating)
        return {};
    const QString text =
        entry.solution.empty() ? "No win found" : QString("Difficulty %1").arg(*entry.rating, 0, 'f', 2);
    return entry.outdated ? text + " (out of date)" : text;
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
    m_list->setObjectName("pack");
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

void PackPanel::followFocus(const QWidget* focused) {
    // A menu or a dialog acts on whatever had the keyboard before it.
    if (focused != nullptr && !focused->inherits("QMenuBar") && (focused->window() == window() || focused == m_list))
        m_desk.workspace().focusCollection(focused == m_list);
}

QToolBar* PackPanel::makeEditBar() {
    QToolBar* bar = makeToolBar();
    for (const auto& [text, menu] : {std::pair{"Pack", makeFileMenu()}, {"Add", makeAddMenu()}}) {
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
    onSelected("pack.play", "Play in turn, from this level", "slingshot", {},
               [this](std::size_t index) { playFrom(index); });
    onSelected("pack.edit", "Open in the editor", {}, {}, [this](std::size_t index) {
        m_pack.show(index).disposable = false;
        m_canvas->setFocus();
    });
    onSelected("pack.rename", "Rename…", {}, Qt::Key_F2, [this](std::size_t index) { rename(index); });
    onSelected("pack.earlier", "Earlier", "back", Qt::CTRL | Qt::Key_Up, [this](std::size_t) { moveSelected(-1); });
    onSelected("pack.later", "Later", "forward", Qt::CTRL | Qt::Key_Down, [this](std::size_t) { moveSelected(1); });
    onSelected("pack.remove", "Remove from the pack", "delete", QKeySequence::Delete,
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
    menu->addAction(makeAction(this, "pack.add", "The current level", {}, {},
                               [this] { add(std::vector<DocumentHandle>{&m_desk.current()}); }));
    menu->addAction(makeAction(this, "pack.add-tabs", "Every open level", {}, {}, [this] {
        std::vector<DocumentHandle> added;
        for (const std::unique_ptr<Document>& document : m_desk.workspace().documents())
            if (&document->project().game() == &birdsGame() && !document->project().birds().level.pieces.empty() &&
                document->home() == nullptr)
                added.emplace_back(document.get());
        add(added);
    }));
    menu->addAction(makeAction(this, "pack.add-gallery", "The gallery's selection", {}, {}, [this] {
        Pack added;
        for (const GalleryItem& item : m_gallery->selectedItems())
            if (const auto* level = std::get_if<Level>(&item.content))
                added.push_back({.name = item.provenance.label, .level = *level, .provenance = item.provenance});
        add(added);
    }));
    return menu;
}

QMenu* PackPanel::makeFileMenu() {
    auto* menu = new QMenu(this);
    const auto add = [&](const QString& id, const QString& text, std::function<void()> run) {
        menu->addAction(makeAction(this, id, text, {}, {}, std::move(run)));
    };
    add("pack.make", "Make a campaign…", [this] { m_commands.makeCampaign(); });
    add("pack.new", "New, empty", [this] { m_commands.startNew(); });
    add("pack.open", "Open…", [this] {
        if (const QString file = QFileDialog::getOpenFileName(this, "Open a pack", lastFolder(), filterOf(m_pack));
            !file.isEmpty())
            open(toPath(file));
    });
    add("pack.sort", "Sort by difficulty", [this] { m_pack.sortByRating(); });
    add("pack.smooth", "Smooth the curve…", [this] { m_commands.smooth(); });
    menu->addSeparator();
    add("pack.save", "Save", [this] { save(this, &m_pack); });
    add("pack.save-as", "Save as…", [this] { save(this, &m_pack, true); });
    add("pack.export", "Export to a folder…", [this] { m_commands.exportAll(); });
    add("pack.send", "Send to Science Birds…", [this] {
        actionWithId(*window(), "level.send")->trigger();
        window()->findChild<QComboBox*>("levels to send")->setCurrentText("The pack");
    });
    return menu;
}

template <class Levels>
void PackPanel::add(const Levels& added) {
    if (added.empty()) {
        emit m_desk.workspace().announced("There is no level to add.");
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
        QInputDialog::getText(this, "Rename", "The level's name", QLineEdit::Normal, toQt(before)).simplified();
    if (!name.isEmpty() && index < m_pack.size() && m_pack.at(index).name == before)
        m_pack.rename(index, name.toStdString());
}

void PackPanel::playFrom(std::size_t index) {
    constexpr std::chrono::milliseconds kPause(1500);
    if (index >= m_pack.size()) {
        emit m_desk.workspace().announced("That was the pack's last level.");
        return;
    }
    m_list->setCurrentRow(static_cast<int>(index));
    // A tab that is only opened to be played gives way to the next.
    std::set<const Document*> open;
    for (const std::unique_ptr<Document>& document : m_desk.workspace().documents())
        open.insert(document.get());
    if (Document& document = m_pack.show(index); !open.contains(&document))
        document.disposable = true;
    actionWithId(*window(), "level.play")->trigger();
    auto* tool = dynamic_cast<SlingshotTool*>(&m_canvas->tool());
    connect(tool, &SlingshotTool::ended, this, [=, this](bool won) {
        // In two steps, since the next level ends this tool.
        QTimer::singleShot(kPause, tool,
                           [=, this] { QTimer::singleShot(0, this, [=, this] { playFrom(index + (won ? 1 : 0)); }); });
    });
}

void PackPanel::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(ContentDrag::in<Level>(event->mimeData()) != nullptr);
}

void PackPanel::dropEvent(QDropEvent* event) {
    if (const auto* level = ContentDrag::in<Level>(event->mimeData()))
        add(Pack{{"From the gallery", *level}});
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
                      (verdict.isEmpty() ? "Checking…" : verdict) + "\n" + playTextOf(entry));
        item->setToolTip(plainTip(item->text()));
        if (entry.rating)
            curve.points.append({static_cast<double>(i + 1), *entry.rating});
    }
    m_advice->setVisible(count == 0);
    m_curve->setVisible(curve.points.size() > 1);
    m_curve->showLines({curve}, {}, "Difficulty");
    if (curve.points.size() > 1) {
        m_curve->fixRange(Qt::Horizontal, 1, static_cast<double>(count), 2);
        m_curve->fixRange(Qt::Vertical, 0, 1, 2);
    }
}

} // namespace cairn::ui
