#include "birds/canvas/arrange_actions.h"

#include "birds/canvas/arranging.h"
#include "birds/canvas/edit_actions.h"
#include "widgets/controls.h"

#include "birds/level/terrain.h"
#include <QMenu>

namespace cairn::ui {
namespace {

QMenu* makeAlignMenu(LevelDesk& desk, QWidget* owner) {
    auto* menu = new QMenu(Tr::tr("Ali&gn and distribute"), owner);
    menu->menuAction()->setObjectName("edit.align");
    for (const auto& [id, text, upward, share] : {std::tuple{"left", Tr::tr("Align &left sides"), false, 0.0},
                                                  {"centre", Tr::tr("Align &centres"), false, 0.5},
                                                  {"right", Tr::tr("Align &right sides"), false, 1.0},
                                                  {"bottom", Tr::tr("Align &bottoms"), true, 0.0},
                                                  {"middle", Tr::tr("Align &middles"), true, 0.5},
                                                  {"top", Tr::tr("Align &tops"), true, 1.0}})
        menu->addAction(
            makeAction(menu, QString("edit.align-") + id, text, {}, {}, [&desk, vertical = upward, at = share] {
                changeSelected(desk.current(), Tr::tr("Align"),
                               [&](std::vector<Piece>& pieces) { align(pieces, vertical, at); });
            }));
    menu->addSeparator();
    for (const bool vertical : {false, true})
        menu->addAction(makeAction(
            menu, vertical ? "edit.distribute-upward" : "edit.distribute-sideways",
            vertical ? Tr::tr("Equal gaps &upward") : Tr::tr("Equal gaps &sideways"), {}, {}, [&desk, vertical] {
                changeSelected(desk.current(), Tr::tr("Distribute"),
                               [&](std::vector<Piece>& pieces) { distribute(pieces, vertical); });
            }));
    return menu;
}

} // namespace

QList<QAction*> makeArrangeActions(LevelDesk& desk, LevelCanvas* canvas) {
    const auto isPinned = [](const Piece& piece) { return piece.hold == Hold::Pinned; };
    QAction* pin = makeAction(canvas, "edit.pin", Tr::tr("P&inned"), "pin", Qt::Key_I, [&desk, isPinned] {
        const bool pinned = std::ranges::all_of(desk.current().selectedPieces(), isPinned);
        changeSelected(desk.current(), pinned ? Tr::tr("Unpin") : Tr::tr("Pin"), [&](std::vector<Piece>& pieces) {
            for (Piece& piece : pieces)
                piece.hold = pinned && piece.kind() != PieceKind::Platform ? Hold::Loose : Hold::Pinned;
        });
    });
    pin->setCheckable(true);
    pin->setToolTip(Tr::tr("Pinned (I): painting and decoder settings never change a pinned piece"));
    const auto regroup = [&desk](const QString& name, int group) {
        changeSelected(desk.current(), name, [&](std::vector<Piece>& pieces) {
            for (Piece& piece : pieces) {
                piece.group = group;
                piece.hold = group != 0 ? Hold::Pinned : piece.hold;
            }
        });
    };
    QAction* group = makeAction(canvas, "edit.group", Tr::tr("&Group"), {}, Qt::CTRL | Qt::Key_G,
                                [&desk, regroup] { regroup(Tr::tr("Group"), desk.current().freeGroup()); });
    QAction* ungroup = makeAction(canvas, "edit.ungroup", Tr::tr("U&ngroup"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_G,
                                  [regroup] { regroup(Tr::tr("Ungroup"), 0); });
    QAction* split = makeAction(canvas, "edit.split-platforms", Tr::tr("Split long plat&forms"), {}, {}, [&desk] {
        Level level = desk.current().level();
        level.pieces.clear();
        for (const Piece& piece : desk.current().level().pieces)
            std::ranges::move(tiled(piece), std::back_inserter(level.pieces));
        if (level.pieces.size() <= kMaxPieces)
            desk.current().changeLevel(Tr::tr("Split long platforms"), std::move(level));
        else
            emit desk.workspace().announced(Tr::tr("That would make more pieces than a level can hold."));
    });
    split->setToolTip(Tr::tr("The game stretches one picture over each platform, so a long one looks smeared"));
    QAction* aligning = makeAlignMenu(desk, canvas)->menuAction();
    QObject::connect(&desk, &LevelDesk::changed, canvas, [=, &desk] {
        const std::vector<Piece> pieces = desk.current().selectedPieces();
        pin->setEnabled(countOf(pieces, PieceKind::Platform) < pieces.size());
        pin->setChecked(pin->isEnabled() && std::ranges::all_of(pieces, isPinned));
        group->setEnabled(pieces.size() > 1);
        ungroup->setEnabled(std::ranges::count(pieces, 0, &Piece::group) < std::ssize(pieces));
        aligning->setEnabled(pieces.size() > 1);
        split->setEnabled(std::ranges::any_of(desk.current().level().pieces, isSmeared));
    });
    return {pin, group, ungroup, aligning, split};
}

} // namespace cairn::ui
