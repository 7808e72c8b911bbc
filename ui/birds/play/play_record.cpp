#include "birds/play/play_record.h"

#include "common/error.h"
#include "common/files.h"
#include "common/text.h"

#include <QDateTime>

namespace cairn::ui {

int starsFor(const PackLevel& level, std::size_t birdsUsed) {
    const std::size_t par =
        level.solution.empty() || level.outdated ? (level.level.birds.size() + 1) / 2 : level.solution.size();
    return birdsUsed <= par ? 3 : birdsUsed == par + 1 ? 2 : 1;
}

void PlayLog::add(const PlayRecord& record, const std::string& levelName) const {
    constexpr std::array kResults{"won", "lost", "given up"};
    if (file.empty())
        return;
    const std::string heading = csvLine(
        {"time", "player", "level", "name", "attempt", "result", "birds", "score", "stars", "seconds", "shots"});
    std::string text = std::filesystem::exists(file) ? readFile(file, 256 * kMegabyte) : "";
    if (!text.empty() && !text.starts_with(trimmed(heading)))
        throw FileError(file, "is no log of attempts, so it is left as it is");
    text += text.empty() ? heading : text.ends_with('\n') ? "" : "\n";
    writeFile(file,
              text + csvLine({QDateTime::currentDateTimeUtc().toString(Qt::ISODate).toStdString(), player,
                              std::to_string(record.level + 1), levelName, std::to_string(record.attempt),
                              kResults.at(static_cast<std::size_t>(record.result)), std::to_string(record.shots.size()),
                              std::to_string(record.score), std::to_string(record.stars),
                              formatFixed(record.seconds, 1), jsonLine(toJson(record.shots))}));
}

} // namespace cairn::ui
