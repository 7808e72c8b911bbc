#pragma once

#include "common/path.h"

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace cairn {

constexpr std::size_t kMegabyte = std::size_t{1} << 20U;

/// The whole file. Throws a FileError if it cannot be read, or is larger than `maxBytes`.
[[nodiscard]] std::string readFile(const Path& file, std::size_t maxBytes);

/// Replaces `file` all at once, creating its folder. After a failure or a kill, the old file is as it was; after
/// it returns, the new one survives a power cut. Links, the owner and permissions are kept.
void writeFile(const Path& file, std::string_view bytes);

/// Throws a FileError that names `file` if there is an error: a DiskFull if it is a lack of room.
void requireWritten(const Path& file, const std::error_code& error);

/// The absolute path without links, as far as it exists. Two names of one file resolve alike.
[[nodiscard]] Path resolved(const Path& path);

/// Whether `path` is `folder`, or somewhere in it.
[[nodiscard]] bool liesIn(const Path& path, const Path& folder);

/// Creates it if need be. For work that is long before it writes anything.
void requireWritableFolder(const Path& folder);

/// The extension in lower case, with its dot.
[[nodiscard]] std::string extensionOf(const Path& file);

/// The files of a folder and its subfolders that have one of `extensions`, in natural order (2 before 10).
/// Links to folders are followed, and each folder is listed once. What was moved aside is not listed.
[[nodiscard]] std::vector<Path> listFiles(const Path& folder, const std::vector<std::string>& extensions);

struct Listing {
    std::vector<Path> files;
    /// Those with another extension, but for hidden ones.
    std::vector<Path> passedOver;

    /// Such as "passed over 3 files (.json, .png)"; empty if there are none.
    [[nodiscard]] std::string remark() const;
};
[[nodiscard]] Listing listFolder(const Path& folder, const std::vector<std::string>& extensions);

/// Each file's stem. One that an earlier file has, in any letter case, gets "-2", "-3" and so on, so that no
/// output replaces another.
[[nodiscard]] std::vector<std::string> distinctStems(const std::vector<Path>& files);

/// Where the models and the LibTorch module are: $CAIRN_PREFIX, or the folder above the running program's bin/, or for
/// a program that only links Cairn, /usr/local or /usr.
[[nodiscard]] Path installPrefix();
/// For a library that brings its own files. Call it before any other thread runs; $CAIRN_PREFIX still comes first.
void setInstallPrefix(const Path& folder);

} // namespace cairn
