#include "benchmarks/commands.h"
#include "benchmarks/puzzles.h"
#include "benchmarks/timing.h"
#include "benchmarks/training.h"
#include "birds/dataset/constructive.h"
#include "birds/design/architect.h"
#include "birds/level/xml.h"
#include "birds/offers/offer_panel.h"
#include "birds/play/agents.h"
#include "birds/study/tuning.h"
#include "common/parallel.h"
#include "support/designer_driver.h"
#include "support/doodles.h"

namespace cairn::test {
namespace {

constexpr std::size_t kSamples = 60;

const Generator& shipped() {
    static const Generator generator(findModel(kDefaultModel));
    return generator;
}

void network(benchmark::State& state) {
    const Generator& generator = shipped();
    timeEach(state, kSamples,
             [&](std::size_t i) { benchmark::DoNotOptimize(generator.imageOf(generator.noiseOf(1, i))); });
}

void decoding(benchmark::State& state, const char* decoder) {
    std::vector<Image> images;
    for (std::size_t i = 0; i < kSamples; ++i)
        images.push_back(shipped().exported(shipped().imageOf(shipped().noiseOf(1, i))));
    timeEach(state, kSamples,
             [&](std::size_t i) { benchmark::DoNotOptimize(decode(images[i], defaultEncoding(), {decoder})); });
}

std::vector<Level> structures(std::size_t count) {
    std::vector<Level> levels;
    for (std::size_t i = 0; i < count; ++i)
        levels.push_back(constructStructure(1, i));
    return levels;
}

void simulation(benchmark::State& state) {
    const std::vector<Level> levels = structures(kSamples);
    timeEach(state, kSamples, [&](std::size_t i) { benchmark::DoNotOptimize(simulate(levels[i])); });
}

void planning(benchmark::State& state) {
    const std::vector<Level> levels = structures(15);
    timeEach(state, levels.size(), [&](std::size_t i) { benchmark::DoNotOptimize(playPlanned(levels[i])); });
}

void thesisGridSearch(benchmark::State& state) {
    const Scratch folder;
    timeEach(state, 1, [&](std::size_t) { tune({}, folder / ""); });
}

void strokeToStructure(benchmark::State& state) {
    Designer designer;
    quieten(designer);
    designer.press(Qt::Key_N, Qt::ControlModifier);
    designer.press(Qt::Key_B);
    // Two houses of two storeys under a roof, a stroke at a time.
    std::vector<Polygon> strokes;
    for (const double x : {-2.0, 2.5}) {
        for (const double y : {-3.5, -1.7})
            strokes.insert(
                strokes.end(),
                {{{x, y + 0.1}, {x, y + 1.5}}, {{x + 3, y + 0.1}, {x + 3, y + 1.5}}, {{x, y + 1.7}, {x + 3, y + 1.7}}});
        strokes.push_back({{x, 0.2}, {x + 1.5, 1.6}, {x + 3, 0.2}});
    }
    timeEach(state, strokes.size(), [&](std::size_t i) {
        designer.trace(strokes[i]);
        while (designer.document().state().pending && !designer.document().state().pending->sketched)
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        QApplication::processEvents();
    });
}

void strokeToFirstWay(benchmark::State& state) {
    Designer designer;
    quieten(designer);
    designer.press(Qt::Key_N, Qt::ControlModifier);
    Lines strokes = houseLines();
    const std::size_t first = strokes.size();
    std::ranges::copy(lorryLines(), std::back_inserter(strokes));
    timeEach(state, strokes.size(), [&](std::size_t i) {
        if (i == 0 || i == first)
            designer.press(Qt::Key_D);
        Polygon line = strokes[i];
        for (Point& point : line)
            point.y += kGroundY;
        designer.trace(line);
        while (designer.find<ui::OfferPanel>("offer panel")->ways().empty())
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    });
}

void doodleToBuilding(benchmark::State& state) {
    const std::array doodles{doodleOf(houseLines()), doodleOf(lorryLines())};
    timeEach(state, 8, [&](std::size_t i) { benchmark::DoNotOptimize(Architect(doodles[i % 2]).design(1, i)); });
}

void pictureToLevel(benchmark::State& state) {
    const std::vector<Path> files = listFiles(Path(CAIRN_RESOURCES) / "sketches", imageExtensions());
    timeEach(state, files.size(), [&](std::size_t i) { benchmark::DoNotOptimize(openProject(files[i])); });
}

void frameAmongAThousand(benchmark::State& state, bool painting) {
    Designer designer;
    quieten(designer);
    Level wall;
    for (int row = 0; row < 20; ++row)
        for (int column = 0; column < 50; ++column)
            wall.pieces.push_back(standing(PieceType::RectTiny, 0.45 * column - 8, 0.22 * row));
    designer.window.workspace().add(GameProject::of(wall));
    auto* canvas = designer.find<ui::LevelCanvas>("level");
    designer.press(painting ? Qt::Key_B : Qt::Key_V);
    benchmark::DoNotOptimize(designer.settled());
    const QPointF start = canvas->view().map(QPointF(wall.pieces[975].x, wall.pieces[975].y));
    QTest::mousePress(canvas, Qt::LeftButton, {}, start.toPoint());
    timeEach(state, kSamples, [&](std::size_t i) {
        const QPointF at = start - QPointF(2, 1) * static_cast<double>(i + 4);
        QMouseEvent move(QEvent::MouseMove, at, at, Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(canvas, &move);
        QApplication::processEvents();
    });
}

void windowStart(benchmark::State& state) {
    std::optional<Designer> designer;
    timeEach(state, 1, [&](std::size_t) { benchmark::DoNotOptimize(designer.emplace().settled()); });
}

/// Each frame jumps to a new page, so all of its thumbnails are drawn afresh, or moves on by one row.
void scrollFiftyThousand(benchmark::State& state, bool jumps) {
    constexpr int kCount = 50000;
    std::vector<ui::GalleryItem> items;
    for (const Level& level : structures(kSamples))
        items.push_back(ui::GalleryItem::of(birdsGame().judge(level, {}), {"level"}));
    ui::GalleryView view("gallery");
    view.resize(1360, 400);
    view.show();
    view.setFeed({kCount, [&](std::size_t index, const Progress&) { return items[index % items.size()]; }});
    benchmark::DoNotOptimize(Designer::until([&] { return view.model()->rowCount() == kCount; }));
    QTest::qWait(200);
    timeEach(state, kSamples, [&](std::size_t) {
        view.verticalScrollBar()->setValue(view.verticalScrollBar()->value() + (jumps ? 70 : 1));
        QApplication::processEvents();
    });
}

} // namespace
} // namespace cairn::test

int main(int argc, char** argv) {
    using namespace cairn::test;
    isolateFromTheUser();
    benchmark::Initialize(&argc, argv);
    const QApplication application(argc, argv);
    const auto add = [](const std::string& name, const std::function<void(benchmark::State&)>& run) {
        benchmark::RegisterBenchmark(name.c_str(), run)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
    };
    // First, while this program is small: a child's peak memory starts from its parent's.
    addCommandBenchmarks(add);
    add("window/start", windowStart);
    add("network", network);
    for (const char* decoder : {"stable", "confidence", "rectangles"})
        add(std::string("decode/") + decoder, [decoder](benchmark::State& state) { decoding(state, decoder); });
    add("simulate", simulation);
    add("plan", planning);
    add("window/stroke", strokeToStructure);
    add("picture", pictureToLevel);
    add("window/design", strokeToFirstWay);
    add("building", doodleToBuilding);
    add("window/drag", [](benchmark::State& state) { frameAmongAThousand(state, false); });
    add("window/paint", [](benchmark::State& state) { frameAmongAThousand(state, true); });
    add("window/scroll", [](benchmark::State& state) { scrollFiftyThousand(state, false); });
    add("window/jump", [](benchmark::State& state) { scrollFiftyThousand(state, true); });
    addPuzzleBenchmarks(add);
    add("tune", thesisGridSearch);
    add("batches/builder", [](benchmark::State& state) { waitingForBatches(state, "builder", 50); });
    add("batches/paper", [](benchmark::State& state) { waitingForBatches(state, "paper", 3); });
    benchmark::RunSpecifiedBenchmarks();
    return 0;
}
