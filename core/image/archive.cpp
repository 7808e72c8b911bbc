#include "image/archive.h"

#include "common/error.h"
#include "common/files.h"

#include <zip.h>

#include <memory>

namespace cairn {

void forEachFileIn(std::string_view archive, const std::string& extension, std::size_t mostFiles,
                   std::size_t mostMegabytes, const std::function<void(const Path&, std::string_view)>& visit) {
    const std::size_t mostUnpacked = mostMegabytes * kMegabyte;
    zip_source_t* source = zip_source_buffer_create(archive.data(), archive.size(), 0, nullptr);
    const std::unique_ptr<zip_t, decltype(&zip_discard)> zip(
        source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr), zip_discard);
    if (!zip) {
        zip_source_free(source);
        throw Error("is a ZIP archive that is cut off or damaged");
    }
    std::vector<zip_stat_t> wanted;
    std::size_t total = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(zip.get(), 0); ++i) {
        zip_stat_t entry;
        if (zip_stat_index(zip.get(), static_cast<zip_uint64_t>(i), 0, &entry) != 0 ||
            extensionOf(entry.name) != extension || utf8Of(Path(entry.name).filename()).starts_with("._"))
            continue;
        wanted.push_back(entry);
        if (total += std::min<std::size_t>(entry.size, mostUnpacked + 1);
            total > mostUnpacked || wanted.size() > mostFiles)
            throw Error("holds more than " + std::to_string(mostFiles) + " " + extension + " files, or more than " +
                        std::to_string(mostMegabytes) + " MB of them");
    }
    for (const zip_stat_t& entry : wanted) {
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(zip.get(), entry.index, 0),
                                                                      zip_fclose);
        if (!file)
            throw Error("cannot unpack " + std::string(entry.name) + ": " + zip_strerror(zip.get()));
        // One byte more than it claims reaches the end, where the checksum is compared.
        std::string bytes(entry.size + 1, '\0');
        if (zip_fread(file.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(entry.size) ||
            zip_fread(file.get(), &bytes.back(), 1) != 0)
            throw Error("has a damaged " + std::string(entry.name));
        bytes.pop_back();
        visit(entry.name, bytes);
    }
}

} // namespace cairn
