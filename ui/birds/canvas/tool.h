#pragma once

#include "birds/level/geometry.h"

#include <Qt>

class QPainter;

namespace cairn::ui {

struct Pointer {
    /// In the level.
    Point at;
    Qt::KeyboardModifiers keys;
    /// A few pixels of the screen, in game units; 0 while Alt switches snapping off.
    double reach = 0;
};

/// What the left button does on the level canvas.
class Tool {
public:
    virtual ~Tool() = default;
    virtual void press(const Pointer& pointer) = 0;
    /// With or without the button down.
    virtual void move(const Pointer& pointer) = 0;
    virtual void release(const Pointer& pointer) = 0;
    /// The painter is in game units.
    virtual void paintOver(QPainter& painter) const = 0;
    /// Returns whether it turned something of its own, in place of the selection.
    virtual bool rotate(double /*degrees*/) { return false; }
};

} // namespace cairn::ui
