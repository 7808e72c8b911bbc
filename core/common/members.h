#pragma once

#include "common/path.h"

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

/// A file that holds several levels or images is named like a folder of them: batch.npz/batch-007.
namespace cairn {

[[nodiscard]] std::vector<Path> membersOf(const Path& container, std::size_t count);

/// Its number from 0; nothing unless the path goes on beyond a file, as membersOf() writes it.
[[nodiscard]] std::optional<std::size_t> memberNumberOf(const Path& path);

/// `read(file)`, which is kept until another file is asked for, so that its members need not each read it again.
template <class Content>
[[nodiscard]] std::shared_ptr<const Content> lastRead(const Path& file, Content (*read)(const Path&)) {
    static std::mutex mutex;
    static std::tuple<Path, std::filesystem::file_time_type, std::uintmax_t> known;
    static std::shared_ptr<const Content> content;
    std::error_code ignored;
    const auto wanted =
        std::tuple(file, std::filesystem::last_write_time(file, ignored), std::filesystem::file_size(file, ignored));
    const std::scoped_lock lock(mutex);
    if (!content || known != wanted) {
        content = std::make_shared<const Content>(read(file));
        known = wanted;
    }
    return content;
}

} // namespace cairn
