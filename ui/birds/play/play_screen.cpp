#include "birds/play/play_screen.h"

#include "birds/analysis/effect.h"
#include "widgets/preferences.h"

#include <QCheckBox>
#include <QKeyEvent>

namespace cairn::ui {
namespace {

QString abilityOf(BirdType bird) {
    return bird == BirdType::Blue     ? Tr::tr("Click in flight to split it into three.")
           : bird == BirdType::Yellow ? Tr::tr("Click in flight to make it dash.")
           : bird == BirdType::Black  ? Tr::tr("Click in flight to blow it up.")
           : bird == BirdType::White  ? Tr::tr("Click in flight to drop its egg.")
                                      : QString();
}

} // namespace

PlayScreen::PlayScreen(QWidget* window, Options options) : Cover(window), m_options(std::move(options)) {
    setObjectName("play screen");
    setFocusProxy(m_field);
    makeCard();
    m_hint->setAlignment(Qt::AlignCenter);
    m_hint->setContentsMargins(8, 4, 8, 4);
    m_field->setLayout(column({makeTaskBar(m_settling), 1, row({1, m_card, 1}), 2}));
    QBoxLayout* all = column({makeTopBar(), m_field, m_hint});
    all->setStretchFactor(m_field, 1);
    all->setContentsMargins({});
    all->setSpacing(0);
    setLayout(all);
    connect(m_field, &PlayField::advanced, this, &PlayScreen::showProgress);
    connect(m_field, &PlayField::ended, this, &PlayScreen::showResult);
    connect(this, &Cover::closed, this, &PlayScreen::record);
    play(m_options.first);
    show();
}

QWidget* PlayScreen::makeTopBar() {
    auto* longAim = new QCheckBox(Tr::tr("Long aiming line"));
    longAim->setObjectName("long aim");
    connect(longAim, &QCheckBox::toggled, m_field, &PlayField::setLongAim);
    longAim->setChecked(Preferences::read().longAim);
    QPushButton* again = makeButton("start again", Tr::tr("Start again (R)"), [this] { play(m_level); });
    QPushButton* leave =
        makeButton("leave", isWindow() ? Tr::tr("Quit") : Tr::tr("Back to editing (Esc)"), [this] { close(); });
    for (QWidget* control : std::initializer_list<QWidget*>{longAim, again, leave})
        control->setFocusPolicy(Qt::TabFocus);
    m_score->setWordWrap(false);
    m_title->setFont(scaledFont(1.2, true));
    m_score->setFont(scaledFont(1.2, true));
    QBoxLayout* bar = row({m_title, m_score, longAim, again, leave});
    bar->setStretchFactor(m_title, 1);
    bar->setSpacing(14);
    QWidget* top = widgetOf(bar);
    bar->setContentsMargins(12, 5, 8, 5);
    return top;
}

void PlayScreen::makeCard() {
    m_retry = makeButton("retry", Tr::tr("Retry"), [this] { play(m_level); });
    m_next =
        makeButton("next", {}, [this] { m_level + 1 < m_options.levels.size() ? play(m_level + 1) : showTotals(); });
    m_done = makeButton("done", Tr::tr("Done"), [this] { close(); });
    m_keep = makeButton("keep solution", Tr::tr("Keep as the solution"), [this] {
        attempt(this, [this] {
            m_text->setText(m_options.keep(m_level, m_field->attempt()->shots()));
            m_field->setFocus();
            m_keep->hide();
        });
    });
    m_heading->setFont(scaledFont(1.9, true));
    m_stars->setFont(scaledFont(3.6));
    m_stars->setStyleSheet("color: #f0b020");
    for (QLabel* label : {m_heading, m_stars, m_text})
        label->setAlignment(Qt::AlignCenter);
    m_card->setObjectName("play card");
    m_card->setStyleSheet("QFrame[objectName='play card'] { background: palette(window); border-radius: 10px }");
    m_card->setCursor(Qt::ArrowCursor);
    m_card->setMinimumWidth(380);
    m_card->setLayout(column({m_heading, m_stars, m_text, row({m_retry, m_keep, m_next, m_done})}));
    m_card->layout()->setContentsMargins(24, 18, 24, 18);
    m_card->layout()->setSpacing(10);
}

void PlayScreen::play(std::size_t level) {
    record();
    m_level = level;
    m_card->hide();
    m_field->setFocus();
    const PackLevel& entry = m_options.levels.at(level);
    const std::size_t count = m_options.levels.size();
    m_title->setText(count == 1 ? toQt(entry.name) : Tr::tr("Level %1 of %2").arg(level + 1).arg(count));
    m_settling.start([level = entry.level](const Progress& progress) { return numberedOpening(level, progress); },
                     [this](Position opening) {
                         m_recorded = false;
                         m_watch.start();
                         m_field->begin(std::move(opening));
                     });
}

void PlayScreen::showProgress() {
    const Attempt& attempt = *m_field->attempt();
    m_score->setText(Tr::tr("Score %1").arg(attempt.score()));
    if (attempt.awaitsShot())
        m_hint->setText(Tr::tr("Drag back from anywhere and let go, or aim with the arrow keys and press Space. %1")
                            .arg(abilityOf(attempt.position().level.birds[attempt.position().birdsUsed].type)));
}

void PlayScreen::record() {
    const Attempt* played = m_field->attempt();
    if (std::exchange(m_recorded, true) || played == nullptr || (played->frame().birdsUsed == 0 && !played->over()))
        return;
    using enum PlayRecord::Result;
    const PackLevel& level = m_options.levels[m_level];
    const bool won = played->over() && played->position().won();
    m_records.push_back({m_level, static_cast<int>(std::ranges::count(m_records, m_level, &PlayRecord::level)) + 1,
                         won              ? Won
                         : played->over() ? Lost
                                          : GivenUp,
                         played->shots(), played->score(), won ? starsFor(level, played->shots().size()) : 0,
                         static_cast<double>(m_watch.elapsed()) / 1000});
    if (!attempt(this, [&] { m_options.log.add(m_records.back(), level.name); }))
        m_options.log = {};
}

void PlayScreen::showCard(const QString& heading, const QString& text) {
    m_heading->setText(heading);
    m_text->setText(text);
    m_hint->clear();
    m_card->show();
}

void PlayScreen::showResult() {
    record();
    const Position& end = m_field->attempt()->position();
    const int stars = m_records.back().stars;
    const bool inPack = m_options.levels.size() > 1;
    m_stars->setText(QString(stars, u'★') + QString(3 - stars, u'☆'));
    m_retry->show();
    m_keep->setVisible(end.won() && m_options.keep && !m_field->attempt()->shots().empty());
    m_next->setText(m_level + 1 == m_options.levels.size() ? Tr::tr("Totals")
                    : end.won()                            ? Tr::tr("Next")
                                                           : Tr::tr("Skip"));
    m_next->setVisible(inPack);
    m_done->setVisible(!inPack);
    for (QPushButton* button : {m_retry, m_next, m_done})
        button->setDefault(button == (!end.won() ? m_retry : inPack ? m_next : m_done));
    if (end.won())
        showCard(
            Tr::tr("Level cleared"),
            Tr::tr("Score %1. Birds used: %2 of %3.").arg(end.score()).arg(end.birdsUsed).arg(end.level.birds.size()));
    else if (end.pigsLeft() == 0 || end.level.birds.empty())
        showCard(Tr::tr("Nothing to play"), Tr::tr("A level needs a pig and a bird."));
    else
        showCard(Tr::tr("Out of birds"), Tr::tr("Pigs left: %1.").arg(end.pigsLeft()));
}

void PlayScreen::showTotals() {
    std::map<std::size_t, std::pair<int, int>> best;
    for (const PlayRecord& played : m_records)
        if (played.result == PlayRecord::Result::Won)
            best[played.level] = std::max(best[played.level], std::pair(played.stars, played.score));
    int stars = 0;
    int score = 0;
    for (const auto& [level, result] : best) {
        stars += result.first;
        score += result.second;
    }
    const std::size_t count = m_options.levels.size() - m_options.first;
    m_stars->setText(QString("★ %1 / %2").arg(stars).arg(3 * count));
    for (QPushButton* button : {m_retry, m_keep, m_next, m_done}) {
        button->setVisible(button == m_done);
        button->setDefault(button == m_done);
    }
    m_field->setFocus();
    showCard(Tr::tr("That was the last level"), Tr::tr("Levels cleared: %1 of %2. Score %3. Attempts: %4.")
                                                    .arg(best.size())
                                                    .arg(count)
                                                    .arg(score)
                                                    .arg(m_records.size()));
}

void PlayScreen::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && !isWindow())
        close();
    else if (event->key() == Qt::Key_R)
        play(m_level);
    else if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && m_card->isVisible())
        (m_retry->isDefault() ? m_retry : m_next->isDefault() ? m_next : m_done)->click();
}

} // namespace cairn::ui
