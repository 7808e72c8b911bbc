#include "zelda/zelda_kit.h"

#include "widgets/tr.h"
#include "zelda/rules.h"
#include "zelda/zelda_pane.h"

namespace cairn::ui {
namespace {

class ZeldaKit : public GameKit {
public:
    ZeldaKit()
        : GameKit(zeldaGame(),
                  {.hint = Tr::tr("Try: paint tiles (keys 1 to 8; the right button erases) · double-click in the "
                                  "gallery · P plays · draw five levels, then Level > Teach it my style"),
                   .keys = Tr::tr("1 to 8 choose a tile, and U draws rectangles. The right button erases.\nP "
                                  "plays: the arrows turn and move, and Space strikes."),
                   .likeMine = Tr::tr("Like my level"),
                   .icon = "sword",
                   .models = {{"zelda-gan", Tr::tr("Zelda dungeons")}}}) {}

    [[nodiscard]] Editor makeEditor(const Shell& shell) const override {
        auto* pane = new ZeldaPane(shell.workspace);
        return {.canvas = pane, .menus = {{"level", {actionWithId(*pane, "dungeon.play")}}}};
    }
    [[nodiscard]] QString describe(const Content& content) const override {
        const auto& dungeon = std::get<zelda::Dungeon>(content);
        return Tr::tr("%1 steps, %2 enemies").arg(zelda::check(dungeon).steps()).arg(zelda::countEnemies(dungeon));
    }
    [[nodiscard]] Labels shapeToFollow(const GameProject& project) const override {
        return game.outline(project.content());
    }
    [[nodiscard]] bool learnsFromFew() const override { return true; }
};

} // namespace

const GameKit& zeldaKit() {
    static const ZeldaKit kit;
    return kit;
}

} // namespace cairn::ui
