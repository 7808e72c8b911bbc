#include "doom/doom_kit.h"

#include "doom/doom_pane.h"

namespace cairn::ui {
namespace {

class DoomKit : public GameKit {
public:
    DoomKit()
        : GameKit(doomGame(),
                  {.hint = "Try: set features or sketch rooms, then Generate · double-click in the gallery "
                           "· open a WAD · Ctrl+E exports",
                   .keys = "Drag in the sketch to draw rooms. The right button erases.\nThe wheel zooms the "
                           "plan, and the middle button pans.",
                   .measures = {{"diameter", "Size"},
                                {"major-axis", "Length"},
                                {"minor-axis", "Breadth"},
                                {"solidity", "Compactness"},
                                {"skewness", "A few great halls"},
                                {"kurtosis", "Mixed room sizes"}}}) {}

    [[nodiscard]] Editor makeEditor(const Shell& shell) const override {
        return {new DoomPane(shell.workspace, &shell.gallery)};
    }
    /// The outline and the sliders that a map was asked for with stay at hand.
    void carryOver(const GameProject& from, GameProject& to) const override {
        to.sketch = from.sketch;
        to.wishes = from.wishes;
    }
};

} // namespace

const GameKit& doomKit() {
    static const DoomKit kit;
    return kit;
}

} // namespace cairn::ui
