#include "document/session_file.h"

#include "common/json_fields.h"
#include "widgets/qt_text.h"

#include <QDir>
#include <QSettings>

namespace cairn::ui {

namespace {

constexpr Format kSessionFormat{"cairn-session", 1};
constexpr const char* kSessionFile = "session.json";

Json jsonOfItem(const Session::Item& item) {
    if (item.place)
        return {{"place", *item.place}};
    return {{"file", utf8Of(item.file)},
            {"stamp", item.stamp.toStdString()},
            {"copy", utf8Of(item.copy.filename())},
            {"modified", item.modified},
            {"disposable", item.disposable}};
}

Session::Item itemFrom(const Json& json, const Path& folder) {
    if (json.contains("place"))
        return {.place = fieldOf<std::size_t>(json, "place")};
    const Path copy = json.at("copy").get<std::string>();
    return {json.at("file").get<std::string>(), Stamp::fromStdString(json.at("stamp")),
            copy.empty() ? copy : folder / copy.filename(), json.at("modified"), json.at("disposable")};
}

/// Up to 0.2.0 the tabs were listed in the settings, and autosaves and the pack were loose files. An autosave names its
/// own file, which is only known once it is read.
LeftSession sessionOfEarlierReleases() {
    const QSettings settings;
    LeftSession left;
    std::vector<Path> copies;
    for (const QString& name : settings.value("tabs/files").toStringList()) {
        if (name == settings.value("tabs/current"))
            left.session.current = left.session.tabs.size();
        const bool isCopy = toPath(name).parent_path() == userFolder("tabs");
        left.session.tabs.push_back(isCopy ? Session::Item{.copy = copies.emplace_back(toPath(name))}
                                           : Session::Item{.file = toPath(name)});
    }
    for (const QFileInfo& file : QDir(userFolder("autosave")).entryInfoList({"*.cairn"}, QDir::Files)) {
        if (auto lock = tryToLockSession(file.filesystemFilePath())) {
            left.locks.push_back(std::move(lock));
            left.session.tabs.push_back({.copy = copies.emplace_back(file.filesystemFilePath()), .modified = true});
            left.session.running = true;
        }
    }
    if (const Path pack = userFolder("pack") / "current.cairn-pack"; std::filesystem::exists(pack)) {
        const Path file = toPath(settings.value("pack/file").toString());
        left.session.collection = {file, stampOf(file), copies.emplace_back(pack), stampOf(file) != stampOf(pack)};
    }
    left.forget = [copies] {
        for (const char* key : {"tabs", "pack/file"})
            QSettings().remove(key);
        for (const Path& copy : copies)
            QFile::remove(copy);
    };
    return left;
}

} // namespace

void writeSession(const Path& folder, const Session& session) {
    Json json = kSessionFormat.header();
    json["running"] = session.running;
    json["current"] = session.current;
    json["tabs"] = Json::array();
    std::ranges::transform(session.tabs, std::back_inserter(json["tabs"]), jsonOfItem);
    json["collection"] = session.collection ? jsonOfItem(*session.collection) : Json();
    writeJson(folder / kSessionFile, json);
}

Session readSession(const Path& folder) {
    return kSessionFormat.read(readJson(folder / kSessionFile), folder / kSessionFile, [&](const Json& json) {
        Session session{.current = fieldOf<std::size_t>(json, "current"), .running = json.at("running")};
        for (const Json& tab : json.at("tabs"))
            session.tabs.push_back(itemFrom(tab, folder));
        if (!json.at("collection").is_null())
            session.collection = itemFrom(json.at("collection"), folder);
        return session;
    });
}

std::shared_ptr<QLockFile> tryToLockSession(const Path& path) {
    auto lock = std::make_shared<QLockFile>(toQt(utf8Of(path) + ".lock"));
    // Only the death of its process makes a lock stale, not its age.
    lock->setStaleLockTime(0);
    return lock->tryLock() ? lock : nullptr;
}

std::vector<LeftSession> leftSessions(QStringList& problems) {
    std::vector<LeftSession> all{sessionOfEarlierReleases()};
    if (all.front().session.tabs.empty() && !all.front().session.collection)
        all.clear();
    for (const QFileInfo& entry :
         QDir(userFolder("sessions")).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name)) {
        const Path folder = entry.filesystemFilePath();
        const std::shared_ptr<QLockFile> lock = tryToLockSession(folder);
        try {
            if (lock && std::filesystem::exists(folder / kSessionFile))
                all.push_back({readSession(folder), {lock}, [folder] { QDir(folder).removeRecursively(); }});
        } catch (const Error& error) {
            problems << QString::fromUtf8(error.what());
        }
    }
    return all;
}

} // namespace cairn::ui
