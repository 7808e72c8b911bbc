#include "doom/pictures.h"

#include "common/text.h"
#include "doom/catalogue.h"
#include "doom/features.h"
#include "doom/rooms.h"
#include "doom/specials.h"
#include "doom/study.h"
#include "image/picture_file.h"

#include <QPainter>

namespace cairn::doom {
namespace {

constexpr QRgb kStartColour = 0x50E060;
constexpr QRgb kExitColour = 0xF060F0;
constexpr QRgb kMonsterColour = 0xB8503C;
constexpr QRgb kArmsColour = 0xB89848;
constexpr QRgb kItemColour = 0x88B8B0;
constexpr QRgb kDoorColour = 0xFF9830;
constexpr QRgb kLiftColour = 0x40E0E0;
constexpr QRgb kSecretColour = 0x9060E0;

QRgb colourOfKey(int key) {
    return key == BlueKey ? 0x4080FF : key == YellowKey ? 0xFFF030 : 0xFF2828;
}

QColor colourOf(const Thing& thing) {
    switch (groupOf(thing.type).kind) {
    case ThingKind::Monster:
        return kMonsterColour;
    case ThingKind::Weapon:
    case ThingKind::Ammunition:
        return kArmsColour;
    case ThingKind::Powerup:
    case ThingKind::Artifact:
        return kItemColour;
    default:
        return thing.type == kPlayerStart ? QColor(kStartColour)
               : isStart(thing.type)      ? QColor(kStartColour).darker(170)
                                          : QColor(Qt::transparent);
    }
}

/// `pixel` is the length of one, in map units.
QPen penOf(const Line& line, double pixel) {
    constexpr int kHidden = 32;
    const Special special = specialOf(line.special);
    const auto bold = [&](QRgb colour, double pixels) {
        return QPen(QColor(colour), std::max(6 * pixels, pixels * pixel), Qt::SolidLine, Qt::FlatCap);
    };
    if (special.effect == Effect::Exit)
        return bold(kExitColour, 3.5);
    if (special.effect == Effect::OpenDoor && special.keys != 0)
        return bold(colourOfKey(special.keys), 3);
    if (special.effect == Effect::OpenDoor && special.manual)
        return bold((line.flags & kHidden) != 0 ? kSecretColour : kDoorColour, 1.3);
    if (actionOf(line.special) == Action::Lift)
        return bold(kLiftColour, 1.3);
    if (!line.isWall())
        return {QColor(255, 255, 255, 36), 0};
    return {QColor(0xEC, 0xE6, 0xD8, line.back == kNoSide ? 255 : 110), std::max(5.0, 0.9 * pixel)};
}

void paintFloors(QPainter& painter, const Map& map, const QRectF& frame, double scale) {
    const int unit = std::max(2, static_cast<int>(1 / scale));
    const Survey survey(map, unit);
    const auto [lowest, highest] = std::ranges::minmax(map.sectors, {}, &Sector::floor);
    std::vector<QRgb> shades;
    for (const Sector& sector : map.sectors) {
        const int lift = 70 * (sector.floor - lowest.floor) / std::max(64, highest.floor - lowest.floor);
        const int sky = sector.ceilingFlat == "F_SKY1" ? 22 : 0;
        shades.push_back(qRgb(62 + lift - sky / 2, 60 + lift + sky, 58 + lift - sky / 2));
    }
    QImage floors(survey.sectors().width, survey.sectors().height, QImage::Format_ARGB32);
    forEachPixel(survey.sectors(), [&](int x, int y) {
        const int sector = survey.sectors().at(x, y);
        floors.setPixel(x, y, sector < 0 ? 0 : shades[static_cast<std::size_t>(sector)]);
    });
    painter.drawImage(QRectF(frame.topLeft(), floors.size() * unit), floors);
}

std::vector<NamedLayer> layersWith(const FeatureMaps& maps, const Grid<int>& numbers) {
    const Labels rooms =
        gridLike<std::uint8_t>(numbers, [&](int x, int y) { return (numbers.at(x, y) - 1) % kOn + 1; });
    return {{"floor", maps.floor},   {"wall", maps.wall},         {"height", maps.height},
            {"things", maps.things}, {"triggers", maps.triggers}, {"rooms", rooms}};
}

void writeLayers(const FeatureMaps& maps, const Rooms& rooms, const std::string& stem) {
    for (const NamedLayer& layer : layersWith(maps, rooms.numbers))
        writePng(stem + "-" + std::string(layer.name) + ".png", greyImageOf(layer.greys));
}

} // namespace

QTransform planPlacementOf(const Map& map, QSize size) {
    const Extent extent = extentOf(map);
    const QRectF frame(QPointF(extent.low.x, extent.low.y), QPointF(extent.high.x, extent.high.y));
    // Generated maps share one scale, so that their sizes compare.
    constexpr double kLeastSide = 2000;
    const double scale = 0.95 * std::min(size.width() / std::max(frame.width(), kLeastSide),
                                         size.height() / std::max(frame.height(), kLeastSide));
    return QTransform::fromTranslate(size.width() / 2.0, size.height() / 2.0)
        .scale(scale, -scale)
        .translate(-frame.center().x(), -frame.center().y());
}

QImage planOf(const Map& map, QSize size) {
    QImage image(size, QImage::Format_RGB32);
    image.fill(QColor(0x1C, 0x1D, 0x22));
    if (map.lines.empty() || map.sectors.empty() || size.isEmpty())
        return image;
    const Extent extent = extentOf(map);
    const QRectF frame(QPointF(extent.low.x, -extent.high.y), QPointF(extent.high.x, -extent.low.y));
    QPainter painter(&image);
    painter.setTransform(planPlacementOf(map, size).scale(1, -1));
    const double scale = painter.transform().m11();
    paintFloors(painter, map, frame, scale);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Line& line : map.lines) {
        painter.setPen(penOf(line, 1 / scale));
        painter.drawLine(
            QLineF(map.vertex(line.from).x, -map.vertex(line.from).y, map.vertex(line.to).x, -map.vertex(line.to).y));
    }
    painter.setPen(Qt::NoPen);
    for (const Thing& thing : map.things) {
        const bool start = thing.type == kPlayerStart;
        const double radius = start ? std::max(26.0, 3 / scale) : std::max(11.0, 0.8 / scale);
        painter.setBrush(colourOf(thing));
        painter.drawEllipse(QPointF(thing.x, -thing.y), radius, radius);
    }
    painter.setPen(QPen(Qt::white, 0));
    for (const Thing& thing : map.things) {
        if (keyBitOf(thing.type) == 0)
            continue;
        const double reach = std::max(34.0, 4 / scale);
        painter.setBrush(QColor(colourOfKey(keyBitOf(thing.type))));
        painter.drawPolygon(
            QPolygonF({{-reach, 0}, {0, reach}, {reach, 0}, {0, -reach}}).translated(thing.x, -thing.y));
    }
    return image;
}

std::vector<LegendEntry> planLegend() {
    return {{"●", kStartColour, "Start"},
            {"●", QColor(kStartColour).darker(170).rgb(), "Other players"},
            {"▬", kExitColour, "Exit"},
            {"◆", colourOfKey(BlueKey), "Key"},
            {"▬", colourOfKey(BlueKey), "Its door"},
            {"▬", kDoorColour, "Door"},
            {"▬", kSecretColour, "Secret door"},
            {"▬", kLiftColour, "Lift"},
            {"●", kMonsterColour, "Monster"},
            {"●", kArmsColour, "Arms"},
            {"●", kItemColour, "Health, armour"},
            {"■", 0x587850, "Outdoors"},
            {"■", 0x84827F, "Lighter is higher"}};
}

std::vector<NamedLayer> layersOf(const FeatureMaps& maps) {
    return layersWith(maps, roomsOf(maps.walkable()).numbers);
}

QImage greyImageOf(const Labels& greys) {
    return QImage(greys.values.data(), greys.width, greys.height, greys.width, QImage::Format_Grayscale8).copy();
}

Labels readOutline(const Path& file, int size) {
    const Picture picture = readPicture(file);
    const auto isDark = [&](int x, int y) {
        return qGray(picture.at(x, y)[0], picture.at(x, y)[1], picture.at(x, y)[2]) < 160;
    };
    int darkAtTheEdge = 0;
    const auto atTheEdge = [&](int x, int y) {
        return x == 0 || y == 0 || x + 1 == picture.width || y + 1 == picture.height;
    };
    forEachPixel(picture, [&](int x, int y) { darkAtTheEdge += !atTheEdge(x, y) ? 0 : isDark(x, y) ? 1 : -1; });
    const bool onBlack = darkAtTheEdge > 0;
    const auto isInk = [&](int x, int y) { return isDark(x, y) != onBlack; };
    std::vector<Pixel> paper;
    forEachPixel(picture, [&](int x, int y) {
        if (atTheEdge(x, y) && !isInk(x, y))
            paper.push_back({x, y});
    });
    const Grid<int> outside = stepsFrom(picture, paper, [&](Pixel, Pixel to) { return !isInk(to.x, to.y); });
    const double step = std::max(1.0, 1.0 * std::max(picture.width, picture.height) / size);
    const Labels shrunk(static_cast<int>(picture.width / step), static_cast<int>(picture.height / step));
    return gridLike<std::uint8_t>(shrunk, [&](int x, int y) {
        const Pixel p{static_cast<int>((x + 0.5) * step), static_cast<int>((y + 0.5) * step)};
        return onBlack ? isInk(p.x, p.y) : outside.at(p.x, p.y) == kUnreached;
    });
}

void extract(const Map& map, const Path& stem) {
    constexpr Format kFeaturesFormat{"cairn-doom-features", 1};
    const Survey survey(map, kUnitsPerPixel);
    const FeatureMaps maps = featureMapsOf(map, survey);
    const Rooms rooms = roomsOf(maps.walkable());
    Json json = kFeaturesFormat.header();
    json["features"] = featuresOf(map, survey, maps, rooms);
    json["room_graph"] = rooms.graph;
    json["floors"] = Json::array();
    const std::vector<FeatureMaps> floors = floorsOf(maps);
    for (std::size_t i = 0; i < floors.size() && floors.size() > 1; ++i) {
        const Rooms own = roomsOf(floors[i].walkable());
        writeLayers(floors[i], own, utf8Of(stem) + "-part" + std::to_string(i + 1));
        json["floors"].push_back(featuresOf(floors[i], own));
    }
    writeLayers(maps, rooms, utf8Of(stem));
    writePng(utf8Of(stem) + "-plan.png", planOf(map, {1024, 1024}));
    writeFile(utf8Of(stem) + ".txt", textFormOf(map, survey));
    writeJson(utf8Of(stem) + ".json", json);
}

} // namespace cairn::doom
