#pragma once

#include "birds/decode/image_file.h"
#include "birds/decode/preset.h"
#include "birds/level/chrome.h"
#include "birds/level/xml.h"
#include "birds/pack/orders.h"
#include "birds/pack/pack.h"
#include "birds/play/agents.h"
#include "birds/study/tuning.h"
#include "doom/features.h"
#include "doom/udmf.h"
#include "doom/wad.h"
#include "doom/walk.h"
#include "games/game_project.h"
#include "image/array_file.h"
#include "image/npy.h"
#include "image/picture_file.h"
#include "zelda/rules.h"

#include <QTemporaryDir>

#include <fstream>
#include <iostream>

namespace cairn::test {

struct Reader {
    /// Uses what was read, and returns whether it survives being written and read again.
    using Check = std::function<bool()>;

    std::string_view name;
    /// Of the names of its samples.
    std::string_view ending;
    Check (*read)(std::string_view bytes);

    /// An Error is a right answer to bad bytes, but not to what Cairn has written itself. Any other exception is a
    /// fault.
    [[nodiscard]] bool survives(std::string_view bytes) const {
        Check check;
        try {
            check = read(bytes);
            return check();
        } catch (const Error& error) {
            if (check)
                std::cerr << "Cairn refuses its own output: " << error.what() << '\n';
            return !check;
        }
    }

    [[nodiscard]] std::vector<Path> samplesIn(const Path& folder) const {
        std::vector<Path> files = listFolder(folder, {}).passedOver;
        std::erase_if(files, [&](const Path& file) { return !file.string().ends_with(ending); });
        return files;
    }
};

/// For the readers that take only files. In memory where the system allows, since each save waits for the disk.
inline Path scratchFile(const std::string& name, std::string_view bytes = {}) {
    static const QTemporaryDir folder(QFileInfo("/dev/shm").isWritable() ? "/dev/shm/cairn-XXXXXX"
                                                                         : QDir::tempPath() + "/cairn-XXXXXX");
    Path file = Path(folder.path().toStdString()) / name;
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
}

template <class Read, class Write>
Reader::Check roundTrip(std::string_view bytes, Read read, Write write) {
    return [=, value = read(scratchFile("in", bytes))] {
        write(scratchFile("out"), value);
        const std::string once = readFile(scratchFile("in").replace_filename("out"), 64 * kMegabyte);
        write(scratchFile("out"), read(scratchFile("in", once)));
        return readFile(scratchFile("in").replace_filename("out"), 64 * kMegabyte) == once;
    };
}

inline Reader::Check checkOf(const Level& level) {
    static_cast<void>(judge(level, {.maxSeconds = 0.05}));
    static_cast<void>(foreignNotesOn(level));
    return [level] {
        const Level again = parseLevel(toXml(level), "f");
        return again.pieces.size() == level.pieces.size() && again.birds == level.birds &&
               std::ranges::none_of(parseLevel(toXml(forTheStockGame(level)), "f").foreign, breaksTheStockGame);
    };
}

inline Reader::Check checkOf(const doom::Map& map) {
    // Huge maps are legal, but would take most of the fuzzer's time.
    if (const doom::Extent extent = doom::extentOf(map);
        1.0 * (extent.high.x - extent.low.x) * (extent.high.y - extent.low.y) < 1e7) {
        static_cast<void>(doom::featuresOf(map));
        static_cast<void>(doom::textFormOf(map));
        static_cast<void>(doom::walkThrough(map));
    }
    return [map] { return doom::parseWad(doom::toWad(map), "f").maps.front().lines == map.lines; };
}

inline Reader::Check checkOf(const Picture& picture) {
    return [size = std::pair(picture.width, picture.height)] {
        return size.first > 0 && std::max(size.first, size.second) <= 2000;
    };
}

/// A WAD whose one map is that text.
inline std::string wadOfText(std::string_view text) {
    const auto number = [](std::size_t value) {
        return std::string{static_cast<char>(value % 256), static_cast<char>(value / 256 % 256),
                           static_cast<char>(value / 65536), 0};
    };
    return "PWAD" + number(2) + number(12 + text.size()) + std::string(text) + number(0) + number(0) +
           std::string("MAP01\0\0\0", 8) + number(12) + number(text.size()) + std::string("TEXTMAP\0", 8);
}

inline const std::vector<Reader>& readerTable() {
    using Bytes = std::string_view;
    using Check = Reader::Check;
    static const std::vector<Reader> table = {
        {"level", ".xml", [](Bytes bytes) { return checkOf(parseLevel(bytes, "f")); }},
        {"drops", ".md", [](Bytes bytes) { return checkOf(parseLevel(bytes, "f.txt")); }},
        {"npy", ".npy",
         [](Bytes bytes) -> Check {
             return [image = parseNpy(bytes, "f")] {
                 return parseNpy(toNpy(image), "f").values.size() == image.values.size();
             };
         }},
        {"chrome", ".chrome.json",
         [](Bytes bytes) -> Check {
             const Level level = parseLevel(bytes, "f.json");
             return [level, check = checkOf(level), json = jsonLine(toChrome(level).json)] {
                 return check() && parseLevel(json, "f.json").birds.size() == level.birds.size();
             };
         }},
        {"arrays", ".npz",
         [](Bytes bytes) -> Check {
             const ArrayFile arrays(std::string(bytes), "f");
             return [image = encodedAs(arrays.image(arrays.count() - 1), nullptr)] {
                 return image.encoding->layerCount() == image.image.layers;
             };
         }},
        {"svg", ".svg", [](Bytes bytes) { return checkOf(readPicture(scratchFile("in", bytes))); }},
        {"picture", ".picture", [](Bytes bytes) { return checkOf(readPicture(scratchFile("in", bytes))); }},
        {"model", ".cairn-model", [](Bytes bytes) { return roundTrip(bytes, readModel, writeCheckpoint); }},
        {"project", ".cairn",
         [](Bytes bytes) {
             return roundTrip(bytes, GameProject::read,
                              [](const Path& file, const GameProject& project) { project.write(file); });
         }},
        {"pack", ".cairn-pack", [](Bytes bytes) { return roundTrip(bytes, readPack, writePack); }},
        {"preset", ".cairn-preset", [](Bytes bytes) { return roundTrip(bytes, readPreset, writePreset); }},
        {"matrix", "matrix-1.json", [](Bytes bytes) { return roundTrip(bytes, readMatrix, writeMatrix); }},
        {"solution", "solution-1.json",
         [](Bytes bytes) {
             return roundTrip(bytes, readSolution,
                              [](const Path& file, const std::vector<Shot>& shots) { writeSolution(file, shots); });
         }},
        {"tuning", "tuning.json",
         [](Bytes bytes) -> Check {
             return [tuning = readTuning(scratchFile("tuning.json", bytes).parent_path())] {
                 return tuning.rows.size() <= pointsOf(tuning.grid).size();
             };
         }},
        {"orders", ".parameters",
         [](Bytes bytes) -> Check { return [orders = parseOrders(bytes, "f")] { return !orders.empty(); }; }},
        {"dungeon", ".txt",
         [](Bytes bytes) -> Check {
             return [level = zelda::parseDungeon(bytes, "f")] {
                 return zelda::check(zelda::parseDungeon(zelda::toText(level), "f")).faults ==
                        zelda::check(level).faults;
             };
         }},
        {"wad", ".wad", [](Bytes bytes) { return checkOf(doom::parseWad(bytes, "f").maps.front()); }},
        {"zip", ".pk3", [](Bytes bytes) { return checkOf(doom::parseWad(bytes, "f").maps.front()); }},
        {"udmf", ".textmap", [](Bytes bytes) { return checkOf(doom::parseWad(wadOfText(bytes), "f").maps.front()); }}};
    return table;
}

} // namespace cairn::test
