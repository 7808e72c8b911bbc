#include "birds/play/finish_bar.h"

#include "birds/canvas/marks.h"
#include "birds/canvas/select_tool.h"
#include "birds/model/level_words.h"
#include "birds/render/art.h"
#include "common/text.h"
#include "document/saving.h"
#include "widgets/chance.h"

#include <QPainter>

namespace cairn::ui {

class FinishBar::Ghosts : public Tool {
public:
    explicit Ghosts(FinishBar& bar) : m_bar(bar) {}

    [[nodiscard]] QString id() const override { return "tool.finish"; }
    void press(const Pointer& /*pointer*/) override { m_bar.turn(1); }
    void move(const Pointer& /*pointer*/) override {}
    void release(const Pointer& /*pointer*/) override {}
    void confirm(const Pointer& /*pointer*/) override {
        QMetaObject::invokeMethod(m_bar.m_accept, &QPushButton::click, Qt::QueuedConnection);
    }

    bool nudge(Point by) override {
        m_bar.turn(by.x + by.y > 0 ? 1 : -1);
        return true;
    }

    void paintOver(QPainter& painter) const override {
        if (m_bar.m_shown >= m_bar.m_ways.size())
            return;
        const Completion& way = m_bar.m_ways[m_bar.m_shown];
        for (const Piece& piece : std::span(way.level.pieces).subspan(way.kept.size())) {
            painter.setOpacity(0.6);
            paintPiece(painter, piece);
            outline(painter, piece, kChosenColour, 0, Qt::DotLine);
        }
        painter.setOpacity(1);
    }

private:
    FinishBar& m_bar;
};

FinishBar::FinishBar(LevelDesk& desk, LevelCanvas* canvas, const GalleryPanel* gallery)
    : m_desk(desk), m_canvas(canvas), m_gallery(gallery) {
    setObjectName("finish bar");
    setFrameShape(QFrame::StyledPanel);
    setAutoFillBackground(true);
    setCursor(Qt::ArrowCursor);
    QPushButton* dismiss = makeButton("Dismiss", [canvas] { canvas->returnToEditing(); });
    for (const auto& [button, tip] : {std::pair{m_previous, "The way before (Left)"},
                                      {m_next, "Another way (Right)"},
                                      {m_accept, "Enter"},
                                      {dismiss, "Esc"}}) {
        button->setToolTip(tip);
        button->setFocusPolicy(Qt::NoFocus);
    }
    for (QPushButton* arrow : {m_previous, m_next})
        arrow->setFixedWidth(arrow->sizeHint().height() + 8);
    QBoxLayout* line = row({m_previous, m_next, m_caption, m_accept, dismiss});
    line->setStretchFactor(m_caption, 1);
    line->setContentsMargins(6, 3, 6, 3);
    setLayout(line);
    hide();
    connect(canvas, &LevelCanvas::toolChanged, this, [this] {
        setVisible(m_canvas->tool().id() == "tool.finish");
        m_building.cancel();
    });
    connect(&m_building, &Task::failed, this,
            [this](const QString& message) { m_caption->setText(message.left(1).toUpper() + message.mid(1) + "."); });
    // An edit, or an undo, ends the offer.
    connect(
        &desk, &LevelDesk::changed, this,
        [this] {
            if (!isHidden() && m_desk.current().level() != m_start)
                m_canvas->returnToEditing();
        },
        Qt::QueuedConnection);
}

void FinishBar::finish() {
    const cairn::Box selected = structureBounds(m_desk.current().selectedPieces());
    begin("Finish this", {.near = selected.empty() ? m_canvas->pointerOrMiddle().at : selected.centre()});
}

void FinishBar::redo() {
    const auto* selecting = dynamic_cast<const SelectTool*>(&m_canvas->tool());
    const cairn::Box region =
        selecting != nullptr ? selecting->region() : structureBounds(m_desk.current().selectedPieces());
    if (region.empty())
        emit m_desk.workspace().announced("Drag a band around the part to redo first.");
    else
        begin("Redo this part", {.region = region});
}

void FinishBar::begin(const QString& name, CompleteOptions options) {
    if (const DocumentHandle document = &m_desk.current();
        !waitUntilFinished(this, document.data()) || document != &m_desk.current())
        return;
    m_start = m_desk.current().level();

    m_name = name;
    m_options = std::move(options);
    m_seed = chance().generate();
    m_ways.clear();
    m_shown = 0;
    m_canvas->setTool(std::make_unique<Ghosts>(*this));
    m_canvas->setFocus();
    showWay();
}

void FinishBar::turn(int by) {
    if (by < 0 ? m_shown > 0 : m_shown < m_ways.size())
        m_shown += static_cast<std::size_t>(by);
    showWay();
}

void FinishBar::accept() {
    if (m_shown >= m_ways.size())
        return;
    const Completion way = m_ways[m_shown];
    Selection added;
    while (way.kept.size() + added.size() < way.level.pieces.size())
        added.insert(way.kept.size() + added.size());
    m_canvas->returnToEditing();
    m_desk.current().changeLevel(m_name, way.level, std::move(added));
}

void FinishBar::askForMore() {
    // One ahead, so that flipping needs no wait.
    if (m_building.busy() || m_ways.size() > m_shown + 1)
        return;
    const auto* own = generatorOf<Generator>(m_gallery->model().sampler.get());
    const bool isBuilder = own != nullptr && own->conditionPool() != nullptr;
    Level start = m_start;
    // The pig that Cairn added to a painting sits where the builder would go on.
    if (m_options.region.empty() &&
        std::ranges::count(m_desk.current().project().birds().strokes.inks.values, PigInk) == 0)
        std::erase_if(start.pieces,
                      [](const Piece& piece) { return piece.kind() == PieceKind::Pig && piece.hold == Hold::Painted; });
    m_building.start(
        [known = isBuilder ? m_gallery->model().sampler : m_shipped, start, options = m_options, seed = m_seed,
         index = m_ways.size()](const Progress& progress) {
            const std::shared_ptr<const Sampler> sampler = known ? known : loadSampler(kDefaultBuilder);
            CompleteOptions watched = options;
            watched.progress = progress;
            return std::pair(sampler, complete(*generatorOf<Generator>(sampler.get()), start, seed, index, watched));
        },
        [this, isBuilder](std::pair<std::shared_ptr<const Sampler>, Completion> result) {
            m_shipped = isBuilder ? m_shipped : result.first;
            m_ways.push_back(std::move(result.second));
            showWay();
        });
}

void FinishBar::showWay() {
    const bool ready = m_shown < m_ways.size();
    m_previous->setEnabled(m_shown > 0);
    m_next->setEnabled(ready);
    m_accept->setEnabled(ready);
    m_caption->setText("The builder is at work…");
    if (ready) {
        const Completion& way = m_ways[m_shown];
        const std::vector<Piece>& pieces = way.level.pieces;
        m_canvas->showFrame(Frame{{pieces.begin(), pieces.begin() + std::ssize(way.kept)}});
        m_caption->setText(
            QString("Way %1: %2. %3.")
                .arg(m_shown + 1)
                .arg(toQt(counted(pieces.size() - way.kept.size(), "new piece")), toQt(explain(way.outcome))) +
            (way.warnings.empty() ? "" : " But " + toQt(joined(way.warnings, "; ")) + "."));
        if (pieces.size() == way.kept.size() && !way.warnings.empty()) {
            m_accept->setEnabled(false);
            m_caption->setText("Nothing to offer: " + toQt(joined(way.warnings, "; ")) + ".");
        }
    }
    askForMore();
    m_canvas->update();
}

} // namespace cairn::ui
