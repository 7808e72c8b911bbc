#include "birds/model/level_words.h"

#include "common/text.h"
#include "widgets/qt_text.h"

namespace cairn::ui {

QString plainNameOf(PieceType type) {
    static const QStringList names{"Hollow square", "Brick",           "Small square", "Tiny square", "Tiny plank",
                                   "Short plank",   "Plank",           "Long plank",   "Wheel",       "Ball",
                                   "Triangle",      "Hollow triangle", "Small pig",    "Medium pig",  "Big pig",
                                   "TNT",           "Platform"};
    return names.at(static_cast<int>(type));
}

QString plainNameOf(const Piece& piece) {
    return plainNameOf(piece.type) + (piece.material == Material::None || piece.kind() != PieceKind::Block
                                          ? ""
                                          : ", " + toQt(nameOf(piece.material)));
}

QString plainNameOf(BirdType type) {
    return toQt(infoOf(type).name.substr(std::string_view("Bird").size())) + " bird";
}

} // namespace cairn::ui
