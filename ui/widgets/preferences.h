#pragma once

#include <QString>

#include <cstdint>

namespace cairn::ui {

enum class Theme : std::uint8_t { System, Light, Dark };

/// The user's lasting choices.
struct Preferences {
    Theme theme = Theme::System;
    bool sound = true;
    /// Whether the aiming line shows the whole flight.
    bool longAim = false;
    /// The program or folder of the game that levels are sent to.
    QString game;

    [[nodiscard]] static Preferences read();
    void write() const;
};

} // namespace cairn::ui
