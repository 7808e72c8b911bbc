#include "widgets/qt_text.h"

#include <QStandardPaths>
#include <QStringList>
#include <QTextDocument>

namespace cairn::ui {

QString captionOf(std::string_view name) {
    QStringList parts = toQt(name).split('-');
    for (QString& part : parts)
        if (QStringList{"tnt", "gan", "wgan", "gp", "vae", "f1", "f2"}.contains(part))
            part = part.toUpper();
    const QString words = parts.join(' ');
    return words.left(1).toUpper() + words.mid(1);
}

QString sentenceOf(std::string_view phrase) {
    const QString text = toQt(phrase);
    return text.left(1).toUpper() + text.mid(1) + (text.isEmpty() || text.endsWith('.') ? "" : ".");
}

QString plainTip(const QString& text) {
    return Qt::convertFromPlainText(text, Qt::WhiteSpaceNormal);
}

Path userFolder(const char* name) {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation)) / "cairn" / name;
}

} // namespace cairn::ui
