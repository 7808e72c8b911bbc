#pragma once

#include "birds/physics/simulation.h"

#include <QString>

/// A designer's words for what files and commands name otherwise.
namespace cairn::ui {

/// Such as "Long plank".
[[nodiscard]] QString plainNameOf(PieceType type);
/// Such as "Long plank, stone".
[[nodiscard]] QString plainNameOf(const Piece& piece);
/// Such as "Red bird".
[[nodiscard]] QString plainNameOf(BirdType type);
/// By its shape and its main material, such as "Stone tower, 3 pigs".
[[nodiscard]] QString plainNameOf(const Level& level);

} // namespace cairn::ui
