#include "doom/doom_kit.h"

#include "common/text.h"
#include "doom/catalogue.h"
#include "doom/doom_pane.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

class DoomKit : public GameKit {
public:
    DoomKit()
        : GameKit(doomGame(),
                  {.hint = Tr::tr("Try: set features or sketch rooms, then Generate · double-click in the gallery "
                                  "· drag things on the plan · open a WAD · Ctrl+E exports"),
                   .keys = Tr::tr(
                       "Drag in the sketch to draw rooms. The right button erases.\nThe wheel zooms the "
                       "plan, and the middle button pans.\nDrag a thing to move it. The right button removes it.\nPage "
                       "Up and Page Down pick a thing, the arrows move it, Insert adds one and Delete removes it."),
                   .measures = {{"diameter", Tr::tr("Size")},
                                {"major-axis", Tr::tr("Length")},
                                {"minor-axis", Tr::tr("Breadth")},
                                {"solidity", Tr::tr("Compactness")},
                                {"skewness", Tr::tr("A few great halls")},
                                {"kurtosis", Tr::tr("Mixed room sizes")}},
                   .icon = "plan",
                   .models = {{"doom-gan", Tr::tr("DOOM maps")}}}) {}

    [[nodiscard]] Editor makeEditor(const Shell& shell) const override {
        auto* pane = new DoomPane(shell.workspace, &shell.gallery);
        return {.canvas = pane, .beginBlank = [pane] { pane->beginBlank(); }};
    }
    [[nodiscard]] QString describe(const Content& content) const override {
        const auto countOfKind = [&](doom::ThingKind kind) {
            return static_cast<std::size_t>(
                std::ranges::count(std::get<doom::Map>(content).things, kind,
                                   [](const doom::Thing& thing) { return doom::groupOf(thing.type).kind; }));
        };
        return toQt(counted(countOfKind(doom::ThingKind::Monster), "monster") + ", " +
                    counted(countOfKind(doom::ThingKind::Key), "key"));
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
