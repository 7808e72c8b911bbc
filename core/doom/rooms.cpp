#include "doom/rooms.h"

#include "common/statistics.h"

#include <opencv2/imgproc.hpp>

#include <queue>

namespace cairn::doom {
namespace {

/// OpenCV's watershed floods the gradient of a colour image, and not a given relief.
void flood(Rooms& rooms) {
    std::priority_queue<std::tuple<float, int, int, int>> shore;
    int age = 0;
    forEachPixel(rooms.numbers, [&](int x, int y) {
        if (rooms.numbers.at(x, y) > 0)
            shore.emplace(rooms.distances.at(x, y), --age, x, y);
    });
    while (!shore.empty()) {
        const auto [distance, order, x, y] = shore.top();
        shore.pop();
        for (const Pixel to : neighboursOf({x, y})) {
            if (valueAt(rooms.distances, to.x, to.y) > 0 && rooms.numbers.at(to.x, to.y) == 0) {
                rooms.numbers.at(to.x, to.y) = rooms.numbers.at(x, y);
                shore.emplace(rooms.distances.at(to.x, to.y), --age, to.x, to.y);
            }
        }
    }
}

/// Brandes's algorithm, from one room. Returns whether the room's neighbours fall apart without it.
bool walkFrom(const RoomGraph& graph, std::size_t source, GraphMeasures& measures) {
    std::vector<int> steps(graph.size(), kUnreached);
    std::vector<double> paths(graph.size());
    std::vector<double> dependency(graph.size());
    std::vector<std::size_t> order{source};
    steps[source] = 0;
    paths[source] = 1;
    double total = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
        for (const std::size_t next : graph[order[i]]) {
            if (steps[next] == kUnreached) {
                total += steps[next] = steps[order[i]] + 1;
                order.push_back(next);
            }
            paths[next] += steps[next] > steps[order[i]] ? paths[order[i]] : 0;
        }
    }
    const auto others = static_cast<double>(graph.size() - 1);
    for (std::size_t i = order.size() - 1; i > 0; --i) {
        for (const std::size_t before : graph[order[i]])
            dependency[before] +=
                steps[before] < steps[order[i]] ? paths[before] / paths[order[i]] * (1 + dependency[order[i]]) : 0;
        measures.betweenness[order[i]] += dependency[order[i]] / std::max(1.0, others * (others - 1));
    }
    const auto reached = static_cast<double>(order.size() - 1);
    measures.closeness[source] = total > 0 ? reached / total * reached / others : 0;
    if (graph[source].empty())
        return false;
    std::vector<bool> seen(graph.size());
    std::vector<std::size_t> around{*graph[source].begin()};
    seen[source] = seen[around.front()] = true;
    for (std::size_t i = 0; i < around.size(); ++i)
        for (const std::size_t next : graph[around[i]])
            if (!seen[next]) {
                seen[next] = true;
                around.push_back(next);
            }
    return around.size() + 1 < order.size();
}

} // namespace

Rooms roomsOf(const Labels& walkable) {
    Rooms rooms{{walkable.width, walkable.height}, {walkable.width, walkable.height}};
    if (walkable.values.empty())
        return rooms;
    cv::Mat framed;
    cv::Mat distances;
    cv::Mat highest;
    cv::copyMakeBorder(cv::Mat(walkable.values).reshape(1, walkable.height), framed, 1, 1, 1, 1, cv::BORDER_CONSTANT);
    cv::distanceTransform(framed, distances, cv::DIST_L2, cv::DIST_MASK_PRECISE);
    cv::dilate(distances, highest, cv::Mat::ones(7, 7, CV_8U));
    rooms.distances = gridLike<float>(walkable, [&](int x, int y) { return distances.at<float>(y + 1, x + 1); });
    const Regions peaks =
        regionsOf(gridLike<std::uint8_t>(walkable,
                                         [&](int x, int y) {
                                             return walkable.at(x, y) != 0 &&
                                                    rooms.distances.at(x, y) >= highest.at<float>(y + 1, x + 1);
                                         }),
                  true);
    rooms.numbers = peaks.numbers;
    flood(rooms);
    rooms.graph = graphOf(rooms.numbers, peaks.areas.size());
    return rooms;
}

RoomGraph graphOf(const Grid<int>& numbers, std::size_t count) {
    RoomGraph graph(count);
    forEachPixel(numbers, [&](int x, int y) {
        const int own = numbers.at(x, y);
        for (const Pixel to : neighboursOf({x, y}))
            if (const int other = valueAt(numbers, to.x, to.y); own > 0 && other > 0 && other != own)
                graph[static_cast<std::size_t>(own - 1)].insert(static_cast<std::size_t>(other - 1));
    });
    return graph;
}

std::vector<std::vector<Pixel>> pixelsByNumber(const Grid<int>& numbers, std::size_t count) {
    std::vector<std::vector<Pixel>> pixels(count);
    forEachPixel(numbers, [&](int x, int y) {
        if (const int number = numbers.at(x, y); number > 0)
            pixels[static_cast<std::size_t>(number - 1)].push_back({x, y});
    });
    return pixels;
}

GraphMeasures measureGraph(const RoomGraph& graph) {
    GraphMeasures measures{std::vector<double>(graph.size()), std::vector<double>(graph.size())};
    std::vector<double> nearby;
    std::vector<double> distant;
    for (std::size_t room = 0; room < graph.size(); ++room) {
        measures.articulationPoints += walkFrom(graph, room, measures) ? 1 : 0;
        for (const std::size_t next : graph[room]) {
            nearby.push_back(static_cast<double>(graph[room].size()));
            distant.push_back(static_cast<double>(graph[next].size()));
        }
    }
    measures.assortativity = correlationOf(nearby, distant);
    return measures;
}

} // namespace cairn::doom
