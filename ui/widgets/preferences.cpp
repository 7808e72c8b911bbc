#include "widgets/preferences.h"

#include <QSettings>

#include <algorithm>

namespace cairn::ui {

Preferences Preferences::read() {
    const QSettings settings;
    return {static_cast<Theme>(std::clamp(settings.value("theme").toInt(), 0, static_cast<int>(Theme::Dark))),
            settings.value("sound", true).toBool(), settings.value("long aim").toBool(),
            settings.value("game").toString()};
}

void Preferences::write() const {
    QSettings settings;
    settings.setValue("theme", static_cast<int>(theme));
    settings.setValue("sound", sound);
    settings.setValue("long aim", longAim);
    settings.setValue("game", game);
}

} // namespace cairn::ui
