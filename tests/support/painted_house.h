#pragma once

#include "birds/decode/repaint.h"
#include "birds/drawing/strokes.h"
#include "games/game_project.h"
#include "support/suite.h"

namespace cairn::test {

/// Ink in the shape of a box, whose heights are from the ground.
inline Drawing inkOver(Box box, std::uint8_t ink = WoodInk) {
    box = box.moved(0, kGroundY);
    Drawing marks = blankStrokes(box);
    forEachPixel(marks.inks, [&](int x, int y) {
        marks.inks.at(x, y) = contains(cornersOf(box), marks.centreOf(x, y)) ? ink : std::uint8_t{AirInk};
    });
    return marks;
}

/// Two storeys from x = 2 to 4.1, whose blocks follow their strokes.
inline GameProject paintedHouse() {
    GameProject project;
    for (const double floor : {0.0, 1.05})
        for (const Box& box : {Box{2, 0, 2.21, 0.84}, {3.89, 0, 4.1, 0.84}, {2, 0.84, 4.1, 1.05}})
            overlay(project.birds().strokes, inkOver(box.moved(0, floor)));
    project.birds().level = levelOf(repaintAll({}, project.birds().strokes, {}).pieces);
    return project;
}

} // namespace cairn::test
