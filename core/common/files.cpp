#include "common/files.h"

#include "common/bulk_writes.h"
#include "common/error.h"
#include "common/outputs.h"
#include "common/qt_services.h"
#include "common/system.h"
#include "common/text.h"

#include <algorithm>
#include <fstream>
#include <set>

namespace cairn {
namespace {

namespace fs = std::filesystem;

/// The file that a link stands for, even if that does not exist yet.
Path behindLinks(Path file) {
    constexpr int kMostLinks = 40;
    std::error_code error;
    for (int followed = 0; followed < kMostLinks && fs::is_symlink(file, error); ++followed)
        file = file.parent_path() / fs::read_symlink(file, error);
    return file;
}

/// A new folder is itself a name in its parent, which a power cut could lose.
std::error_code makeFolder(const Path& folder, bool durable) {
    std::error_code error;
    if (folder.empty() || fs::is_directory(folder, error))
        return {};
    error = folder.has_relative_path() ? makeFolder(folder.parent_path(), durable) : std::error_code();
    if (!error && fs::create_directory(folder, error) && durable)
        return system::syncFolder(folder.parent_path());
    return error == std::errc::file_exists ? std::make_error_code(std::errc::not_a_directory) : error;
}

} // namespace

std::string readFile(const Path& file, std::size_t maxBytes) {
    std::error_code error;
    if (fs::is_directory(file, error))
        throw FileError(file, "is a folder, not a file");
    const std::uintmax_t size = fs::file_size(file, error);
    if (error)
        throw FileError(file, "cannot be read: " + error.message());
    if (size > maxBytes)
        throw FileError(file, "is larger than the limit of " + std::to_string(maxBytes / kMegabyte) + " MB");
    std::ifstream stream(file, std::ios::binary);
    std::string bytes(size, '\0');
    if (!stream.read(bytes.data(), static_cast<std::streamsize>(size)))
        throw FileError(file, "cannot be read: " + std::generic_category().message(errno));
    return bytes;
}

void writeFile(const Path& file, std::string_view bytes) {
    const auto require = [&](const std::error_code& error) { requireWritten(file, error); };
    const Path target = behindLinks(file);
    BulkWrites* bulk = BulkWrites::ofThisThread();
    require(makeFolder(target.parent_path(), bulk == nullptr));
    if (std::error_code ignored; fs::exists(fs::symlink_status(target, ignored))) {
        if (!fs::is_regular_file(target, ignored))
            throw FileError(file, "cannot be written: it is not an ordinary file");
        require(system::whyNotWritable(target));
    }
    if (!Outputs::admit(file, bytes))
        return;
    require(system::replaceFile(target, bytes, bulk == nullptr));
    if (bulk != nullptr)
        bulk->note(target.parent_path());
}

void requireWritten(const Path& file, const std::error_code& error) {
    if (system::isLackOfRoom(error))
        throw DiskFull(file, "cannot be written: " + error.message());
    if (error)
        throw FileError(file, "cannot be written: " + error.message());
}

Path resolved(const Path& path) {
    std::error_code error;
    const Path whole = fs::absolute(path.empty() ? "." : path, error);
    const Path plain = fs::weakly_canonical(whole, error);
    return error ? whole.lexically_normal() : plain;
}

bool liesIn(const Path& path, const Path& folder) {
    const Path way = resolved(path).lexically_relative(resolved(folder));
    return !way.empty() && *way.begin() != "..";
}

void requireWritableFolder(const Path& folder) {
    requireWritten(folder, makeFolder(folder, true));
    requireWritten(folder, system::whyNotWritable(folder));
}

std::string extensionOf(const Path& file) {
    return lowerCase(utf8Of(file.extension()));
}

Listing listFolder(const Path& folder, const std::vector<std::string>& extensions) {
    Listing listing;
    std::set<Path> seen;
    // Links come last, so that a folder goes by its own name where it has one here.
    std::set<std::pair<bool, Path>> due{{false, folder}};
    while (!due.empty()) {
        const auto [linked, next] = due.extract(due.begin()).value();
        try {
            if ((next != folder && Outputs::isAsideFolder(next)) || !seen.insert(fs::canonical(next)).second)
                continue;
            for (const fs::directory_entry& entry : fs::directory_iterator(next)) {
                // Hidden files include the "._name" companions that macOS leaves in archives.
                if (std::error_code broken; entry.is_directory(broken))
                    due.emplace(linked || entry.is_symlink(), entry.path());
                else if (!utf8Of(entry.path().filename()).starts_with('.'))
                    (std::ranges::count(extensions, extensionOf(entry.path())) > 0 ? listing.files : listing.passedOver)
                        .push_back(entry.path());
            }
        } catch (const fs::filesystem_error& error) {
            throw FileError(next, "cannot be listed: " + error.code().message());
        }
    }
    std::ranges::sort(listing.files, comesNaturallyBefore);
    return listing;
}

std::string Listing::remark() const {
    constexpr std::size_t kMostKinds = 6;
    std::set<std::string> kinds;
    for (const Path& file : passedOver)
        if (kinds.size() < kMostKinds)
            kinds.insert(passedOver.size() <= 3 || !file.has_extension() ? utf8Of(file.filename()) : extensionOf(file));
    return passedOver.empty() ? ""
                              : "passed over " + counted(passedOver.size(), "file") + " (" +
                                    joined({kinds.begin(), kinds.end()}, ", ") + ")";
}

std::vector<Path> listFiles(const Path& folder, const std::vector<std::string>& extensions) {
    return listFolder(folder, extensions).files;
}

std::vector<std::string> distinctStems(const std::vector<Path>& files) {
    std::set<std::string> own;
    for (const Path& file : files)
        own.insert(lowerCase(utf8Of(file.stem())));
    std::set<std::string> given;
    std::vector<std::string> stems;
    for (const Path& file : files) {
        const std::string base = utf8Of(file.stem());
        std::string stem = base;
        for (int number = 2; given.contains(lowerCase(stem)) || (stem != base && own.contains(lowerCase(stem)));
             ++number)
            stem = base + "-" + std::to_string(number);
        given.insert(lowerCase(stem));
        stems.push_back(stem);
    }
    return stems;
}

namespace {

Path& givenPrefix() {
    static Path folder;
    return folder;
}

} // namespace

void setInstallPrefix(const Path& folder) {
    givenPrefix() = folder;
}

Path installPrefix() {
    if (const char* chosen = std::getenv("CAIRN_PREFIX"))
        return chosen;
    if (!givenPrefix().empty())
        return givenPrefix();
    Path own = system::runningProgram().parent_path().parent_path();
    for (const Path& prefix : {own, Path("/usr/local"), Path("/usr")})
        if (std::error_code ignored; fs::is_directory(prefix / "share" / "cairn", ignored))
            return prefix;
    return own;
}

} // namespace cairn
