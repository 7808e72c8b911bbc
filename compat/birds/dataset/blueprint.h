#pragma once

#include "birds/level/level.h"
#include "birds/raster/cells.h"

/// The cell plans of releases up to 0.2.0. Cairn's own structures come from constructStructure().
namespace cairn {

/// What a block does in its structure. Materials are chosen by role and storey.
enum class Role : std::uint8_t { Post, InnerPost, Deck, Trim, Pig };

struct Part {
    Span cells;
    Role role = Role::Post;
    int storey = 0;
    Material material = Material::None;
};

/// A structure on the cell grid, built from the ground up. Column 0 is the first one right of the middle.
class Blueprint {
public:
    /// Whether the cells are free, and the middle of their lowest row lies between cells that carry it.
    [[nodiscard]] bool accepts(const Span& cells) const;
    /// A part that is not accepted spoils the blueprint.
    void add(const Span& cells, Role role, int storey);
    [[nodiscard]] bool isFree(const Span& cells) const;
    /// Whether a block, or the ground, is right under that cell.
    [[nodiscard]] bool carries(int column, int row) const;
    /// Adds the mirror image of each part from index `first` on.
    void mirrorFrom(std::size_t first);

    [[nodiscard]] bool spoiled() const { return m_spoiled; }
    [[nodiscard]] Span extent() const;
    [[nodiscard]] std::vector<Part>& parts() { return m_parts; }
    /// Real pieces around x = `middle`, each lowered onto the true height of what carries it.
    [[deprecated("use constructStructure()")]] std::vector<Piece> build(double middle) const;

private:
    std::vector<Part> m_parts;
    bool m_spoiled = false;
};

} // namespace cairn
