#include "canvas/edit_actions.h"

#include "canvas/arranging.h"
#include "level/xml.h"
#include "widgets/controls.h"

namespace cairn::ui {
namespace {

Level withoutSelection(const Document& document) {
    Level level = document.level();
    for (auto index = document.selection().rbegin(); index != document.selection().rend(); ++index)
        level.pieces.erase(level.pieces.begin() + static_cast<long>(*index));
    return level;
}

void copySelection(const Document& document) {
    auto* data = new QMimeData;
    const QByteArray xml = QByteArray::fromStdString(toXml(levelOf(document.selectedPieces())));
    data->setData(kLevelMimeType, xml);
    data->setText(QString::fromUtf8(xml));
    QApplication::clipboard()->setMimeData(data);
}

/// Where they were, or else at the first free place to the right.
void addBeside(Document& document, const QString& name, std::vector<Piece> pieces) {
    std::vector<Box> taken;
    for (const Piece& piece : document.level().pieces)
        taken.push_back(boundsOf(piece));
    std::ranges::sort(taken, {}, &Box::left);
    const Box box = boundsOf(pieces);
    double shift = 0;
    for (const Box& other : taken)
        if (other.overlaps(box.moved(shift, 0), kMaxOverlap))
            shift = other.right - box.left;
    translate(pieces, shift, 0);
    document.addPieces(name, pieces);
}

void addClipboardActions(QMenu* menu, Workspace& workspace, QList<QAction*>& needSelection) {
    needSelection << makeAction(menu, "Cu&t", {}, QKeySequence::Cut, [&] {
        copySelection(workspace.current());
        workspace.current().changeLevel("Cut", withoutSelection(workspace.current()));
    }) << makeAction(menu, "&Copy", {}, QKeySequence::Copy, [&] { copySelection(workspace.current()); });
    menu->addActions(needSelection);
    menu->addAction(makeAction(menu, "&Paste", {}, QKeySequence::Paste, [&workspace, menu] {
        if (const QString text = QApplication::clipboard()->text(); text.contains("<Level"))
            attempt(menu->parentWidget(), [&] {
                addBeside(workspace.current(), "Paste", parseLevel(text.toStdString(), "the clipboard").pieces);
            });
    }));
    menu->addAction(makeAction(menu, "Select &all", {}, QKeySequence::SelectAll, [&] {
        Selection all;
        while (all.size() < workspace.current().level().pieces.size())
            all.insert(all.size());
        workspace.current().select(std::move(all));
    }));
}

void addNudges(Workspace& workspace, LevelCanvas* canvas) {
    constexpr double kNudge = 0.01;
    for (const auto& [key, way] : {std::pair{Qt::Key_Left, Point{-1, 0}},
                                   {Qt::Key_Right, {1, 0}},
                                   {Qt::Key_Up, {0, 1}},
                                   {Qt::Key_Down, {0, -1}}}) {
        for (const auto& [modifier, step] : {std::pair{Qt::NoModifier, kNudge}, {Qt::ShiftModifier, 10 * kNudge}}) {
            QAction* nudge =
                makeAction(canvas, "Nudge", {}, QKeyCombination(modifier, key),
                           [&workspace, by = Point{way.x * step, way.y * step}] {
                               changeSelected(workspace.current(), "Nudge",
                                              [&](std::vector<Piece>& pieces) { translate(pieces, by.x, by.y); });
                           });
            nudge->setShortcutContext(Qt::WidgetShortcut);
            canvas->addAction(nudge);
        }
    }
}

} // namespace

void changeSelected(Document& document, const QString& name, const std::function<void(std::vector<Piece>&)>& change) {
    std::vector<Piece> pieces = document.selectedPieces();
    if (pieces.empty())
        return;
    change(pieces);
    Level level = document.level();
    auto piece = pieces.begin();
    for (const std::size_t index : document.selection())
        level.pieces[index] = *piece++;
    document.changeLevel(name, std::move(level), document.selection());
}

void addEditActions(QMenu* menu, Workspace& workspace, LevelCanvas* canvas) {
    QList<QAction*> needSelection;
    addClipboardActions(menu, workspace, needSelection);
    menu->addSeparator();
    const auto add = [&](const QString& text, const QString& icon, const QKeySequence& keys,
                         const std::function<void(Document&)>& run) {
        needSelection << makeAction(menu, text, icon, keys, [&workspace, run] { run(workspace.current()); });
        menu->addAction(needSelection.back());
    };
    add("D&uplicate", "similar", Qt::CTRL | Qt::Key_D,
        [](Document& document) { addBeside(document, "Duplicate", document.selectedPieces()); });
    add("&Delete", "delete", QKeySequence::Delete,
        [](Document& document) { document.changeLevel("Delete", withoutSelection(document)); });
    add("&Flip", "flip", Qt::Key_H, [](Document& document) { changeSelected(document, "Flip", flipTogether); });
    add("Drop onto support", {}, Qt::Key_End, [](Document& document) {
        changeSelected(document, "Drop",
                       [&](std::vector<Piece>& pieces) { dropOnto(pieces, withoutSelection(document).pieces); });
    });
    for (const auto& [text, keys, angle] : {std::tuple{"&Rotate", "R", 90.0}, {"Rotate a little", "Shift+R", 15.0}}) {
        menu->addAction(makeAction(menu, text, "rotate", QKeySequence(keys), [&workspace, canvas, degrees = angle] {
            if (!canvas->tool().rotate(degrees))
                changeSelected(workspace.current(), "Rotate",
                               [&](std::vector<Piece>& pieces) { rotateTogether(pieces, degrees); });
            canvas->update();
        }));
    }
    addNudges(workspace, canvas);
    QObject::connect(&workspace, &Workspace::changed, menu, [&workspace, needSelection] {
        for (QAction* action : needSelection)
            action->setEnabled(!workspace.current().selection().empty());
    });
}

} // namespace cairn::ui
