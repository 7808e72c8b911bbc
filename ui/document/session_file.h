#pragma once

#include "document/collection.h"

#include <QLockFile>

/// What was open in a run of the designer. Each run has a folder of its own for it, which is locked while it lasts.
namespace cairn::ui {

struct Session {
    struct Item {
        /// Its own file, if it has one.
        Path file;
        Stamp stamp;
        /// Where its content is kept, if no file holds that.
        Path copy;
        bool modified = false;
        bool disposable = false;
        /// For the tab of a collection's level.
        std::optional<std::size_t> place;
    };

    std::vector<Item> tabs;
    std::size_t current = 0;
    std::optional<Item> collection;
    /// Whether the program had not quit when this was written.
    bool running = false;
};

void writeSession(const Path& folder, const Session& session);
[[nodiscard]] Session readSession(const Path& folder);

/// Null if a running program has it.
[[nodiscard]] std::shared_ptr<QLockFile> tryToLockSession(const Path& path);

/// A session of a program that is gone.
struct LeftSession {
    Session session;
    std::vector<std::shared_ptr<QLockFile>> locks;
    /// Removes it from the disk.
    std::function<void()> forget;
};

/// The oldest first, with what releases up to 0.2.0 left behind. One that cannot be read gives a line in `problems`.
[[nodiscard]] std::vector<LeftSession> leftSessions(QStringList& problems);

} // namespace cairn::ui
