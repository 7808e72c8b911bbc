#include "birds/decoding/decoder_panel.h"

#include "birds/decode/preset.h"
#include "birds/decoding/before_after.h"
#include "birds/decoding/step_dialog.h"
#include "widgets/tr.h"

namespace cairn::ui {

bool keepAsPreset(QWidget* parent, const DecodeOptions& options) {
    const QString name = QInputDialog::getText(parent, Tr::tr("Keep as a preset"), Tr::tr("Name")).trimmed();
    const Path file =
        userFolder("presets") / (QUrl::toPercentEncoding(name, " ", ".").toStdString() + kPresetExtension);
    if (name.isEmpty() ||
        (QFile::exists(file) && showMessage(parent, QMessageBox::Question, Tr::tr("Replace the preset %1?").arg(name),
                                            QMessageBox::Yes | QMessageBox::Cancel) != QMessageBox::Yes))
        return false;
    return attempt(parent, [&] { writePreset(file, options); });
}

DecoderPanel::DecoderPanel(LevelDesk& desk, const GalleryPanel* gallery) : m_desk(desk) {
    m_form->addRow(Tr::tr("Decoder"), m_decoder);
    for (const Parameter& parameter : parameterTable())
        addParameter(parameter);
    auto* presets = new QPushButton(Tr::tr("Presets"));
    presets->setMenu(new QMenu(presets));
    presets->menu()->setObjectName("presets");
    connect(presets->menu(), &QMenu::aboutToShow, this, [this, presets] { listPresets(presets->menu()); });
    QPushButton* reset = makeButton("reset", Tr::tr("Reset"), [this] {
        change([](DecodeOptions& options) { options = {options.decoder, options.pixelSize}; });
    });
    QPushButton* steps = makeButton("step through", Tr::tr("Step through…"),
                                    [this] { (new StepDialog(m_desk.current().project(), this))->show(); });
    setLayout(column({m_form, row({presets, reset}), steps, new BeforeAfter(desk, gallery), 1}));
    connect(m_decoder, &QComboBox::activated, this,
            [this] { change([&](DecodeOptions& options) { options.decoder = chosen(m_decoder); }); });
    connect(&desk, &LevelDesk::changed, this, &DecoderPanel::showOptions);
}

void DecoderPanel::addParameter(const Parameter& parameter) {
    const auto set = [this, &parameter](double value) {
        change([&](DecodeOptions& options) { parameter.set(options, value); });
    };
    if (parameter.type == Parameter::Type::Switch) {
        auto* box = new QCheckBox(toQt(parameter.label));
        connect(box, &QCheckBox::clicked, this, [set](bool on) { set(on ? 1 : 0); });
        m_form->addRow(m_fields.emplace_back(box));
    } else {
        const bool whole = parameter.type == Parameter::Type::Whole;
        QDoubleSpinBox* spin =
            makeRealSpin({}, parameter.low, parameter.high,
                         parameter.high - parameter.low > 2 ? std::max(1.0, parameter.low) : 0.05, whole ? 0 : 2);
        connect(spin, &QDoubleSpinBox::valueChanged, this, set);
        m_form->addRow(toQt(parameter.label), m_fields.emplace_back(spin));
        m_form->labelForField(spin)->setToolTip(plainTip(toQt(parameter.help)));
    }
    m_fields.back()->setObjectName(toQt(parameter.name));
    m_fields.back()->setToolTip(plainTip(toQt(parameter.help)));
}

void DecoderPanel::change(const std::function<void(DecodeOptions&)>& edit) {
    DecodeOptions options = m_desk.current().project().birds().decoding;
    edit(options);
    m_desk.current().changeDecoding(options);
}

void DecoderPanel::listPresets(QMenu* menu) {
    menu->clear();
    menu->setToolTipsVisible(true);
    const auto apply = [this](DecodeOptions preset) {
        preset.pixelSize = m_desk.current().project().birds().decoding.pixelSize;
        m_desk.current().changeDecoding(preset);
    };
    for (const BuiltInPreset& preset : builtInPresets())
        menu->addAction(captionOf(preset.name), this, [apply, &preset] { apply(preset.options); })
            ->setToolTip(plainTip(toQt(preset.summary)));
    menu->addSeparator();
    if (std::filesystem::is_directory(userFolder("presets"))) {
        for (const Path& file : listFiles(userFolder("presets"), {kPresetExtension})) {
            const QString name =
                QUrl::fromPercentEncoding(QByteArray::fromStdString(utf8Of(file.stem()))).replace("&", "&&");
            menu->addAction(name, this, [this, apply, file] { attempt(this, [&] { apply(readPreset(file)); }); });
        }
    }
    menu->addSeparator();
    menu->addAction(Tr::tr("Keep as a preset…"), this,
                    [this] { keepAsPreset(this, m_desk.current().project().birds().decoding); });
}

void DecoderPanel::showOptions() {
    const DecodeOptions& options = m_desk.current().project().birds().decoding;
    if (std::exchange(m_shown, options) == options)
        return;
    choose(m_decoder, options.decoder);
    for (std::size_t i = 0; i < m_fields.size(); ++i) {
        const Parameter& parameter = parameterTable()[i];
        const QSignalBlocker quiet(m_fields[i]);
        if (auto* box = qobject_cast<QCheckBox*>(m_fields[i]))
            box->setChecked(parameter.get(options) != 0);
        else
            qobject_cast<QDoubleSpinBox*>(m_fields[i])->setValue(parameter.get(options));
        m_form->setRowVisible(m_fields[i], parameter.appliesTo(options.decoder));
    }
}

} // namespace cairn::ui
