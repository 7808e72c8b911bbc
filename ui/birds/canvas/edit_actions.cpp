#include "birds/canvas/edit_actions.h"

#include "birds/canvas/arrange_actions.h"
#include "birds/canvas/arranging.h"
#include "birds/canvas/select_tool.h"
#include "birds/level/xml.h"
#include "widgets/controls.h"

#include <QMenu>

namespace cairn::ui {
namespace {

Level withoutSelection(const LevelDocument& document) {
    Level level = document.level();
    for (auto index = document.selection().rbegin(); index != document.selection().rend(); ++index)
        level.pieces.erase(level.pieces.begin() + static_cast<long>(*index));
    return level;
}

void copySelection(const LevelDocument& document) {
    auto* data = new QMimeData;
    const QByteArray xml = QByteArray::fromStdString(toXml(levelOf(document.selectedPieces())));
    data->setData(kLevelMimeType, xml);
    data->setText(QString::fromUtf8(xml));
    QApplication::clipboard()->setMimeData(data);
}

/// Where they were, or else at the first free place to the right.
void addBeside(LevelDocument& document, const QString& name, std::vector<Piece> pieces) {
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

/// Under the pointer if that is over the level.
void paste(LevelDocument& document, const LevelCanvas& canvas, std::vector<Piece> pieces) {
    if (!canvas.pointer() || pieces.empty()) {
        addBeside(document, Tr::tr("Paste"), std::move(pieces));
        return;
    }
    const Point middle = boundsOf(pieces).centre();
    translate(pieces, canvas.pointer()->at.x - middle.x, canvas.pointer()->at.y - middle.y);
    if (countOf(pieces, PieceKind::Platform) == 0)
        dropOnto(pieces, document.level().pieces);
    document.addPieces(Tr::tr("Paste"), std::move(pieces));
}

QList<QAction*> clipboardActions(LevelCanvas* owner, LevelDesk& desk, QList<QAction*>& needSelection) {
    needSelection << makeAction(owner, "edit.cut", Tr::tr("Cu&t"), {}, QKeySequence::Cut, [&] {
        copySelection(desk.current());
        desk.current().changeLevel(Tr::tr("Cut"), withoutSelection(desk.current()));
    }) << makeAction(owner, "edit.copy", Tr::tr("&Copy"), {}, QKeySequence::Copy, [&] {
        copySelection(desk.current());
    });
    QList<QAction*> actions = needSelection;
    actions.append(makeAction(owner, "edit.paste", Tr::tr("&Paste"), {}, QKeySequence::Paste, [&desk, owner] {
        if (const QString text = QApplication::clipboard()->text(); text.contains(QString("<Level")))
            attempt(owner,
                    [&] { paste(desk.current(), *owner, parseLevel(text.toStdString(), "the clipboard").pieces); });
    }));
    actions.append(makeAction(owner, "edit.select-all", Tr::tr("Select &all"), {}, QKeySequence::SelectAll, [&] {
        Selection all;
        while (all.size() < desk.current().level().pieces.size())
            all.insert(all.size());
        desk.current().select(std::move(all));
    }));
    return actions;
}

void addNudges(LevelDesk& desk, LevelCanvas* canvas) {
    constexpr double kNudge = 0.01;
    for (const auto& [key, way] : {std::pair{Qt::Key_Left, Point{-1, 0}},
                                   {Qt::Key_Right, {1, 0}},
                                   {Qt::Key_Up, {0, 1}},
                                   {Qt::Key_Down, {0, -1}}}) {
        for (const auto& [modifier, step] : {std::pair{Qt::NoModifier, kNudge}, {Qt::ShiftModifier, 10 * kNudge}}) {
            QAction* nudge =
                makeAction(canvas, "edit.nudge", Tr::tr("Nudge"), {}, QKeyCombination(modifier, key),
                           [&desk, canvas, by = Point{way.x * step, way.y * step}] {
                               if (!canvas->tool().nudge(by))
                                   changeSelected(desk.current(), Tr::tr("Nudge"),
                                                  [&](std::vector<Piece>& pieces) { translate(pieces, by.x, by.y); });
                               canvas->update();
                           });
            nudge->setShortcutContext(Qt::WidgetShortcut);
            canvas->addAction(nudge);
        }
    }
}

} // namespace

void changeSelected(LevelDocument& document, const QString& name,
                    const std::function<void(std::vector<Piece>&)>& change) {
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

QList<QAction*> makeEditActions(LevelDesk& desk, LevelCanvas* canvas) {
    LevelCanvas* owner = canvas;
    QList<QAction*> needSelection;
    QList<QAction*> actions = clipboardActions(owner, desk, needSelection);
    actions << nullptr;
    const auto add = [&](const QString& id, const QString& text, const QString& icon, const QKeySequence& keys,
                         const std::function<void(LevelDocument&)>& run) {
        needSelection << makeAction(owner, id, text, icon, keys, [&desk, run] { run(desk.current()); });
        actions.append(needSelection.back());
    };
    add("edit.duplicate", Tr::tr("D&uplicate"), "similar", Qt::CTRL | Qt::Key_D,
        [](LevelDocument& document) { addBeside(document, Tr::tr("Duplicate"), document.selectedPieces()); });
    add("edit.delete", Tr::tr("&Delete"), "delete", QKeySequence::Delete, [canvas](LevelDocument& document) {
        if (!canvas->tool().remove())
            document.changeLevel(Tr::tr("Delete"), withoutSelection(document));
    });
    add("edit.flip", Tr::tr("&Flip"), "flip", Qt::Key_H,
        [](LevelDocument& document) { changeSelected(document, Tr::tr("Flip"), flipTogether); });
    add("edit.drop", Tr::tr("Drop onto support"), {}, Qt::Key_End, [](LevelDocument& document) {
        changeSelected(document, Tr::tr("Drop"),
                       [&](std::vector<Piece>& pieces) { dropOnto(pieces, withoutSelection(document).pieces); });
    });
    for (const auto& [id, text, keys, angle] : {std::tuple{"edit.rotate", Tr::tr("&Rotate"), "R", 90.0},
                                                {"edit.tilt", Tr::tr("Rotate a little"), "Shift+R", 15.0}}) {
        actions.append(makeAction(owner, id, text, "rotate", QKeySequence(keys), [&desk, canvas, degrees = angle] {
            if (!canvas->tool().rotate(degrees))
                changeSelected(desk.current(), Tr::tr("Rotate"),
                               [&](std::vector<Piece>& pieces) { rotateTogether(pieces, degrees); });
            canvas->update();
        }));
    }
    actions << nullptr << makeArrangeActions(desk, canvas);
    // These keys act on the pieces only while the canvas or their list has the keyboard.
    for (QAction* action : actions) {
        if (action != nullptr) {
            action->setShortcutContext(Qt::WidgetShortcut);
            canvas->addAction(action);
        }
    }
    addNudges(desk, canvas);
    QObject::connect(&desk, &LevelDesk::changed, owner, [&desk, canvas, needSelection] {
        for (QAction* action : needSelection)
            action->setEnabled(!desk.current().selection().empty() ||
                               (action->objectName() == "edit.delete" && canvas->tool().id() == "tool.terrain"));
    });
    return actions;
}

void showContextMenu(LevelDesk& desk, LevelCanvas* canvas, const QList<QAction*>& actions, QPoint globalPosition) {
    LevelDocument& document = desk.current();
    const std::optional<std::size_t> hit =
        canvas->pointer() ? pieceAt(document.level().pieces, canvas->pointer()->at) : std::nullopt;
    if (hit && !document.selection().contains(*hit))
        document.select(withGroups({*hit}, document.level().pieces));
    auto* menu = new QMenu(canvas);
    menu->setObjectName("level menu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (QAction* action : actions) {
        if (action == nullptr)
            menu->addSeparator();
        else if (action->isEnabled())
            menu->addAction(action);
    }
    menu->popup(globalPosition);
}

} // namespace cairn::ui
