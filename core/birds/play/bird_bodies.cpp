#include "birds/play/bird_bodies.h"

#include "birds/play/game.h"

namespace cairn {

Projectile birdBody(const Rules& rules, BirdType type, Point position, Point velocity) {
    // clang-format off
    static const std::array<Polygon, 5> outlines = {
        fromThousandths({60,225, -90,225, -230,75, -230,-65, -140,-225, 160,-225, 230,-155, 230,35, 210,85}),
        fromThousandths({-60,218, -225,23, -225,-113, -120,-218, 150,-218, 225,-188, 225,173, 135,218}),
        fromThousandths({-110,265, -130,245, -120,175, -280,25, -280,-245, -200,-265, 220,-265, 280,-235, 280,-25, 30,265}),
        fromThousandths({320,200, 110,240, 150,360, 90,430, 10,430, -210,200, -290,80, -320,10, -320,-260, -210,-380,
                         -70,-430, 140,-430, 290,-350, 320,-280}),
        fromThousandths({360,150, 160,300, 180,440, 70,470, -60,470, -140,370, -230,140, -280,10, -400,-40, -400,-240,
                         -280,-370, -120,-470, 250,-470, 400,-350, 400,-10})};
    // clang-format on
    const BirdInfo& bird = rules.info(type);
    Projectile body{outlines.at(static_cast<std::size_t>(type)), position,         velocity, bird.mass,
                    static_cast<float>(kBirdGravityScale),       bird.damageFactor};
    const bool spinsFreely = !rules.roundBirds && type != BirdType::Black && type != BirdType::White;
    body.angularDamping = spinsFreely ? 0 : rules.angularDamping;
    body.radius = rules.roundBirds ? static_cast<float>(bird.width / 2) : 0;
    body.bounce = rules.birdBounce.at(static_cast<std::size_t>(type));
    return body;
}

Projectile eggBody(Point position) {
    // clang-format off
    return {fromThousandths({105,290, -115,290, -205,220, -225,150, -225,-250, -165,-290, 135,-290, 225,-220, 225,200, 215,250}),
            position, {0, -6}};
    // clang-format on
}

} // namespace cairn
