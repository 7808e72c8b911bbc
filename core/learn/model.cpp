#include "learn/model.h"

#include "common/json_fields.h"
#include "common/table.h"
#include "learn/script.h"

#include <Eigen/Core>

#include <bit>
#include <cstring>
#include <fstream>

namespace cairn {
namespace {

static_assert(std::endian::native == std::endian::little, "model files are little-endian");

constexpr Format kModelFormat{"cairn-model", 1};
constexpr const char* kMetadata = "__metadata__";
constexpr const char* kTrainingPrefix = "training.";
constexpr std::size_t kLengthBytes = sizeof(std::uint64_t);
constexpr std::size_t kLargestHeader = 32 * kMegabyte;

Json describeModel(const Model& model, bool exact) {
    Json json = kModelFormat.header();
    json["game"] = model.game;
    json["encoding"] = model.encoding;
    json["pixel_size"] = model.pixelSize;
    json["network"] = toJson(model.network);
    json["training"] = {{"settings", toJson(model.training.settings)},
                        {"step", model.training.step},
                        {"seconds", model.training.seconds},
                        {"examples", model.training.examples},
                        {"fingerprint", model.training.fingerprint}};
    json["details"] = model.details;
    if (!exact)
        json["details"].erase("training");
    return json;
}

Model modelFrom(const Json& json) {
    const Json& training = json.at("training");
    Model model{json.at("game"), json.at("encoding"), json.at("pixel_size"), networkSpecFrom(json.at("network"))};
    model.training = {trainingSettingsFrom(training.at("settings")), fieldOf<std::int64_t>(training, "step"),
                      training.at("seconds"), fieldOf<std::size_t>(training, "examples"),
                      fieldOf<std::uint64_t>(training, "fingerprint")};
    model.details = json.value("details", Json::object());
    if (!model.details.is_object())
        throw UsageError("is damaged: its details are not an object");
    requireRange(static_cast<double>(model.training.step), 0, 1e12, "the step");
    return model;
}

template <class Stored>
void appendAs(std::string& data, const std::vector<float>& values) {
    for (const float value : values) {
        const auto stored = static_cast<Stored>(value);
        data.append(reinterpret_cast<const char*>(&stored), sizeof stored);
    }
}

template <class Stored>
std::vector<float> valuesOf(std::string_view data) {
    std::vector<float> values(data.size() / sizeof(Stored));
    for (std::size_t i = 0; i < values.size(); ++i) {
        std::array<char, sizeof(Stored)> bytes{};
        std::memcpy(bytes.data(), data.data() + i * sizeof(Stored), sizeof(Stored));
        values[i] = static_cast<float>(std::bit_cast<Stored>(bytes));
    }
    return values;
}

void write(const Path& file, const Model& model, bool exact) {
    requireOwnModel(model, "be saved as a Cairn model");
    Json header = {{kMetadata, {{"cairn", jsonLine(describeModel(model, exact))}}}};
    std::string data;
    for (const auto& [name, weights] : model.weights) {
        if (!exact && name.starts_with(kTrainingPrefix))
            continue;
        constexpr float kLargestHalf = 65504;
        const bool half =
            !exact && std::ranges::all_of(weights.values, [](float v) { return std::abs(v) < kLargestHalf; });
        const std::size_t begin = data.size();
        half ? appendAs<Eigen::half>(data, weights.values) : appendAs<float>(data, weights.values);
        header[name] = {
            {"dtype", half ? "F16" : "F32"}, {"shape", weights.shape}, {"data_offsets", {begin, data.size()}}};
    }
    std::string text = jsonLine(header);
    text.append((kLengthBytes - text.size() % kLengthBytes) % kLengthBytes, ' ');
    const std::uint64_t length = text.size();
    writeFile(file, std::string(reinterpret_cast<const char*>(&length), kLengthBytes) + text + data);
}

struct Header {
    Json tensors;
    Json description;
    std::size_t dataOffset = 0;
};

std::size_t headerLength(std::string_view bytes, const Path& file) {
    std::uint64_t length = std::numeric_limits<std::uint64_t>::max();
    if (bytes.size() >= kLengthBytes)
        std::memcpy(&length, bytes.data(), kLengthBytes);
    if (length > kLargestHeader)
        throw FileError(file, "is not a cairn-model file");
    return length;
}

Header parseHeader(std::string_view bytes, const Path& file) {
    const std::size_t length = headerLength(bytes, file);
    if (bytes.size() < kLengthBytes + length)
        throw FileError(file, "is cut off");
    Json tensors = parseJson(bytes.substr(kLengthBytes, length), file);
    const Json::json_pointer key(std::string("/") + kMetadata + "/cairn");
    if (!tensors.is_object() || !tensors.contains(key) || !tensors[key].is_string())
        throw FileError(file, "is not a cairn-model file");
    Json description = parseJson(tensors[key].get<std::string>(), file);
    tensors.erase(kMetadata);
    return {std::move(tensors), std::move(description), kLengthBytes + length};
}

/// Takes the tensor's bytes from the front of `data`, so that no two tensors can share any.
Weights takeWeights(const std::string& name, const Json& entry, std::string_view& data, const Path& file) {
    Weights weights{fieldOf<std::vector<std::int64_t>>(entry, "shape")};
    const bool half = entry.at("dtype") == "F16";
    double bytes = half ? 2 : 4;
    for (const std::int64_t extent : weights.shape)
        bytes *= static_cast<double>(std::max<std::int64_t>(extent, 0));
    const Json& offsets = entry.at("data_offsets");
    if ((!half && entry.at("dtype") != "F32") || bytes == 0 ||
        offsets.at(1).get<double>() - offsets.at(0).get<double>() != bytes)
        throw FileError(file, "is damaged: the weights " + name + " have a wrong type or size");
    if (bytes > static_cast<double>(data.size()))
        throw FileError(file, "is cut off");
    const std::string_view own = data.substr(0, static_cast<std::size_t>(bytes));
    data.remove_prefix(own.size());
    weights.values = half ? valuesOf<Eigen::half>(own) : valuesOf<float>(own);
    if (!std::ranges::all_of(weights.values, [](float value) { return std::isfinite(value); }))
        throw FileError(file, "is damaged: the weights " + name + " are not all finite");
    return weights;
}

Header readHeader(const Path& file) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored))
        throw FileError(file, "cannot be read: there is no such file");
    std::ifstream stream(file, std::ios::binary);
    std::string bytes;
    const auto readMore = [&](std::size_t count) {
        const std::size_t before = bytes.size();
        bytes.resize(before + count);
        stream.read(&bytes[before], static_cast<std::streamsize>(count));
        bytes.resize(before + static_cast<std::size_t>(stream.gcount()));
    };
    readMore(kLengthBytes);
    readMore(headerLength(bytes, file));
    return parseHeader(bytes, file);
}

Model withWeights(const Header& header, std::string_view bytes, const Path& file) {
    return kModelFormat.read(header.description, file, [&](const Json& description) {
        Model model = modelFrom(description);
        std::string_view data = bytes.substr(std::min(header.dataOffset, bytes.size()));
        std::multimap<std::uint64_t, std::string> byOffset;
        for (const auto& [name, entry] : header.tensors.items())
            byOffset.emplace(exactly<std::uint64_t>(entry.at("data_offsets").at(0), "an offset"), name);
        for (const auto& [offset, name] : byOffset)
            model.weights[name] = takeWeights(name, header.tensors.at(name), data, file);
        return model;
    });
}

} // namespace

Model readModelHeader(const Path& file) {
    return isScript(file) ? readScript(file) : kModelFormat.read(readHeader(file).description, file, modelFrom);
}

Model readModel(const Path& file) {
    if (isScript(file))
        return readScript(file);
    // The header comes first, so that a large file of another kind is refused before it is read.
    const Header header = readHeader(file);
    return withWeights(header, readFile(file, 2048 * kMegabyte), file);
}

Model parseModel(std::string_view bytes, const Path& file) {
    return withWeights(parseHeader(bytes, file), bytes, file);
}

void writeCheckpoint(const Path& file, const Model& model) {
    write(file, model, true);
}

void writeModel(const Path& file, const Model& model) {
    write(file, model, false);
}

} // namespace cairn
