#pragma once

#include "birds/model/level_desk.h"
#include "gallery/gallery_panel.h"
#include "widgets/controls.h"

namespace cairn::ui {

/// Asks for a name, and keeps the options as a preset of the user's. Returns whether it did.
bool keepAsPreset(QWidget* parent, const DecodeOptions& options);

/// The current document's decoder and its parameters. Each change rebuilds the blocks, and can be undone.
class DecoderPanel : public QWidget {
public:
    DecoderPanel(LevelDesk& desk, const GalleryPanel* gallery);

private:
    void addParameter(const Parameter& parameter);
    void change(const std::function<void(DecodeOptions&)>& edit);
    void listPresets(QMenu* menu);
    void showOptions();

    LevelDesk& m_desk;
    QComboBox* m_decoder = makeChoice("decoder", decoderTable());
    QFormLayout* m_form = new QFormLayout;
    /// One for each row of parameterTable().
    std::vector<QWidget*> m_fields;
    std::optional<DecodeOptions> m_shown;
};

} // namespace cairn::ui
