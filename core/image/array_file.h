#pragma once

#include "common/path.h"
#include "image/image.h"

#include <string>

/// Files of NumPy arrays that may hold many images: .npy batches and .npz archives.
namespace cairn {

/// At most 512 MB unpacked, and 100,000 images.
class ArrayFile {
public:
    /// `file` is only used in messages.
    ArrayFile(std::string bytes, Path file);
    [[nodiscard]] static ArrayFile read(const Path& file);

    [[nodiscard]] std::size_t count() const { return m_images.size(); }
    [[nodiscard]] Image image(std::size_t index) const;
    /// A sentence for each array of an archive that is no image.
    [[nodiscard]] const std::vector<std::string>& notes() const { return m_notes; }

private:
    Path m_file;
    std::vector<std::string> m_arrays;
    /// An array, and a place in its batch.
    std::vector<std::pair<std::size_t, std::size_t>> m_images;
    std::vector<std::string> m_notes;
};

/// A .npy or .npz file, or one of its members.
[[nodiscard]] bool isArrayPath(const Path& path);

/// The file's one image, or that member of it. Throws a FileError that says how to name one, if there are several.
[[nodiscard]] Image readArray(const Path& path);

/// A path for each image, which for a file of one image is the file. `notes` gets what is passed over.
[[nodiscard]] std::vector<Path> imagesIn(const Path& file, std::vector<std::string>& notes);

} // namespace cairn
