#include "image/array_file.h"

#include "common/error.h"
#include "common/files.h"
#include "common/members.h"
#include "common/text.h"
#include "image/archive.h"
#include "image/npy.h"

namespace cairn {
namespace {

constexpr std::size_t kMostArrayMegabytes = 512;

bool hasArrayExtension(const Path& file) {
    return extensionOf(file) == ".npy" || extensionOf(file) == ".npz";
}

} // namespace

ArrayFile::ArrayFile(std::string bytes, Path file) : m_file(std::move(file)) {
    const auto add = [&](std::string array) {
        const std::size_t count = batchSizeOf(array, m_file);
        if (m_images.size() + count > kMostImagesInAFile)
            throw FileError(m_file, "holds more images than the limit of 100,000");
        for (std::size_t i = 0; i < count; ++i)
            m_images.emplace_back(m_arrays.size(), i);
        m_arrays.push_back(std::move(array));
    };
    if (!isArchive(bytes)) {
        add(std::move(bytes));
        return;
    }
    std::vector<std::pair<Path, std::string>> arrays;
    namingFile(m_file, [&] {
        forEachFileIn(bytes, ".npy", kMostImagesInAFile, kMostArrayMegabytes,
                      [&](const Path& entry, std::string_view array) { arrays.emplace_back(entry, array); });
    });
    // Beside images with layers, a table is the latents or the labels, and no image of one layer.
    std::size_t fewestAxes = 2;
    for (const auto& [name, array] : arrays)
        fewestAxes = shapeOfNpy(array, m_file).size() > 2 ? 3 : fewestAxes;
    for (auto& [name, array] : arrays) {
        if (shapeOfNpy(array, m_file).size() >= fewestAxes)
            add(std::move(array));
        else
            m_notes.push_back("passed over the array " + utf8Of(name.stem()) + ", which is no image");
    }
    if (m_images.empty())
        throw FileError(m_file, "holds no image");
}

ArrayFile ArrayFile::read(const Path& file) {
    return {readFile(file, kMostArrayMegabytes * kMegabyte), file};
}

Image ArrayFile::image(std::size_t index) const {
    if (index >= count())
        throw FileError(m_file, "holds only " + counted(count(), "image"));
    return parseNpy(m_arrays[m_images[index].first], m_file, m_images[index].second);
}

bool isArrayPath(const Path& path) {
    return hasArrayExtension(path) || (hasArrayExtension(path.parent_path()) && memberNumberOf(path));
}

Image readArray(const Path& path) {
    if (const std::optional<std::size_t> number = memberNumberOf(path))
        return lastRead(path.parent_path(), ArrayFile::read)->image(*number);
    const ArrayFile arrays = ArrayFile::read(path);
    if (arrays.count() > 1)
        throw FileError(path, "holds " + counted(arrays.count(), "image") +
                                  "; cairn decode takes them all, or name one as " +
                                  utf8Of(membersOf(path.filename(), arrays.count()).front()));
    return arrays.image(0);
}

std::vector<Path> imagesIn(const Path& file, std::vector<std::string>& notes) {
    if (!hasArrayExtension(file))
        return {file};
    const std::shared_ptr<const ArrayFile> arrays = lastRead(file, ArrayFile::read);
    notes.insert(notes.end(), arrays->notes().begin(), arrays->notes().end());
    return arrays->count() == 1 ? std::vector{file} : membersOf(file, arrays->count());
}

} // namespace cairn
