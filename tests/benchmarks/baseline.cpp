#include "benchmarks/baseline.h"

#include "birds/level/stage.h"
#include "birds/physics/colliders.h"
#include "birds/physics/world.h"

#include <box2d/box2d.h>

namespace cairn::test {
namespace {

void addPlainBody(b2World& world, const b2BodyDef& definition, const Polygon& outline, float mass, float friction) {
    b2Body* body = world.CreateBody(&definition);
    for (const Polygon& part : convexParts(outline)) {
        std::vector<b2Vec2> corners;
        for (const Point corner : part)
            corners.emplace_back(static_cast<float>(corner.x), static_cast<float>(corner.y));
        b2PolygonShape shape;
        shape.Set(corners.data(), static_cast<int>(corners.size()));
        body->CreateFixture(&shape, mass > 0 ? mass / static_cast<float>(areaOf(outline)) : 1)->SetFriction(friction);
    }
}

} // namespace

int runInPlainBox2d(const Level& level) {
    constexpr float kPlainFriction = 0.4F;
    constexpr int kIterations = 100;
    constexpr int kMostSteps = 500;
    b2World world({0, static_cast<float>(-kGravity)});
    addPlainBody(world, {}, cornersOf(groundOf(level)), 0, kPlainFriction);
    for (const Piece& piece : level.pieces) {
        const PieceInfo& info = infoOf(piece.type);
        b2BodyDef definition;
        if (info.kind == PieceKind::Platform) {
            addPlainBody(world, definition, outlineOf(piece), 0, kPlainFriction);
            continue;
        }
        definition.type = b2_dynamicBody;
        definition.position.Set(static_cast<float>(piece.x), static_cast<float>(piece.y));
        definition.angle = static_cast<float>(piece.rotation) * b2_pi / 180;
        definition.linearDamping = info.linearDamping;
        definition.angularDamping = 0.05F;
        definition.gravityScale = info.gravityScale;
        addPlainBody(world, definition, info.outline, info.mass,
                     info.kind == PieceKind::Block ? materialTable()[static_cast<std::size_t>(piece.material)].friction
                                                   : kPlainFriction);
    }
    int steps = 0;
    for (bool awake = true; awake && steps < kMostSteps; ++steps) {
        world.Step(static_cast<float>(kTimeStep), kIterations, kIterations);
        awake = false;
        for (const b2Body* body = world.GetBodyList(); body != nullptr; body = body->GetNext())
            awake = awake || (body->GetType() == b2_dynamicBody && body->IsAwake());
    }
    return steps;
}

} // namespace cairn::test
