#include "widgets/sounds.h"

#include "common/files.h"
#include "common/random.h"
#include "widgets/preferences.h"
#include "widgets/qt_text.h"

#include <QAudioDevice>
#include <QDataStream>
#include <QMediaDevices>
#include <QSoundEffect>

#include <cmath>
#include <numbers>

namespace cairn::ui {
namespace {

constexpr int kSampleRate = 22050;

/// A tone that slides in pitch, mixed with muffled noise, and dies away. Times are in seconds, and pitches in hertz.
struct Voice {
    double start;
    double length;
    double fromPitch;
    double toPitch;
    /// Its share, and how much of its hiss is left.
    double noise = 0;
    double brightness = 0.3;
};

std::vector<Voice> voicesOf(Sound sound) {
    switch (sound) {
    case Sound::Launch:
        return {{0, 0.12, 170, 110}, {0.03, 0.3, 500, 900, 0.85, 0.25}};
    case Sound::Thud:
        return {{0, 0.14, 130, 60, 0.35, 0.08}};
    case Sound::Wood:
        return {{0, 0.09, 420, 260, 0.6, 0.35}, {0.04, 0.1, 300, 200, 0.6, 0.3}};
    case Sound::Stone:
        return {{0, 0.22, 150, 90, 0.8, 0.14}};
    case Sound::Ice:
        return {{0, 0.18, 2600, 2500, 0.3, 0.9}, {0.03, 0.2, 3400, 3300}, {0.07, 0.16, 2050, 2000}};
    case Sound::Pop:
        return {{0, 0.16, 320, 880, 0.1}};
    case Sound::Blast:
        return {{0, 0.7, 90, 35, 0.8, 0.06}};
    case Sound::Win:
        return {{0, 0.2, 523, 523}, {0.12, 0.2, 659, 659}, {0.24, 0.2, 784, 784}, {0.36, 0.5, 1047, 1047}};
    default:
        return {{0, 0.3, 330, 311}, {0.25, 0.55, 262, 220}};
    }
}

} // namespace

QByteArray waveOf(Sound sound) {
    constexpr double kLoudness = 11000;
    constexpr double kAttack = 0.004;
    std::vector<double> samples;
    Random random{static_cast<std::uint64_t>(sound)};
    for (const Voice& voice : voicesOf(sound)) {
        const auto first = static_cast<std::size_t>(voice.start * kSampleRate);
        const auto count = static_cast<std::size_t>(voice.length * kSampleRate);
        samples.resize(std::max(samples.size(), first + count));
        double phase = 0;
        double hiss = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const double share = static_cast<double>(i) / static_cast<double>(count);
            phase += 2 * std::numbers::pi * std::lerp(voice.fromPitch, voice.toPitch, share) / kSampleRate;
            hiss = std::lerp(hiss, random.uniform(-1, 1) / std::sqrt(voice.brightness), voice.brightness);
            samples[first + i] += std::lerp(std::sin(phase), hiss, voice.noise) * std::pow(1 - share, 2) *
                                  std::min(1.0, share * voice.length / kAttack);
        }
    }
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream.setByteOrder(QDataStream::LittleEndian);
    const auto size = static_cast<quint32>(2 * samples.size());
    stream.writeRawData("RIFF", 4);
    stream << 36 + size;
    stream.writeRawData("WAVEfmt ", 8);
    // Plain samples of 16 bits, in one channel.
    stream << quint32{16} << quint16{1} << quint16{1} << quint32{kSampleRate} << quint32{2 * kSampleRate} << quint16{2}
           << quint16{16};
    stream.writeRawData("data", 4);
    stream << size;
    for (const double sample : samples)
        stream << static_cast<qint16>(std::clamp(kLoudness * sample, -32767.0, 32767.0));
    return bytes;
}

Sounds::Sounds() {
    if (!Preferences::read().sound || !m_folder.isValid() || QMediaDevices::audioOutputs().empty())
        return;
    for (int index = 0; index <= static_cast<int>(Sound::Loss); ++index) {
        const auto sound = static_cast<Sound>(index);
        const QString file = m_folder.filePath(QString("%1.wav").arg(index));
        writeFile(toPath(file), waveOf(sound).toStdString());
        m_effects[sound] = new QSoundEffect(this);
        m_effects[sound]->setSource(QUrl::fromLocalFile(file));
    }
}

void Sounds::play(Sound sound) {
    if (const auto found = m_effects.find(sound); found != m_effects.end() && !found->second->isPlaying())
        found->second->play();
}

} // namespace cairn::ui
