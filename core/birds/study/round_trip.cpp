#include "birds/study/round_trip.h"

#include "birds/raster/likeness.h"
#include "common/parallel.h"
#include "common/table.h"

#include <chrono>
#include <cmath>

namespace cairn {
namespace {

constexpr std::array kMeans = {&RoundTrip::likeness,    &RoundTrip::sameBlocks, &RoundTrip::offset,
                               &RoundTrip::stoodBefore, &RoundTrip::stands,     &RoundTrip::sound,
                               &RoundTrip::milliseconds};

void matchBlocks(const std::vector<Piece>& before, std::vector<Piece> after, RoundTrip& row) {
    constexpr double kNear = 0.15;
    double matched = 0;
    for (const Piece& piece : before) {
        const auto distance = [&](const Piece& other) {
            const bool same = other.type == piece.type && other.material == piece.material &&
                              shapeIndexOf(other) == shapeIndexOf(piece);
            return same ? std::hypot(other.x - piece.x, other.y - piece.y) : kMaxMagnitude;
        };
        const auto twin = std::ranges::min_element(after, {}, distance);
        if (piece.kind() == PieceKind::Block && twin != after.end() && distance(*twin) < kNear) {
            ++matched;
            row.offset += distance(*twin);
            after.erase(twin);
        }
    }
    row.offset /= std::max(1.0, matched);
    row.sameBlocks = matched / std::max(1.0, static_cast<double>(countOf(before, PieceKind::Block)));
}

RoundTrip tripOf(const Level& level, const Encoding& encoding, const DecodeOptions& options,
                 const RasterOptions& raster, const Progress& progress) {
    Rasterized drawn;
    try {
        drawn = rasterize(level.pieces, encoding, raster);
    } catch (const Error&) {
        return {.tooLarge = 1};
    }
    const Image image = toImage(drawn.labels, encoding);
    const auto began = std::chrono::steady_clock::now();
    Decoded decoded = decode(image, encoding, options, progress);
    RoundTrip row{.levels = 1};
    row.milliseconds = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count();
    row.stands = decoded.judge(progress).stands() ? 1 : 0;
    row.sound = decoded.judge(progress).sound() ? 1 : 0;
    std::vector<Piece> before = level.pieces;
    const double middle = decodingOrigin(image.width, options.pixelSize).x + image.width * options.pixelSize / 2;
    const double pixel = encoding.placement == Placement::Cells ? kCellSize : raster.pixelSize;
    translate(before, middle - drawn.origin.x - image.width * pixel / 2, kGroundY - drawn.origin.y);
    row.likeness = likeness(silhouetteOf(before), silhouetteOf(decoded.level.pieces));
    matchBlocks(before, std::move(decoded.level.pieces), row);
    return row;
}

} // namespace

std::vector<RoundTrip> roundTrips(const std::vector<NamedLevel>& levels, std::vector<std::string> encodings,
                                  std::vector<std::string> decoders, const RasterOptions& raster,
                                  const Progress& progress) {
    encodings = encodings.empty() ? namesOf(encodingTable()) : encodings;
    decoders = decoders.empty() ? namesOf(decoderTable()) : decoders;
    std::vector<RoundTrip> rows;
    for (const std::string& encoding : encodings)
        for (const std::string& name : decoders)
            if (const Decoder& decoder = rowNamed(decoderTable(), name, "decoder");
                decoder.name == "stable" || decoder.visual == encodingNamed(encoding).visual())
                rows.push_back({encoding, std::string(decoder.name)});
    const Progress quiet = progress.silent();
    std::vector<double> stood(levels.size());
    parallelFor(
        levels.size(), [&](std::size_t i) { stood[i] = judge(levels[i].level, {Watch::UntilAFall}).stands() ? 1 : 0; },
        quiet);
    const auto work = [&](std::size_t job) -> std::function<void()> {
        RoundTrip& row = rows[job / levels.size()];
        const Encoding& encoding = encodingNamed(row.encoding);
        const double pixelSize = encoding.placement == Placement::Cells ? kPixelSize : raster.pixelSize;
        RoundTrip one = tripOf(levels[job % levels.size()].level, encoding, {row.decoder, pixelSize}, raster, quiet);
        one.stoodBefore = stood[job % levels.size()] * static_cast<double>(one.levels);
        return [&row, one] {
            row.levels += one.levels;
            row.tooLarge += one.tooLarge;
            for (const auto mean : kMeans)
                row.*mean += one.*mean;
        };
    };
    parallelInOrder(rows.size() * levels.size(), work, progress);
    for (RoundTrip& row : rows)
        for (const auto mean : kMeans)
            row.*mean = tidy(row.*mean / std::max(1.0, static_cast<double>(row.levels)));
    return rows;
}

Json toJson(const RoundTrip& row) {
    return {{"encoding", row.encoding},  {"decoder", row.decoder},          {"levels", row.levels},
            {"too_large", row.tooLarge}, {"likeness", row.likeness},        {"same_blocks", row.sameBlocks},
            {"offset", row.offset},      {"stood_before", row.stoodBefore}, {"stands", row.stands},
            {"sound", row.sound},        {"milliseconds", row.milliseconds}};
}

} // namespace cairn
