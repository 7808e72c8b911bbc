#include "doom/features.h"

#include "common/statistics.h"
#include "doom/catalogue.h"
#include "doom/rooms.h"
#include "doom/study.h"

#include <opencv2/imgproc.hpp>

#include <numbers>

namespace cairn::doom {
namespace {

/// Centrality costs the square of the number of rooms. Freedoom's largest map has a few hundred.
constexpr std::size_t kMostRooms = 20000;

using Contours = std::vector<std::vector<cv::Point>>;

Labels binary(const Labels& greys) {
    return gridLike<std::uint8_t>(greys, [&](int x, int y) { return greys.at(x, y) > kOn / 2; });
}

cv::Mat matOf(const Labels& mask) {
    return mask.values.empty() ? cv::Mat(cv::Mat::zeros(1, 1, CV_8U)) : cv::Mat(mask.values).reshape(1, mask.height);
}

Json shapeOf(const Labels& floor) {
    const Labels mask = binary(floor);
    const cv::Mat image = matOf(mask);
    const cv::Moments moments = cv::moments(image, true);
    const double area = std::max(1.0, moments.m00);
    const double middle = (moments.mu20 + moments.mu02) / 2 / area;
    const double spread = std::hypot((moments.mu20 - moments.mu02) / 2, moments.mu11) / area;
    Contours contours;
    std::vector<cv::Vec4i> nesting;
    cv::findContours(image, contours, nesting, cv::RETR_CCOMP, cv::CHAIN_APPROX_SIMPLE);
    cv::Mat filled = cv::Mat::zeros(image.size(), CV_8U);
    cv::Mat convex = filled.clone();
    std::vector<cv::Point> corners;
    double perimeter = 0;
    int euler = 0;
    for (std::size_t i = 0; i < contours.size(); ++i) {
        const bool hole = nesting[i][3] >= 0;
        euler += hole ? -1 : 1;
        perimeter += cv::arcLength(contours[i], true);
        if (!hole) {
            cv::fillPoly(filled, Contours{contours[i]}, 1);
            corners.insert(corners.end(), contours[i].begin(), contours[i].end());
        }
    }
    if (!corners.empty()) {
        std::vector<cv::Point> hull;
        cv::convexHull(corners, hull);
        cv::fillConvexPoly(convex, hull, 1);
    }
    const int boxArea = cv::boundingRect(image).area();
    const int convexArea = cv::countNonZero(convex | image);
    return {{"area", moments.m00},
            {"bbox_area", boxArea},
            {"convex_area", convexArea},
            {"eccentricity", middle > 0 ? std::sqrt(2 * spread / (middle + spread)) : 0},
            {"equivalent_diameter", std::sqrt(4 * moments.m00 / std::numbers::pi)},
            {"euler_number", euler},
            {"extent", moments.m00 / std::max(1, boxArea)},
            {"filled_area", cv::countNonZero(filled)},
            {"major_axis_length", 4 * std::sqrt(middle + spread)},
            {"minor_axis_length", 4 * std::sqrt(std::max(0.0, middle - spread))},
            {"orientation", -std::atan2(2 * moments.mu11, moments.mu20 - moments.mu02) / 2},
            {"perimeter", perimeter},
            {"solidity", moments.m00 / std::max(1, convexArea)}};
}

Summary distancesOf(const Rooms& rooms) {
    std::vector<double> values;
    std::ranges::copy_if(rooms.distances.values, std::back_inserter(values), [](float value) { return value > 0; });
    return summaryOf(std::move(values));
}

void addSummary(Json& features, const std::string& name, const Summary& s) {
    for (const auto& [suffix, value] : {std::pair{"-min", s.least},
                                        {"-max", s.most},
                                        {"-mean", s.mean},
                                        {"-var", s.variance},
                                        {"-skew", s.skewness},
                                        {"-kurt", s.kurtosis},
                                        {"-Q1", s.lowerQuartile},
                                        {"-Q2", s.median},
                                        {"-Q3", s.upperQuartile}})
        features[name + suffix] = value;
}

void addFloors(Json& features, const FeatureMaps& maps) {
    std::vector<Json> shapes;
    for (const FeatureMaps& floor : floorsOf(maps))
        shapes.push_back(shapeOf(floor.floor));
    features["floors"] = shapes.size();
    const Json whole = shapeOf(maps.floor);
    for (const auto& [name, value] : whole.items()) {
        features["level_" + name] = value;
        std::vector<double> values;
        for (const Json& shape : shapes)
            values.push_back(shape.at(name));
        const Summary s = summaryOf(values);
        for (const auto& [suffix, statistic] :
             {std::pair{"_mean", s.mean}, {"_min", s.least}, {"_max", s.most}, {"_std", std::sqrt(s.variance)}})
            features["floors_" + name + suffix] = statistic;
    }
}

void addSectors(Json& features, const Map& map) {
    std::vector<double> floors;
    std::vector<double> ceilings;
    std::vector<double> rooms;
    for (const Sector& sector : map.sectors) {
        floors.push_back(sector.floor);
        ceilings.push_back(sector.ceiling);
        rooms.push_back(sector.ceiling - sector.floor);
    }
    std::vector<double> areas(map.sectors.size());
    std::vector<double> sides(map.sectors.size());
    for (const Line& line : map.lines) {
        const Vertex a = map.vertex(line.from);
        const Vertex b = map.vertex(line.to);
        for (const auto& [side, sign] : {std::pair(line.front, -0.5), std::pair(line.back, 0.5)}) {
            if (side != kNoSide) {
                areas[static_cast<std::size_t>(map.sectorOf(side))] += sign * (1.0 * a.x * b.y - 1.0 * b.x * a.y);
                ++sides[static_cast<std::size_t>(map.sectorOf(side))];
            }
        }
    }
    for (const auto& [name, values] : {std::pair{"floor_height", &floors},
                                       {"ceiling_height", &ceilings},
                                       {"room_height", &rooms},
                                       {"sector_area", &areas},
                                       {"lines_per_sector", &sides}}) {
        const Summary s = summaryOf(*values);
        for (const auto& [suffix, value] : {std::pair{"_max", s.most}, {"_min", s.least}, {"_avg", s.mean}})
            features[std::string(name) + suffix] = value;
    }
}

} // namespace

const std::array<Scale, kConditionCount>& conditionTable() {
    static constexpr std::array<Scale, kConditionCount> table = {
        {{"diameter", "Of a circle with the floor's area, in pixels of 32 units", 64},
         {"major-axis", "The length of the ellipse that fits the floor", 90},
         {"minor-axis", "The width of that ellipse", 70},
         {"solidity", "The share of its convex hull that the floor fills", 1},
         {"rooms", "The nodes of the room graph", 60, true},
         {"skewness", "Of the distances to a wall; high where a few rooms are much larger than the rest", 3},
         {"kurtosis", "Of the distances to a wall; high where rooms differ much in size", 8, false, false, -2}}};
    return table;
}

Conditions conditionsOf(const FeatureMaps& maps) {
    const Json shape = shapeOf(maps.floor);
    const Rooms rooms = roomsOf(maps.walkable());
    const Summary distances = distancesOf(rooms);
    return {shape.at("equivalent_diameter"),
            shape.at("major_axis_length"),
            shape.at("minor_axis_length"),
            shape.at("solidity"),
            static_cast<double>(rooms.graph.size()),
            distances.skewness,
            distances.kurtosis};
}

Json featuresOf(const FeatureMaps& maps) {
    return featuresOf(maps, roomsOf(maps.walkable()));
}

Json featuresOf(const FeatureMaps& maps, const Rooms& rooms) {
    Json features = Json::object();
    addFloors(features, maps);
    const Labels mask = binary(maps.floor);
    const cv::Moments moments = cv::moments(matOf(mask), true);
    std::array<double, 7> hu{};
    cv::HuMoments(moments, hu.data());
    for (std::size_t i = 0; i < hu.size(); ++i)
        features["level_hu_moment_" + std::to_string(i)] = hu[i];
    features["level_centroid_x"] = moments.m10 / std::max(1.0, moments.m00);
    features["level_centroid_y"] = moments.m01 / std::max(1.0, moments.m00);
    const Labels walkable = maps.walkable();
    const auto walkableArea = static_cast<double>(std::ranges::count(walkable.values, 1));
    features["walkable_area"] = walkableArea;
    features["walkable_percentage"] = walkableArea / std::max(1.0, moments.m00);

    if (rooms.graph.size() > kMostRooms)
        throw Error("has a map of more than 20,000 rooms");
    const GraphMeasures graph = measureGraph(rooms.graph);
    features["nodes"] = rooms.graph.size();
    features["art-points"] = graph.articulationPoints;
    features["assortativity-mean"] = graph.assortativity;
    addSummary(features, "betw-cen", summaryOf(graph.betweenness));
    addSummary(features, "closn-cen", summaryOf(graph.closeness));
    addSummary(features, "distmap", distancesOf(rooms));
    return features;
}

Json featuresOf(const Map& map) {
    const Survey survey(map, kUnitsPerPixel);
    const FeatureMaps maps = featureMapsOf(map, survey);
    return featuresOf(map, survey, maps, roomsOf(maps.walkable()));
}

Json featuresOf(const Map& map, const Survey& survey, const FeatureMaps& maps, const Rooms& rooms) {
    const Extent extent = extentOf(map);
    const int width = extent.high.x - extent.low.x;
    const int height = extent.high.y - extent.low.y;
    Json features = {{"slot", map.name},
                     {"number_of_lines", map.lines.size()},
                     {"number_of_things", map.things.size()},
                     {"number_of_sectors", map.sectors.size()},
                     {"number_of_subsectors", map.subsectors},
                     {"number_of_vertices", map.vertices.size()},
                     {"x_max", extent.high.x},
                     {"y_max", extent.high.y},
                     {"x_min", extent.low.x},
                     {"y_min", extent.low.y},
                     {"width", width},
                     {"height", height},
                     {"aspect_ratio", 1.0 * std::max(width, height) / std::max(1, std::min(width, height))}};
    addSectors(features, map);
    features.update(featuresOf(maps, rooms));
    for (const ThingGroup& group : thingGroups()) {
        const auto count = std::ranges::count_if(
            map.things, [&](const Thing& thing) { return groupOf(thing.type).kind == group.kind; });
        const double perArea = static_cast<double>(count) / std::max(1.0, features.at("walkable_area").get<double>());
        features["number_of_" + std::string(group.name)] = count;
        features[std::string(group.name) + "_per_walkable_area"] = perArea;
    }
    const auto start = std::ranges::find(map.things, kPlayerStart, &Thing::type);
    const Pixel at = start == map.things.end() ? Pixel{-1, -1} : survey.pixelOf(start->x, start->y);
    features["start_location_x_px"] = at.x;
    features["start_location_y_px"] = at.y;
    return features;
}

} // namespace cairn::doom
