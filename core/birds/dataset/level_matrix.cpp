#include "birds/dataset/level_matrix.h"

#include "common/table.h"

#include <cmath>
#include <set>

namespace cairn {
namespace {

constexpr Format kMatrixFormat{"cairn-level-matrix", 1};
/// This puts a column in the middle of Cairn's own structures.
constexpr double kFirstColumnX = -4.9;
constexpr double kHeightStep = 0.02;
/// A centre this much higher than the last one starts a new row.
constexpr double kRowGap = 0.1;
/// Tops this near to each other carry together, and a smaller overlap is no contact.
constexpr double kSlack = 0.025;

int quarterTurnsOf(const Piece& piece) {
    const PieceInfo& info = infoOf(piece.type);
    const bool oblong = std::abs(info.bounds.width() - info.bounds.height()) > 0.1;
    const long looks = isTriangle(piece.type) ? 4 : oblong ? 2 : 1;
    return static_cast<int>((std::lround(piece.rotation / 90) % looks + looks) % looks);
}

/// The sideways shift, of half a column at most, after which the pieces lie nearest to columns. Tall ones count most.
double bestShiftOf(const std::vector<Piece>& pieces) {
    constexpr int kStepsEachWay = 7;
    const auto errorOf = [&](double shift) {
        double error = 0;
        for (const Piece& piece : pieces)
            if (piece.type != PieceType::Platform)
                error += boundsOf(piece).height() *
                         std::abs(std::remainder(piece.x + shift - kFirstColumnX, kMatrixColumnWidth));
        return error;
    };
    // A level stays where it is unless the gain is clear, so that mirrored halves round alike.
    double best = 0;
    double least = 0.85 * errorOf(0);
    for (int step = -kStepsEachWay; step <= kStepsEachWay; ++step) {
        if (const double error = errorOf(0.01 * step); error < least) {
            least = error;
            best = 0.01 * step;
        }
    }
    return best;
}

/// The top of what stops a box that falls among `placed`. A matrix rounds each place to a column, so a box slips past
/// a top that it only touches by that rounding, unless it would balance on it.
double matrixLandingOf(const Box& box, const std::vector<Box>& placed) {
    std::vector<Box> below;
    std::ranges::copy_if(placed, std::back_inserter(below),
                         [&](const Box& other) { return other.overlapX(box) > kSlack && other.top > kGroundY; });
    std::ranges::stable_sort(below, std::greater(), &Box::top);
    for (auto first = below.begin(); first != below.end();) {
        Box carried;
        double widest = 0;
        for (const double top = first->top; first != below.end() && first->top > top - kSlack; ++first) {
            carried.include(*first);
            widest = std::max(widest, first->overlapX(box));
        }
        const bool balanced = carried.left < box.centre().x && carried.right > box.centre().x;
        if (balanced || widest > kMatrixColumnWidth + kSlack)
            return carried.top;
    }
    return kGroundY;
}

/// How far a box must move sideways to clear those that it grazes.
double clearanceOf(const Box& box, const std::vector<Box>& placed) {
    double toTheRight = 0;
    double toTheLeft = 0;
    for (const Box& other : placed) {
        if (other.overlapY(box) > kSlack && other.overlapX(box) > 0) {
            double& push = other.centre().x < box.centre().x ? toTheRight : toTheLeft;
            push = std::max(push, std::min(other.overlapX(box), kMatrixColumnWidth));
        }
    }
    return (toTheRight - toTheLeft) / (toTheRight > 0 && toTheLeft > 0 ? 2 : 1);
}

} // namespace

LevelMatrix matrixOf(const std::vector<Piece>& pieces) {
    if (pieces.empty())
        return {};
    const auto columnOf = [nudge = bestShiftOf(pieces)](const Piece& piece) {
        return static_cast<int>(std::lround((piece.x + nudge - kFirstColumnX) / kMatrixColumnWidth));
    };
    const auto [leftmost, rightmost] = std::ranges::minmax(pieces, {}, &Piece::x);
    if (columnOf(rightmost) - columnOf(leftmost) >= kMatrixColumns)
        throw Error("is wider than the 14.1 units of a level matrix; cairn dataset split parts it");
    const int shift = std::max(0, -columnOf(leftmost)) - std::max(0, columnOf(rightmost) - kMatrixColumns + 1);
    std::vector<Piece> sorted = pieces;
    std::ranges::stable_sort(sorted, {}, &Piece::y);
    LevelMatrix matrix;
    std::vector<Box> inRow;
    double lastY = 0;
    for (const Piece& piece : sorted) {
        const Drop drop{
            columnOf(piece) + shift, piece.type, piece.kind() == PieceKind::Block ? piece.material : Material::None,
            quarterTurnsOf(piece),
            piece.type == PieceType::Platform ? static_cast<int>(std::lround((piece.y - kGroundY) / kHeightStep)) : 0};
        const Box box = boundsOf(piece);
        const auto carriesIt = [&](const Box& other) { return other.overlapX(box) > kSlack && other.top < piece.y; };
        if (matrix.empty() || piece.y - lastY >= kRowGap || std::ranges::any_of(inRow, carriesIt) ||
            std::ranges::count(matrix.back(), drop.column, &Drop::column) > 0) {
            matrix.emplace_back();
            inRow.clear();
        }
        matrix.back().insert(std::ranges::upper_bound(matrix.back(), drop), drop);
        inRow.push_back(box);
        lastY = piece.y;
    }
    return matrix;
}

bool matrixAlters(const std::vector<Piece>& pieces) {
    return std::ranges::any_of(pieces, [](const Piece& piece) {
        return isTilted(piece) || (piece.type == PieceType::Platform && (piece.scaleX != 1 || piece.scaleY != 1));
    });
}

std::vector<Piece> piecesOf(const LevelMatrix& matrix) {
    std::vector<Piece> pieces;
    std::vector<Box> fixed;
    // Pigs and TNT make way for a block that grazes them.
    std::vector<Box> loose;
    const auto isLoose = [](const Piece& piece) {
        return piece.kind() == PieceKind::Pig || piece.kind() == PieceKind::Tnt;
    };
    for (const MatrixRow& row : matrix) {
        const std::vector<Box> fixedBefore = fixed;
        const std::vector<Box> looseBefore = loose;
        for (const Drop& drop : row) {
            Piece piece{drop.type, drop.material, tidy(kFirstColumnX + drop.column * kMatrixColumnWidth), 0,
                        90.0 * drop.quarterTurns};
            const Box box = boundsOf(piece);
            if (drop.type == PieceType::Platform) {
                piece.y = tidy(kGroundY + drop.height * kHeightStep);
            } else {
                std::vector<Box> obstacles = fixedBefore;
                std::ranges::copy_if(looseBefore, std::back_inserter(obstacles), [&](const Box& other) {
                    return other.overlapX(box) > kMatrixColumnWidth + 2 * kSlack;
                });
                piece.y = tidy(matrixLandingOf(box, obstacles) - box.bottom);
                piece.x = tidy(piece.x + clearanceOf(boundsOf(piece), fixed));
            }
            (isLoose(piece) ? loose : fixed).push_back(boundsOf(piece));
            pieces.push_back(std::move(piece));
        }
    }
    for (Piece& piece : pieces) {
        if (isLoose(piece)) {
            piece.x = tidy(piece.x + clearanceOf(boundsOf(piece), fixed));
            fixed.push_back(boundsOf(piece));
        }
    }
    return pieces;
}

MatrixVariety varietyOf(const std::vector<LevelMatrix>& matrices) {
    std::set<MatrixRow> rows;
    std::set<std::pair<MatrixRow, MatrixRow>> pairs;
    for (const LevelMatrix& matrix : matrices) {
        rows.insert(matrix.begin(), matrix.end());
        for (std::size_t i = 1; i < matrix.size(); ++i)
            pairs.emplace(matrix[i - 1], matrix[i]);
    }
    return {rows.size(), pairs.size()};
}

Json toJson(const LevelMatrix& matrix) {
    Json json = Json::array();
    for (const MatrixRow& row : matrix) {
        Json& drops = json.emplace_back(Json::array());
        for (const Drop& drop : row)
            drops.push_back(
                {drop.column, infoOf(drop.type).name, nameOf(drop.material), drop.quarterTurns, drop.height});
    }
    return json;
}

LevelMatrix matrixFrom(const Json& json) {
    const auto wholeOf = [](const Json& value, double low, double high, const char* what) {
        requireRange(value.get<double>(), low, high, what);
        return static_cast<int>(value.get<double>());
    };
    LevelMatrix matrix;
    try {
        for (const Json& drops : json) {
            requireRange(static_cast<double>(drops.size()), 0, kMatrixColumns, "the length of a row");
            MatrixRow& row = matrix.emplace_back();
            for (const Json& drop : drops) {
                const std::string material = drop.at(2);
                row.push_back(
                    {wholeOf(drop.at(0), 0, kMatrixColumns - 1, "a column"),
                     rowNamed(pieceTable(), drop.at(1).get<std::string>(), "piece").type,
                     material.empty() ? Material::None : rowNamed(materialTable(), material, "material").material,
                     wholeOf(drop.at(3), 0, 3, "a turn"),
                     wholeOf(drop.at(4), -kMaxMagnitude / kHeightStep, kMaxMagnitude / kHeightStep, "a height")});
            }
        }
    } catch (const std::exception& error) {
        throw Error("is damaged: " + causeOf(error));
    }
    return matrix;
}

LevelMatrix readMatrix(const Path& file) {
    return kMatrixFormat.read(readJson(file), file, [&](const Json& json) {
        LevelMatrix matrix = namingFile(file, [&] { return matrixFrom(json.at("rows")); });
        std::size_t count = 0;
        for (const MatrixRow& row : matrix)
            count += std::max<std::size_t>(1, row.size());
        requireRange(static_cast<double>(count), 0, kMaxPieces, "the number of pieces");
        return matrix;
    });
}

void writeMatrix(const Path& file, const LevelMatrix& matrix) {
    Json json = kMatrixFormat.header();
    json["rows"] = toJson(matrix);
    writeFile(file, jsonLine(json) + "\n");
}

} // namespace cairn
