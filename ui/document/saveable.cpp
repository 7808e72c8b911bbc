#include "document/saveable.h"

#include <QCryptographicHash>
#include <QFile>

namespace cairn::ui {

Stamp stampOf(const Path& file) {
    QFile source(file);
    QCryptographicHash hash(QCryptographicHash::Sha1);
    return source.open(QIODevice::ReadOnly) && hash.addData(&source) ? hash.result().toHex() : Stamp();
}

} // namespace cairn::ui
