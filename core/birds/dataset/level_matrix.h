#pragma once

#include "birds/level/level.h"
#include "common/json.h"

/// A level as the order in which its pieces are dropped: appendices A and B of Tanabe, Fukuchi, Sakuma and Akimoto,
/// "Level Generation for Angry Birds with Sequential VAE and Latent Variable Evolution".
namespace cairn {

constexpr int kMatrixColumns = 94;
constexpr double kMatrixColumnWidth = 0.15;

/// One filled cell of the matrix.
struct Drop {
    int column = 0;
    PieceType type = PieceType::RectSmall;
    Material material = Material::None;
    int quarterTurns = 0;
    /// A platform does not fall, so it has the height of its centre above the ground, in steps of 0.02 units.
    int height = 0;
    auto operator<=>(const Drop&) const = default;
};

/// From left to right. It is a word to the sequence VAE.
using MatrixRow = std::vector<Drop>;
using LevelMatrix = std::vector<MatrixRow>;

/// Every piece gets a cell. A level beyond the columns is moved into them; a wider one is an Error.
[[nodiscard]] LevelMatrix matrixOf(const std::vector<Piece>& pieces);
/// Whether some piece is tilted or scaled, which a matrix cannot hold.
[[nodiscard]] bool matrixAlters(const std::vector<Piece>& pieces);
/// Drops the rows in turn. A piece that only grazes another slides past it, since the columns round its place.
[[nodiscard]] std::vector<Piece> piecesOf(const LevelMatrix& matrix);

struct MatrixVariety {
    std::size_t rows = 0;
    std::size_t rowPairs = 0;
};
/// Distinct rows, and distinct pairs of a row and the next. Empty rows do not count.
[[nodiscard]] MatrixVariety varietyOf(const std::vector<LevelMatrix>& matrices);

[[nodiscard]] Json toJson(const LevelMatrix& matrix);
/// Throws an Error for anything that toJson() cannot have written.
[[nodiscard]] LevelMatrix matrixFrom(const Json& json);
[[nodiscard]] LevelMatrix readMatrix(const Path& file);
void writeMatrix(const Path& file, const LevelMatrix& matrix);

} // namespace cairn
