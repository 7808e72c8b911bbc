#include "training/training_form.h"

#include "document/game_kit.h"
#include "learn/shipped.h"
#include "widgets/tr.h"
#include <QToolButton>

namespace cairn::ui {
namespace {

constexpr int kPresetRole = Qt::UserRole + 1;

} // namespace

TrainingForm::TrainingForm(const Game& game, bool isShort) : m_game(game) {
    m_name->setObjectName("model name");
    m_levels->setAccessibleName(Tr::tr("A folder of levels"));
    m_out->setAccessibleName(Tr::tr("The run's folder"));
    m_openLevels->setObjectName("open levels");
    m_openLevels->setChecked(kitOf(game).learnsFromFew());
    m_levels->setObjectName("training levels");
    m_out->setObjectName("training out");
    m_out->setText(
        toQt(utf8Of(userFolder("runs") / QDateTime::currentDateTime().toString("yyyyMMdd-hhmm").toStdString())));
    m_base->setObjectName("base");
    m_base->addItem(Tr::tr("Nothing: a new model"));
    offerBases();
    m_device->setObjectName("device");
    m_device->addItems({"auto", "cpu", "cuda", "cuda:1"});
    m_device->setEditable(true);
    auto* basics = new QFormLayout;
    auto* form = new QFormLayout;
    QWidget* folder = widgetOf(folderField(m_levels));
    folder->setEnabled(!usesOpenLevels());
    connect(m_openLevels, &QCheckBox::toggled, folder, &QWidget::setDisabled);
    basics->addRow(m_openLevels);
    basics->addRow(Tr::tr("Or from a folder"), folder);
    basics->addRow(Tr::tr("Call it"), m_name);
    form->addRow(Tr::tr("Save the run in"), folderField(m_out));
    for (const auto& [label, field, help] : std::initializer_list<std::tuple<QString, QWidget*, QString>>{
             {Tr::tr("Start from"), m_base,
              Tr::tr("A shipped model learns a style from few levels. A new one needs thousands.")},
             {Tr::tr("Preset"), m_preset, Tr::tr("Settings that belong together, such as those of a paper.")},
             {Tr::tr("Network"), m_architecture, Tr::tr("The kind and size of the network.")},
             {Tr::tr("Output"), m_output, Tr::tr("How the network's last layer becomes an image.")},
             {Tr::tr("Encoding"), m_encoding, Tr::tr("How a level is turned into an image for the network.")},
             {Tr::tr("Loss"), m_loss,
              Tr::tr("How the critic scores images. A relativistic one compares each made image with real ones.")},
             {Tr::tr("Steps"), m_steps, Tr::tr("How long it learns.")},
             {Tr::tr("Batch size"), m_batch, Tr::tr("The levels that it sees in one step.")},
             {Tr::tr("Learning rate"), m_rate, Tr::tr("How far it moves in one step. Too much makes it unstable.")},
             {Tr::tr("Device"), m_device, Tr::tr("Auto takes a GPU if there is one.")}}) {
        field->setToolTip(help);
        form->addRow(label, field);
    }
    for (QWidget* field : {m_architecture, m_output, m_encoding})
        form->setRowVisible(field, game.about.choosesNetwork);
    form->addRow(m_summary);
    QWidget* advanced = makeDisclosure("training advanced", Tr::tr("Advanced"), widgetOf(form));
    advanced->findChild<QToolButton*>("training advanced")->setChecked(!isShort);
    setLayout(column({basics, advanced}));
    layout()->setContentsMargins({});
    connect(m_preset, &QComboBox::currentIndexChanged, this, &TrainingForm::showPreset);
    connect(m_architecture, &QComboBox::currentIndexChanged, this, &TrainingForm::showWhatApplies);
    connect(m_out, &QLineEdit::textChanged, this, &TrainingForm::showWhatApplies);
    connect(m_base, &QComboBox::currentIndexChanged, this, [this](int index) {
        m_preset->setCurrentIndex(std::max(0, m_preset->findData(m_base->itemData(index, kPresetRole))));
        showWhatApplies();
    });
    showPreset();
    if (isShort) {
        const int wholeModel = m_base->findData(toQt(game.about.wholeLevelModel));
        m_base->setCurrentIndex(wholeModel > 0 ? wholeModel : std::min(1, m_base->count() - 1));
    }
}

void TrainingForm::offerBases() {
    for (const ShippedModel& shipped : shippedModels()) {
        try {
            const Model model = readModelHeader(shipped.file);
            // A sequence VAE can learn only from levels made of its own rows.
            if (model.game != m_game.about.name || shipped.superseded() ||
                model.network.kind() == NetworkKind::Sentences)
                continue;
            const int row = shipped.name == m_game.about.defaultModel ? 1 : m_base->count();
            m_base->insertItem(row, Tr::tr("Fine-tune %1").arg(toQt(shipped.name)), toQt(shipped.name));
            m_base->setItemData(row, toQt(fineTuningPresetOf(model.network)), kPresetRole);
        } catch (const Error& error) {
            qWarning("%s", error.what());
        }
    }
}

bool TrainingForm::resumes() const {
    return QFile::exists(checkpointFileOf(toPath(m_out->text())));
}

void TrainingForm::showPreset() {
    const TrainingPreset& preset = m_game.presets()[static_cast<std::size_t>(m_preset->currentIndex())];
    choose(m_architecture, preset.network.architecture);
    choose(m_output, preset.network.output);
    choose(m_encoding, preset.encoding);
    choose(m_loss, preset.settings.loss);
    m_steps->setValue(static_cast<int>(preset.settings.steps));
    m_batch->setValue(preset.settings.batchSize);
    m_rate->setValue(preset.settings.learningRate);
    m_summary->setText(toQt(preset.summary) + ".");
}

void TrainingForm::showWhatApplies() {
    for (QComboBox* box : {m_architecture, m_output, m_encoding})
        box->setEnabled(m_base->currentIndex() == 0 && !resumes());
    for (QComboBox* box : {m_base, m_preset, m_loss})
        box->setEnabled(!resumes());
    const bool drawsImages = NetworkSpec{.architecture = chosen(m_architecture)}.kind() == NetworkKind::Images;
    for (QComboBox* box : {m_output, m_encoding, m_loss})
        box->setEnabled(box->isEnabled() && drawsImages);
    if (!resumes())
        return;
    try {
        const TrainingRecord record = readModelHeader(checkpointFileOf(toPath(m_out->text()))).training;
        m_steps->setValue(static_cast<int>(record.settings.steps));
        m_batch->setValue(record.settings.batchSize);
        m_rate->setValue(record.settings.learningRate);
        m_summary->setText(
            Tr::tr("This folder holds a run at step %1, which Start resumes. A new run needs another folder.")
                .arg(record.step));
    } catch (const Error& error) {
        m_summary->setText(QString::fromUtf8(error.what()));
    }
}

TrainingPlan TrainingForm::plan() const {
    TrainingPlan plan{.game = &m_game, .preset = chosen(m_preset), .base = chosen(m_base), .resume = resumes()};
    plan.settings = {{"steps", m_steps->value()}, {"batch_size", m_batch->value()}, {"learning_rate", m_rate->value()}};
    if (!plan.resume)
        plan.settings["loss"] = chosen(m_loss);
    if (!plan.resume && plan.base.empty() && m_game.about.choosesNetwork) {
        plan.encoding = chosen(m_encoding);
        plan.network = {{"architecture", chosen(m_architecture)}, {"output", chosen(m_output)}};
    }
    return plan;
}

RunOptions TrainingForm::options() const {
    const std::int64_t steps = m_steps->value();
    // One core is left for the designer.
    return {.folder = toPath(m_out->text()),
            .device = m_device->currentText().toStdString(),
            .threads = std::max(1, QThread::idealThreadCount() - 1),
            .reportEvery = std::clamp<std::int64_t>(steps / 100, 1, 20),
            .checkpointEvery = std::clamp<std::int64_t>(steps / 10, 1, 250),
            .keepEvery = std::clamp<std::int64_t>(steps / 5, 1, 2000)};
}

} // namespace cairn::ui
