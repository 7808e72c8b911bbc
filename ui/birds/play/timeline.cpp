#include "birds/play/timeline.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

constexpr int kLastStep = 100;

} // namespace

Timeline::Timeline(LevelDesk& desk, LevelCanvas* canvas)
    : m_desk(desk), m_canvas(canvas),
      m_play(makeAction(this, "level.simulate", Tr::tr("Simulate"), "play", Qt::Key_Space, [this] { playOrPause(); })) {
    setIconSize({18, 18});
    addAction(m_play);
    addAction(makeAction(this, "level.stop", Tr::tr("Back to editing"), "stop", Qt::Key_Escape,
                         [canvas] { canvas->returnToEditing(); }));
    nameControl(m_slider, "timeline");
    m_slider->setFocusPolicy(Qt::TabFocus);
    m_slider->setMaximum(kLastStep);
    m_slider->setFixedWidth(110);
    addWidget(m_slider);
    addWidget(m_time);
    m_time->setMinimumWidth(fontMetrics().horizontalAdvance(" 00.00 s "));
    m_time->setAlignment(Qt::AlignCenter);
    m_clock.setTimerType(Qt::PreciseTimer);
    m_clock.setInterval(qRound(kTimeStep * 1000));
    connect(&m_clock, &QTimer::timeout, this, [this] {
        m_slider->setValue(m_slider->value() + 1);
        setRunning(m_slider->value() < m_slider->maximum());
    });
    connect(m_slider, &QSlider::valueChanged, this, &Timeline::showStep);
    connect(m_slider, &QSlider::sliderPressed, this, [this] { setRunning(false); });
    connect(canvas, &LevelCanvas::toolChanged, this, &Timeline::stop);
    connect(&desk, &LevelDesk::changed, this, [this] {
        const LevelDocument& document = m_desk.current();
        // The tool stays, since it may be in the midst of the edit that ends the playback.
        if ((!m_frames.empty() || m_recording.busy()) &&
            (document.level() != m_recorded || document.selection() != m_selected)) {
            stop();
            m_canvas->showFrame(std::nullopt);
        }
    });
    stop();
}

void Timeline::showShots(const std::vector<Shot>& shots) {
    record(shots, true);
}

void Timeline::stop() {
    m_recording.cancel();
    m_frames.clear();
    setRunning(false);
    const QSignalBlocker quiet(m_slider);
    m_slider->setValue(0);
    m_time->setText("0.00 s");
}

void Timeline::playOrPause() {
    if (m_frames.empty()) {
        record({}, true);
        return;
    }
    if (m_slider->value() == m_slider->maximum())
        m_slider->setValue(0);
    setRunning(!m_clock.isActive());
}

void Timeline::record(const std::vector<Shot>& shots, bool thenPlay) {
    const int wanted = thenPlay ? 0 : m_slider->value();
    m_canvas->returnToEditing();
    m_recorded = m_desk.current().level();
    m_selected = m_desk.current().selection();
    m_time->setText("…");
    m_recording.start(
        [level = m_recorded, shots](const Progress& progress) { return framesOf(level, shots, progress); },
        [this, thenPlay, wanted](std::vector<Frame> frames) {
            m_frames = std::move(frames);
            m_slider->setMaximum(static_cast<int>(m_frames.size()) - 1);
            m_slider->setValue(wanted);
            showStep(m_slider->value());
            setRunning(thenPlay);
        });
}

void Timeline::setRunning(bool running) {
    if (running == m_clock.isActive())
        return;
    m_play->setIcon(iconNamed(running ? "pause" : "play"));
    if (running)
        m_clock.start();
    else
        m_clock.stop();
}

void Timeline::showStep(int step) {
    if (m_frames.empty()) {
        if (!m_recording.busy())
            record({}, false);
        return;
    }
    m_canvas->showFrame(m_frames[static_cast<std::size_t>(step)]);
    m_time->setText(QString::number(step * kTimeStep, 'f', 2) + " s");
}

} // namespace cairn::ui
