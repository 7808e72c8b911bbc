#include "doom/engine.h"

#include "common/error.h"

#include <QDir>
#include <QStandardPaths>

namespace cairn::doom {
namespace {

std::string findEngine() {
    const QStringList folders = qEnvironmentVariable("PATH").split(QDir::listSeparator(), Qt::SkipEmptyParts)
                                << "/usr/games";
    for (const QString& folder : folders)
        for (const char* name : {"dsda-doom", "crispy-doom", "chocolate-doom", "prboom-plus", "gzdoom"})
            if (const QString program = QStandardPaths::findExecutable(name, {folder}); !program.isEmpty())
                return program.toStdString();
    throw Error("no DOOM engine is installed; Debian has chocolate-doom and dsda-doom");
}

std::string findGameData() {
    for (const QString& folder :
         {qEnvironmentVariable("DOOMWADDIR"), QString("/usr/share/games/doom"), QString("/usr/local/share/games/doom")})
        if (const QFileInfoList found = QDir(folder).entryInfoList({"doom2.wad", "freedoom2.wad"}, QDir::Files);
            !folder.isEmpty() && !found.empty())
            return found.front().absoluteFilePath().toStdString();
    throw Error("neither freedoom2.wad nor doom2.wad was found; install Debian's freedoom, or set DOOMWADDIR");
}

} // namespace

std::vector<std::string> playCommand(const Path& wad) {
    return {findEngine(), "-iwad", findGameData(), "-file", utf8Of(std::filesystem::absolute(wad)), "-warp", "1"};
}

} // namespace cairn::doom
