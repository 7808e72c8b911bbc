#pragma once

#include <QObject>
#include <QTemporaryDir>

#include <map>

class QSoundEffect;

namespace cairn::ui {

enum class Sound : std::uint8_t { Launch, Thud, Wood, Stone, Ice, Pop, Blast, Win, Loss };

/// A WAV file of it, made from tones and noise.
[[nodiscard]] QByteArray waveOf(Sound sound);

/// Silent if the user prefers that, or the machine has no speaker.
class Sounds : public QObject {
public:
    Sounds();

    void play(Sound sound);

private:
    QTemporaryDir m_folder;
    std::map<Sound, QSoundEffect*> m_effects;
};

} // namespace cairn::ui
