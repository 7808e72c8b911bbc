#pragma once

#include "common/files.h"
#include "widgets/tr.h"

#include <QString>

/// Between the core's text and paths and Qt's.
namespace cairn::ui {

[[nodiscard]] inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}
[[nodiscard]] inline Path toPath(const QString& text) {
    return text.toStdString();
}
/// "beam-width" as "Beam width".
[[nodiscard]] QString captionOf(std::string_view name);
/// With a capital and a full stop. Nothing stays nothing.
[[nodiscard]] QString sentenceOf(std::string_view phrase);

/// Text for a tooltip, which Qt would otherwise read as markup.
[[nodiscard]] QString plainTip(const QString& text);
/// A folder of the user's Cairn data, such as "library".
[[nodiscard]] Path userFolder(const char* name);

} // namespace cairn::ui
