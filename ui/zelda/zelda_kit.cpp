#include "zelda/zelda_kit.h"

#include "zelda/zelda_pane.h"

namespace cairn::ui {
namespace {

class ZeldaKit : public GameKit {
public:
    ZeldaKit()
        : GameKit(zeldaGame(), {.hint = "Try: paint tiles (keys 1 to 8; the right button erases) · double-click in the "
                                        "gallery · draw five levels, then Research > Train a model",
                                .keys = "1 to 8 choose a tile, and U draws rectangles. The right button erases.",
                                .likeMine = "Like my level"}) {}

    [[nodiscard]] Editor makeEditor(const Shell& shell) const override { return {new ZeldaPane(shell.workspace)}; }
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
