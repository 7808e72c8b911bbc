#pragma once

#include <QRandomGenerator>

namespace cairn::ui {

/// Where the window's thread draws its seeds. Unlike Qt's global generator, it can be seeded, as the tests do.
[[nodiscard]] inline QRandomGenerator& chance() {
    static QRandomGenerator generator = QRandomGenerator::securelySeeded();
    return generator;
}

} // namespace cairn::ui
