#include "doom/pictures.h"

#include "common/text.h"
#include "doom/catalogue.h"
#include "doom/features.h"
#include "doom/rooms.h"
#include "doom/study.h"
#include "image/picture_file.h"

#include <QPainter>

namespace cairn::doom {
namespace {

QColor colourOf(const Thing& thing) {
    switch (groupOf(thing.type).kind) {
    case ThingKind::Monster:
        return {0xE8, 0x40, 0x38};
    case ThingKind::Weapon:
    case ThingKind::Ammunition:
        return {0xF0, 0xC0, 0x30};
    case ThingKind::Key:
    case ThingKind::Powerup:
    case ThingKind::Artifact:
        return {0x58, 0xB0, 0xFF};
    default:
        return Qt::transparent;
    }
}

void paintFloors(QPainter& painter, const Map& map, const QRectF& frame, double scale) {
    const int unit = std::max(2, static_cast<int>(1 / scale));
    const Survey survey(map, unit);
    const auto [lowest, highest] = std::ranges::minmax(map.sectors, {}, &Sector::floor);
    std::vector<QRgb> shades;
    for (const Sector& sector : map.sectors) {
        const int lift = 70 * (sector.floor - lowest.floor) / std::max(64, highest.floor - lowest.floor);
        shades.push_back(qRgb(72 + lift, 70 + lift, 68 + lift));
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

QImage planOf(const Map& map, QSize size) {
    QImage image(size, QImage::Format_RGB32);
    image.fill(QColor(0x1C, 0x1D, 0x22));
    if (map.lines.empty() || map.sectors.empty() || size.isEmpty())
        return image;
    const Extent extent = extentOf(map);
    const QRectF frame(QPointF(extent.low.x, -extent.high.y), QPointF(extent.high.x, -extent.low.y));
    // Generated maps share one scale, so that their sizes compare.
    constexpr double kLeastSide = 2000;
    const double scale = 0.95 * std::min(size.width() / std::max(frame.width(), kLeastSide),
                                         size.height() / std::max(frame.height(), kLeastSide));
    QPainter painter(&image);
    painter.translate(QRectF(image.rect()).center());
    painter.scale(scale, scale);
    painter.translate(-frame.center());
    paintFloors(painter, map, frame, scale);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Line& line : map.lines) {
        const bool exit = actionOf(line.special) == Action::Exit;
        painter.setPen(exit            ? QPen(QColor(0xF0, 0x60, 0xF0), std::max(20.0, 3 / scale))
                       : line.isWall() ? QPen(QColor(0xEC, 0xE6, 0xD8), std::max(5.0, 0.9 / scale))
                                       : QPen(QColor(255, 255, 255, 36), 0));
        painter.drawLine(
            QLineF(map.vertex(line.from).x, -map.vertex(line.from).y, map.vertex(line.to).x, -map.vertex(line.to).y));
    }
    painter.setPen(Qt::NoPen);
    for (const Thing& thing : map.things) {
        const bool start = thing.type == kPlayerStart;
        const double radius = start ? std::max(26.0, 3 / scale) : std::max(15.0, 1 / scale);
        painter.setBrush(start ? QColor(0x50, 0xE0, 0x60) : colourOf(thing));
        painter.drawEllipse(QPointF(thing.x, -thing.y), radius, radius);
    }
    return image;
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
        writeLayers(floors[i], own, stem.string() + "-part" + std::to_string(i + 1));
        json["floors"].push_back(featuresOf(floors[i], own));
    }
    writeLayers(maps, rooms, stem.string());
    writePng(stem.string() + "-plan.png", planOf(map, {1024, 1024}));
    writeFile(stem.string() + ".txt", textFormOf(map, survey));
    writeJson(stem.string() + ".json", json);
}

} // namespace cairn::doom
