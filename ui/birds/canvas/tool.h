#pragma once

#include "birds/level/geometry.h"

#include <QCursor>
#include <QString>

class QPainter;

namespace cairn::ui {

struct Pointer {
    /// In the level.
    Point at;
    Qt::KeyboardModifiers keys;
    /// One pixel of the screen, in game units.
    double pixel = 0;
    /// Whether the gesture is with the right button.
    bool secondary = false;

    /// How far things snap; 0 while Alt switches that off.
    [[nodiscard]] double reach() const { return keys.testFlag(Qt::AltModifier) ? 0 : 7 * pixel; }
};

/// Something that lies over the level whatever the tool, and may take a click from it.
class Overlay {
public:
    virtual ~Overlay() = default;

    /// The painter is in game units.
    virtual void paintOver(QPainter& painter) const = 0;
    /// Returns whether it took the click.
    virtual bool click(const Pointer& pointer) = 0;
};

/// What the mouse does on the level canvas.
class Tool {
public:
    virtual ~Tool() = default;

    /// That of the action that chooses it.
    [[nodiscard]] virtual QString id() const { return {}; }
    /// Otherwise the right button pans, and opens the context menu.
    [[nodiscard]] virtual bool takesRightButton() const { return false; }
    [[nodiscard]] virtual QCursor cursor() const { return Qt::ArrowCursor; }

    virtual void press(const Pointer& pointer) = 0;
    /// With or without the button down.
    virtual void move(const Pointer& pointer) = 0;
    virtual void release(const Pointer& pointer) = 0;
    virtual void doubleClick(const Pointer& pointer) { press(pointer); }
    virtual void leave() {}
    /// The painter is in game units.
    virtual void paintOver(QPainter& painter) const = 0;

    /// Returns whether it turned something of its own, in place of the selection.
    virtual bool rotate(double /*degrees*/) { return false; }
    /// The same for the arrow keys, whose step is in game units.
    virtual bool nudge(Point /*by*/) { return false; }
    /// The same for the Delete key.
    virtual bool remove() { return false; }
    /// The same for the wheel, in place of zooming.
    virtual bool resize(double /*factor*/) { return false; }
    /// The Enter key. `pointer` is the last one, or the middle of the view.
    virtual void confirm(const Pointer& /*pointer*/) {}
};

} // namespace cairn::ui
