#include "doom/layer_files.h"

#include "common/error.h"
#include "doom/pictures.h"
#include "image/picture_file.h"
#include "image/regions.h"

namespace cairn::doom {
namespace {

constexpr std::string_view kFloorSuffix = "-floor";
/// 16,384 map units, beyond which the engine's block map overflows.
constexpr int kLargestLayer = 512;

struct LayerFile {
    std::string name;
    Labels FeatureMaps::* layer;
    const char* without;
};

const std::array<LayerFile, 3> kInnerLayers{{{"wall", &FeatureMaps::wall, "the walls follow the floor's edge"},
                                             {"height", &FeatureMaps::height, "the floor is taken to be level"},
                                             {"things", &FeatureMaps::things, "things are spread by rule"}}};

Labels greysIn(const Path& file) {
    const Picture picture = readPicture(file);
    if (std::max(picture.width, picture.height) > kLargestLayer)
        throw FileError(file, "is more than 512 pixels a side; a pixel is 32 map units");
    return gridLike<std::uint8_t>(picture, [&](int x, int y) {
        const auto [red, green, blue] = picture.at(x, y);
        return qGray(red, green, blue);
    });
}

} // namespace

void writeLayerFiles(const Path& stem, const FeatureMaps& maps) {
    writePng(Path(stem).concat(kFloorSuffix).concat(".png"), greyImageOf(maps.floor));
    for (const LayerFile& each : kInnerLayers)
        writePng(Path(stem).concat("-" + each.name + ".png"), greyImageOf(maps.*each.layer));
}

Path stemOfFloorMap(const Path& file) {
    const std::string name = file.stem().string();
    return name.ends_with(kFloorSuffix) ? file.parent_path() / name.substr(0, name.size() - kFloorSuffix.size())
                                        : Path();
}

LayerFiles readLayerFiles(const Path& floorFile) {
    const Labels floor = greysIn(floorFile);
    LayerFiles read{
        floorOfOutline(gridLike<std::uint8_t>(floor, [&](int x, int y) { return floor.at(x, y) > kOn / 2; }))};
    read.maps.floor = floor;
    const Path stem = stemOfFloorMap(floorFile);
    const auto fileOf = [&](const std::string& name) { return Path(stem).concat("-" + name) += floorFile.extension(); };
    for (const LayerFile& each : kInnerLayers) {
        if (stem.empty() || !std::filesystem::exists(fileOf(each.name))) {
            read.notes.push_back("it has no " + each.name + " map, so " + each.without);
            continue;
        }
        const Labels& layer = read.maps.*each.layer = greysIn(fileOf(each.name));
        if (layer.width != floor.width || layer.height != floor.height)
            throw FileError(fileOf(each.name), "has another size than its floor map");
    }
    if (!stem.empty() && std::filesystem::exists(fileOf("triggers")))
        read.notes.emplace_back("its trigger map is not used: doors, keys and lifts are placed anew");
    return read;
}

} // namespace cairn::doom
