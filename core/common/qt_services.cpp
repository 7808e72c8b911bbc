#include "common/qt_services.h"

#include "common/error.h"

#include <QCollator>
#include <QLibrary>
#include <QStringDecoder>

namespace cairn {

bool comesNaturallyBefore(const Path& a, const Path& b) {
    thread_local const QCollator collator = [] {
        QCollator english{QLocale(QLocale::English)};
        english.setNumericMode(true);
        return english;
    }();
    const int order = collator.compare(QString::fromStdString(utf8Of(a)), QString::fromStdString(utf8Of(b)));
    return order != 0 ? order < 0 : a < b;
}

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
    QStringDecoder decoder(encoding, QStringDecoder::Flag::Stateless);
    const QString text = decoder(QByteArrayView(bytes));
    return decoder.hasError() ? std::nullopt : std::optional(text.toStdString());
}

ModuleFunction loadFromModule(const Path& module, const char* name) {
    QLibrary library(QString::fromStdString(utf8Of(module)));
    const QFunctionPointer function = library.resolve(name);
    if (function == nullptr)
        throw Error(library.errorString().toStdString());
    return function;
}

} // namespace cairn
