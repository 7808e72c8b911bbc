#include "birds/dataset/blueprint.h"

#include "birds/statics/drop.h"
#include "common/error.h"

namespace cairn {
namespace {

bool intersect(const Span& a, const Span& b) {
    return a.column < b.right() && b.column < a.right() && a.row < b.top() && b.row < a.top();
}

const BlockShape& shapeFilling(const Span& cells) {
    for (const BlockShape& shape : blockShapes())
        if (cellsOf(shape.width) == cells.width && cellsOf(shape.height) == cells.height)
            return shape;
    throw std::logic_error("no block is " + std::to_string(cells.width) + " x " + std::to_string(cells.height));
}

} // namespace

bool Blueprint::isFree(const Span& cells) const {
    return std::ranges::none_of(m_parts, [&](const Part& part) { return intersect(part.cells, cells); });
}

bool Blueprint::carries(int column, int row) const {
    return row == 0 || std::ranges::any_of(m_parts, [&](const Part& part) {
               return part.role != Role::Pig && intersect(part.cells, {column, row - 1, 1, 1});
           });
}

bool Blueprint::accepts(const Span& cells) const {
    bool left = false;
    bool right = false;
    for (int offset = 0; offset < (cells.width + 1) / 2; ++offset) {
        left = left || carries(cells.column + offset, cells.row);
        right = right || carries(cells.right() - 1 - offset, cells.row);
    }
    return left && right && isFree(cells);
}

void Blueprint::add(const Span& cells, Role role, int storey) {
    m_spoiled = m_spoiled || !accepts(cells);
    m_parts.push_back({cells, role, storey});
}

void Blueprint::mirrorFrom(std::size_t first) {
    const std::size_t end = m_parts.size();
    for (std::size_t i = first; i < end; ++i) {
        Part part = m_parts[i];
        part.cells.column = -part.cells.right();
        add(part.cells, part.role, part.storey);
    }
}

Span Blueprint::extent() const {
    if (m_parts.empty())
        return {};
    int left = m_parts.front().cells.column;
    int right = left;
    int top = 0;
    for (const Part& part : m_parts) {
        left = std::min(left, part.cells.column);
        right = std::max(right, part.cells.right());
        top = std::max(top, part.cells.top());
    }
    return {left, 0, right - left, top};
}

std::vector<Piece> Blueprint::build(double middle) const {
    std::vector<Part> parts = m_parts;
    std::ranges::stable_sort(parts, {}, [](const Part& part) { return std::pair(part.cells.row, part.cells.column); });
    std::vector<Piece> pieces;
    std::vector<Box> boxes;
    for (const Part& part : parts) {
        const Point centre{middle + (part.cells.column + part.cells.width / 2.0) * kCellSize, 0};
        Piece piece =
            part.role == Role::Pig ? makePig(centre) : makeBlock(shapeFilling(part.cells), part.material, centre);
        const Box box = boundsOf(piece);
        piece.y = tidy(landingOf(box, boxes, {.graze = 0.05}, std::identity()) - box.bottom);
        boxes.push_back(boundsOf(piece));
        pieces.push_back(piece);
    }
    return pieces;
}

} // namespace cairn
