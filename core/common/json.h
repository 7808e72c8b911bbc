#pragma once

#include "common/error.h"
#include "common/files.h"

#include <nlohmann/json.hpp>

#include <string>
#include <string_view>

namespace cairn {

using Json = nlohmann::ordered_json;

/// Its message, without the code that the JSON library puts before its own.
[[nodiscard]] std::string causeOf(const std::exception& error);

/// 1.0 is read as a whole number. Throws a FileError for text that is not JSON, or that nests more than 64 deep.
[[nodiscard]] Json parseJson(std::string_view text, const Path& file);
[[nodiscard]] Json readJson(const Path& file);
/// One line. Bytes that are not UTF-8, as a file name may have, are replaced.
[[nodiscard]] std::string jsonLine(const Json& value);
void writeJson(const Path& file, const Json& value);

/// The name and newest version of one of Cairn's own file formats.
struct Format {
    const char* name;
    int version;

    /// {"format": name, "version": version}, to which a writer adds its content.
    [[nodiscard]] Json header() const;
    /// Throws a FileError unless `content` is this format, in a version that this release reads.
    void check(const Json& content, const Path& file) const;

    /// Checks `content` and returns `convert(content)`. A missing or mistyped value becomes a FileError.
    template <class Convert>
    auto read(const Json& content, const Path& file, Convert convert) const {
        check(content, file);
        try {
            return convert(content);
        } catch (const Json::exception& error) {
            throw FileError(file, "is damaged: " + causeOf(error));
        } catch (const UsageError& error) {
            throw FileError(file, error.what());
        }
    }
};

} // namespace cairn
