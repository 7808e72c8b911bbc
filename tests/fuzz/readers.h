#pragma once

#include "birds/level/xml.h"
#include "birds/pack/orders.h"
#include "birds/pack/pack.h"
#include "doom/features.h"
#include "doom/wad.h"
#include "doom/walk.h"
#include "games/project.h"
#include "image/npy.h"
#include "zelda/rules.h"

namespace cairn::test {

struct Reader {
    /// Also the extension of its sample files.
    std::string_view name;
    /// Reads the bytes and uses the result. Returns whether it survives being written and read again.
    bool (*use)(std::string_view bytes);

    /// An Error is a right answer to bad bytes. Any other exception is a fault.
    [[nodiscard]] bool survives(std::string_view bytes) const {
        try {
            return use(bytes);
        } catch (const Error&) {
            return true;
        }
    }
};

inline const std::vector<Reader>& readerTable() {
    static const std::vector<Reader> table = {
        {"xml",
         [](std::string_view bytes) {
             const Level level = parseLevel(bytes, "f");
             static_cast<void>(simulate(level, {.maxSeconds = 0.05}));
             return parseLevel(toXml(level), "f").pieces.size() == level.pieces.size();
         }},
        {"npy",
         [](std::string_view bytes) {
             const Image image = parseNpy(bytes, "f");
             return parseNpy(toNpy(image), "f").values.size() == image.values.size();
         }},
        {"cairn-model",
         [](std::string_view bytes) {
             const Model model = parseModel(bytes, "f");
             return networkSpecFrom(toJson(model.network)) == model.network;
         }},
        {"cairn", [](std::string_view bytes) { return !parseProject(bytes, "f").image().image.values.empty(); }},
        {"cairn-pack", [](std::string_view bytes) { return parsePack(bytes, "f").size() < bytes.size(); }},
        {"parameters", [](std::string_view bytes) { return !parseOrders(bytes, "f").empty(); }},
        {"txt",
         [](std::string_view bytes) {
             const zelda::Dungeon level = zelda::parseDungeon(bytes, "f");
             return zelda::check(zelda::parseDungeon(zelda::toText(level), "f")).faults == zelda::check(level).faults;
         }},
        {"wad", [](std::string_view bytes) {
             const doom::Map map = doom::parseWad(bytes, "f").maps.front();
             // Huge maps are legal, but would take most of the fuzzer's time.
             if (const doom::Extent extent = doom::extentOf(map);
                 1.0 * (extent.high.x - extent.low.x) * (extent.high.y - extent.low.y) < 1e7) {
                 static_cast<void>(doom::featuresOf(map));
                 static_cast<void>(doom::textFormOf(map));
                 static_cast<void>(doom::walkThrough(map));
             }
             return doom::parseWad(doom::toWad(map), "f").maps.front().lines == map.lines;
         }}};
    return table;
}

} // namespace cairn::test
