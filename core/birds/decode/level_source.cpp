#include "birds/decode/level_source.h"

#include "birds/decode/preset.h"
#include "birds/level/xml.h"
#include "common/json_fields.h"
#include "image/npy.h"

#include <QByteArray>

namespace cairn {

namespace {

/// One for each Ink, and one for TNT, which only strokes have.
constexpr std::string_view kInkLetters = ".wsipt";
/// One for each Hold.
constexpr std::string_view kHoldLetters = "pldi";
constexpr std::size_t kMostStrokePixels = 4096;

} // namespace

bool LevelSource::operator==(const LevelSource& other) const {
    const bool sameImage = raw == other.raw ||
                           (raw && other.raw && raw->encoding == other.raw->encoding &&
                            raw->image.width == other.raw->image.width && raw->image.values == other.raw->image.values);
    return sameImage && strokes == other.strokes && decoding == other.decoding;
}

bool sameInTheEditor(const Level& a, const Level& b) {
    const auto marksOf = [](const Piece& piece) { return std::pair(piece.hold, piece.group); };
    return a == b && std::ranges::equal(a.pieces, b.pieces, {}, marksOf, marksOf);
}

Json inkRowsOf(const Labels& inks) {
    std::vector<std::string> rows(static_cast<std::size_t>(inks.height));
    for (int y = 0; y < inks.height; ++y)
        for (int x = 0; x < inks.width; ++x)
            rows[static_cast<std::size_t>(y)] += kInkLetters[inks.at(x, y)];
    return rows;
}

Labels inksFromRows(const Json& json, std::size_t longest, std::size_t inks) {
    const auto rows = json.get<std::vector<std::string>>();
    if (rows.empty() || rows.front().empty() || std::max(rows.size(), rows.front().size()) > longest)
        throw Error("is damaged: its sketch is empty or too large");
    Labels labels(static_cast<int>(rows.front().size()), static_cast<int>(rows.size()));
    auto pixel = labels.values.begin();
    for (const std::string& row : rows) {
        if (row.size() != rows.front().size() ||
            row.find_first_not_of(kInkLetters.substr(0, inks)) != std::string::npos)
            throw Error("is damaged: its sketch has a bad row");
        pixel = std::ranges::transform(row, pixel, [](char letter) {
                    return static_cast<std::uint8_t>(kInkLetters.find(letter));
                }).out;
    }
    return labels;
}

Json toJson(const Level& level, const LevelSource& source) {
    std::string holds;
    std::vector<int> groups;
    for (const Piece& piece : level.pieces) {
        holds += kHoldLetters[static_cast<std::size_t>(piece.hold)];
        groups.push_back(piece.group);
    }
    Json json{{"level", toXml(level)}, {"holds", holds}, {"groups", groups}, {"decoding", toJson(source.decoding)}};
    if (const Drawing& strokes = source.strokes; !strokes.inks.values.empty())
        json["strokes"] = {{"left", strokes.origin.x}, {"bottom", strokes.origin.y}, {"rows", inkRowsOf(strokes.inks)}};
    if (source.raw)
        json["raw"] = {{"encoding", source.raw->encoding->name},
                       {"npy", QByteArray::fromStdString(toNpy(source.raw->image)).toBase64().toStdString()}};
    return json;
}

Level levelFrom(const Json& json, const Path& file) {
    Level level = parseLevel(json.at("level").get<std::string>(), file);
    if (!json.contains("holds") && !json.contains("groups"))
        return level;
    const std::string holds = json.at("holds");
    const auto groups = fieldOf<std::vector<int>>(json, "groups");
    if (holds.size() != level.pieces.size() || groups.size() != level.pieces.size() ||
        holds.find_first_not_of(kHoldLetters) != std::string::npos)
        throw FileError(file, "is damaged: its pins and groups do not fit its pieces");
    for (std::size_t i = 0; i < level.pieces.size(); ++i) {
        level.pieces[i].hold = static_cast<Hold>(kHoldLetters.find(holds[i]));
        level.pieces[i].group = std::clamp(groups[i], 0, 1 << 30);
    }
    return level;
}

LevelSource levelSourceFrom(const Json& json, const Path& file) {
    return namingFile(file, [&] {
        LevelSource source;
        if (json.contains("decoding"))
            source.decoding = decodeOptionsFrom(json.at("decoding"));
        if (const auto raw = json.find("raw"); raw != json.end()) {
            const QByteArray bytes =
                QByteArray::fromBase64(QByteArray::fromStdString(raw->at("npy").get<std::string>()));
            source.raw = std::make_shared<EncodedImage>(EncodedImage{
                parseNpy(bytes.toStdString(), file), &encodingNamed(raw->at("encoding").get<std::string>())});
            requireLayers(source.raw->image, *source.raw->encoding);
        }
        if (const auto strokes = json.find("strokes"); strokes != json.end()) {
            source.strokes = {inksFromRows(strokes->at("rows"), kMostStrokePixels, kInkLetters.size()),
                              {strokes->at("left"), strokes->at("bottom")}};
            if (!(std::abs(source.strokes.origin.x) <= kMaxMagnitude &&
                  std::abs(source.strokes.origin.y) <= kMaxMagnitude))
                throw Error("is damaged: its strokes are outside the level");
        }
        return source;
    });
}

} // namespace cairn
