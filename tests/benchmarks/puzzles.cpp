#include "benchmarks/puzzles.h"

#include "benchmarks/timing.h"
#include "birds/analysis/pictures.h"
#include "birds/analysis/suggestions.h"
#include "birds/dataset/constructive.h"
#include "support/suite.h"

namespace cairn::test {
namespace {

/// The first castle with that many pieces, and four red birds.
Level sixtyPieces() {
    for (std::uint64_t index = 0;; ++index) {
        Level level = constructStructure(1, index, {.styles = {"castle"}});
        level.birds.assign(4, {});
        if (level.pieces.size() >= 60 && level.pieces.size() < 64)
            return level;
    }
}

/// Each counter is the time from the start.
void analysing(benchmark::State& state) {
    const Level level = sixtyPieces();
    while (state.KeepRunning()) {
        QElapsedTimer timer;
        timer.start();
        ShotMap map(numberedOpening(level));
        map.refine();
        benchmark::DoNotOptimize(Fan(map));
        state.counters["first_map_ms"] = static_cast<double>(timer.elapsed());
        while (!map.filled())
            map.refine();
        state.counters["2000_shots_ms"] = static_cast<double>(timer.elapsed());
        map.refine();
        benchmark::DoNotOptimize(analyse(map));
    }
}

void suggesting(benchmark::State& state, Direction direction) {
    const Level level = sixtyPieces();
    timeEach(state, 3, [&](std::size_t seed) {
        if (!Suggester(level, direction, Pins::Ignore, seed).next({}))
            state.SkipWithError("nothing was suggested");
    });
}

/// Each frame moves a piece and draws the canvas, while the analysis of the last edit has both cores.
void editingWhileAnalysing(benchmark::State& state) {
    Designer designer;
    quieten(designer);
    designer.window.workspace().add(GameProject::of(sixtyPieces()));
    designer.press(Qt::Key_V);
    designer.press(Qt::Key_A);
    designer.document().select({designer.document().level().pieces.size() - 1});
    std::vector<double> frames;
    while (state.KeepRunning())
        for (int frame = 0; frame < 120; ++frame) {
            QTest::qWait(frame % 20 == 1 ? 600 : 16);
            QElapsedTimer timer;
            timer.start();
            if (frame % 20 == 0)
                QTest::keyClick(designer.find("level"), frame % 40 == 0 ? Qt::Key_Right : Qt::Key_Left);
            designer.find("level")->repaint();
            frames.push_back(static_cast<double>(timer.nsecsElapsed()) / 1e6);
        }
    std::ranges::sort(frames);
    state.counters["median_ms"] = frames[frames.size() / 2];
    state.counters["worst_ms"] = frames.back();
}

void firstWholeLevel(benchmark::State& state) {
    Designer designer;
    quieten(designer);
    auto* gallery = dynamic_cast<ui::GalleryPanel*>(designer.find<QDockWidget>("dock.gallery")->widget());
    const QAbstractItemModel* items = designer.find<ui::GalleryView>("gallery")->model();
    timeEach(state, 7, [&](std::size_t round) {
        if (round == 0)
            gallery->showWholeLevels(kDefaultBuilder);
        else
            gallery->findChild<QSpinBox*>()->stepUp();
        benchmark::DoNotOptimize(Designer::until([&] { return items->rowCount() > 0; }));
    });
}

} // namespace

void addPuzzleBenchmarks(const AddBenchmark& add) {
    add("puzzle/findings", analysing);
    add("puzzle/harder", [](benchmark::State& state) { suggesting(state, Direction::Harder); });
    add("puzzle/easier", [](benchmark::State& state) { suggesting(state, Direction::Easier); });
    add("window/analysing", editingWhileAnalysing);
    add("window/whole-level", firstWholeLevel);
}

} // namespace cairn::test
