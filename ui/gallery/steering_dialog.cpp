#include "gallery/steering_dialog.h"

#include "document/game_kit.h"
#include "widgets/chance.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

double stepOf(const Scale& measure) {
    return measure.usualMost > 1000                  ? 100
           : measure.whole || measure.usualMost > 20 ? 1
           : measure.usualMost > 1                   ? 0.1
                                                     : 0.05;
}

} // namespace

SteeringDialog::SteeringDialog(Workspace& workspace, GalleryPanel* gallery, QWidget* parent)
    : QDialog(parent), m_workspace(workspace), m_game(workspace.current().project().game()), m_gallery(gallery) {
    setWindowTitle(Tr::tr("Steer the %1 model").arg(toQt(m_game.about.title)));
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(2);
    for (const Scale& measure : m_game.scales())
        if (measure.steers)
            addGoalRow(grid, measure);
    grid->setRowStretch(grid->rowCount(), 1);
    m_likeSketch->setText(kitOf(m_game).words.likeMine);
    m_likeSketch->setObjectName("like my sketch");
    m_evaluations->setSuffix(Tr::tr(" tries"));
    m_curve->setMinimumSize(360, 260);
    m_form->setAccessibleName(Tr::tr("What is searched"));
    m_evaluations->setAccessibleName(Tr::tr("Levels to try"));
    QWidget* advanced = makeDisclosure(
        "steering advanced", Tr::tr("Advanced"),
        widgetOf(column({row({m_form, m_evaluations}),
                         makeLabel(Tr::tr("Latent searches the numbers from which the generator makes each "
                                          "level. More tries take longer, and get nearer."))})));
    setLayout(row(
        {grid, column({row({m_likeSketch, 1, makeButton("evolve", Tr::tr("Find such levels"), [this] { start(); })}),
                       advanced, makeTaskBar(m_task), m_curve, m_result, m_keep,
                       makeLabel(Tr::tr(
                           "The best so far are in the gallery. Cancel at any time, and keep any of them."))})}));
    m_keep->setObjectName("keep distribution");
    m_keep->hide();
    connect(this, &QDialog::finished, &m_task, &Task::cancel);
}

void SteeringDialog::addGoalRow(QGridLayout* grid, const Scale& measure) {
    const GoalRow goal = m_rows.emplace_back(GoalRow{&measure, new QComboBox, new QSlider(Qt::Horizontal)});
    auto* name = new QLabel(kitOf(m_game).captionOfMeasure(measure.name));
    auto* value = new QLabel;
    name->setToolTip(toQt(measure.summary));
    value->setMinimumWidth(fontMetrics().horizontalAdvance("0000."));
    goal.kind->addItems({Tr::tr("Any"), Tr::tr("Most"), Tr::tr("Least"), Tr::tr("About")});
    goal.target->setObjectName("target " + toQt(measure.name));
    goal.target->setMinimumWidth(110);
    goal.target->setRange(qRound(measure.usualLeast / stepOf(measure)), qRound(measure.usualMost / stepOf(measure)));
    goal.target->setValue(goal.target->maximum() / 2);
    goal.kind->setAccessibleName(name->text());
    goal.target->setAccessibleName(name->text());
    constexpr int kAbout = 3;
    const auto show = [=] {
        value->setText(QString::number(goal.target->value() * stepOf(*goal.measure)));
        value->setEnabled(goal.kind->currentIndex() == kAbout);
    };
    show();
    connect(goal.kind, &QComboBox::currentIndexChanged, this, show);
    connect(goal.target, &QSlider::valueChanged, this, [=] {
        goal.kind->setCurrentIndex(kAbout);
        show();
    });
    int place = 0;
    for (QWidget* part : std::initializer_list<QWidget*>{name, goal.kind, goal.target, value})
        grid->addWidget(part, static_cast<int>(m_rows.size()), place++);
}

void SteeringDialog::start() {
    const LoadedModel model = m_gallery->model();
    EvolutionOptions options{.count = 10,
                             .search = {.form = chosen(m_form),
                                        .evaluations = static_cast<std::size_t>(m_evaluations->value()),
                                        .seed = chance().generate()}};
    for (const GoalRow& goal : m_rows)
        if (goal.kind->currentIndex() > 0)
            options.goals.push_back({std::string(goal.measure->name),
                                     static_cast<Goal::Kind>(goal.kind->currentIndex() - 1),
                                     goal.target->value() * stepOf(*goal.measure)});
    if (const GameProject& project = m_workspace.current().project(); m_likeSketch->isChecked())
        options.sketch = kitOf(project.game()).shapeToFollow(project);
    if (options.goals.empty() && !options.sketch) {
        showMessage(this, QMessageBox::Information, Tr::tr("Move a slider, or tick %1.").arg(m_likeSketch->text()));
        return;
    }
    setWindowTitle(Tr::tr("Steer %1").arg(toQt(m_gallery->modelNameFor(m_game))));
    m_costs = {{Tr::tr("Best")}, {Tr::tr("Typical")}};
    m_run = QUuid::createUuid().toString();
    m_shown.clear();
    m_result->clear();
    m_keep->hide();
    m_steered = m_gallery->modelNameFor(m_game);
    m_task.start(
        [this, model, options, name = m_gallery->modelNameFor(m_game)](const Progress& progress) {
            const LoadedModel steered = model.name == name ? model : LoadedModel::named(name);
            EvolutionOptions watched = options;
            watched.progress = progress;
            watched.onGeneration = [&](const EvolutionState& state) {
                std::vector<GalleryItem> items;
                for (const Candidate& candidate : state.best)
                    items.push_back(GalleryItem::of(candidate.level,
                                                    {.label = Tr::tr("Evolved %1").arg(items.size() + 1).toStdString(),
                                                     .model = name,
                                                     .weights = steered.weights},
                                                    steered.sampler));
                QMetaObject::invokeMethod(this, [this, state, items, cancelled = progress.isCancelled] {
                    if (!cancelled())
                        showGeneration(state, items);
                });
            };
            const EvolutionState last = evolve(*steered.sampler, watched);
            if (last.best.empty())
                throw Error("The model gave no level that can be played.");
            return std::pair(unmetGoals(last, options), last.distribution);
        },
        [this](const std::pair<std::vector<std::string>, std::optional<Prior>>& result) {
            const auto& [unmet, distribution] = result;
            m_distribution = distribution;
            m_keep->setVisible(distribution.has_value());
            QStringList lines;
            for (const std::string& goal : unmet)
                lines << Tr::tr("⚠ Not reached: %1.").arg(toQt(goal));
            m_result->setText(lines.join('\n'));
        });
}

void SteeringDialog::showGeneration(const EvolutionState& state, std::vector<GalleryItem> items) {
    m_distribution = state.distribution;
    m_keep->setVisible(m_distribution.has_value());
    if (items.empty())
        return;
    m_costs[0].points.append({static_cast<double>(state.evaluations), state.best.front().cost});
    m_costs[1].points.append({static_cast<double>(state.evaluations), state.meanCost});
    m_curve->showLines(m_costs, Tr::tr("Levels tried"), Tr::tr("How far from the wish"));
    std::vector<Latent> latents;
    std::ranges::transform(items, std::back_inserter(latents),
                           [](const GalleryItem& item) { return item.provenance.latent; });
    if (std::exchange(m_shown, latents) != latents)
        m_gallery->showFeed(Tr::tr("Evolved"), feedOfItems(std::move(items)), m_run);
}

void SteeringDialog::keepDistribution() {
    const Path file = askFileToSave(this, Tr::tr("Save the evolved model"), Path("evolved").concat(kModelExtension),
                                    {Tr::tr("Cairn model (*%1)").arg(kModelExtension)});
    if (file.empty() || !m_distribution)
        return;
    m_task.start(
        [file, model = m_steered, distribution = *m_distribution](const Progress&) {
            writeEvolvedModel(file, model, distribution);
            return utf8Of(file);
        },
        [this](const std::string& model) { m_gallery->showModel(model); });
}

} // namespace cairn::ui
