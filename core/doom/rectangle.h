#pragma once

namespace cairn::doom {

/// In tiles.
struct Rectangle {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    template <class Visit>
    void forEach(Visit visit) const {
        for (int row = y; row < y + height; ++row)
            for (int column = x; column < x + width; ++column)
                visit(column, row);
    }
};

} // namespace cairn::doom
