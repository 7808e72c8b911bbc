#include "common/json.h"

#include "common/text.h"
#include <cmath>

namespace cairn {

std::string causeOf(const std::exception& error) {
    const std::string text = error.what();
    return text.starts_with("[json.exception") ? text.substr(text.find("] ") + 2) : text;
}

Json parseJson(std::string_view text, const Path& file) {
    constexpr int kMaxDepth = 64;
    const auto limitDepth = [&](int depth, Json::parse_event_t /*event*/, Json& value) {
        if (const double real = value.is_number_float() ? value.get<double>() : 0.5;
            real == std::floor(real) && std::abs(real) < 0x1p53)
            value = real < 0 ? Json(static_cast<std::int64_t>(real)) : Json(static_cast<std::uint64_t>(real));
        if (depth > kMaxDepth)
            throw FileError(file, "nests deeper than the limit of " + std::to_string(kMaxDepth));
        return true;
    };
    try {
        return Json::parse(text, limitDepth);
    } catch (const Json::exception& error) {
        throw FileError(file, "is not valid JSON: " + causeOf(error));
    }
}

Json readJson(const Path& file) {
    return parseJson(decodeText(readFile(file, 256 * kMegabyte), file), file);
}

std::string jsonLine(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void writeJson(const Path& file, const Json& value) {
    writeFile(file, value.dump(1, ' ', false, Json::error_handler_t::replace) + "\n");
}

Json Format::header() const {
    return {{"format", name}, {"version", version}};
}

void Format::check(const Json& content, const Path& file) const {
    if (!content.is_object() || content.value("format", Json()) != name ||
        !content.value("version", Json()).is_number_integer() || content["version"] < 0)
        throw FileError(file, std::string("is not a ") + name + " file");
    if (content["version"] > version)
        throw FileError(file, "has format version " + content["version"].dump() + ", and this release reads up to " +
                                  std::to_string(version) + "; update Cairn");
}

} // namespace cairn
