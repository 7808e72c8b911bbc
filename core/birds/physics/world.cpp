#include "birds/physics/world.h"

#include "birds/level/stage.h"
#include "birds/physics/colliders.h"
#include "common/error.h"

#include <box2d/box2d.h>

#include <cmath>
#include <deque>
#include <mutex>
#include <unordered_map>

namespace cairn {
namespace {

/// Box2D's bodies of one negative group never collide.
constexpr std::int16_t kFlyerGroup = -1;
/// Box2D cannot make a polygon whose corners are nearer than this.
constexpr double kThinnestPlatform = 0.01;

b2Vec2 toBox2d(Point point) {
    return {static_cast<float>(point.x), static_cast<float>(point.y)};
}

struct Collider {
    std::vector<b2PolygonShape> parts;
    float area = 0;

    explicit Collider(const Polygon& outline) {
        for (const Polygon& part : convexParts(outline)) {
            std::vector<b2Vec2> corners(part.size());
            std::ranges::transform(part, corners.begin(), toBox2d);
            b2PolygonShape& shape = parts.emplace_back();
            shape.Set(corners.data(), static_cast<int>(corners.size()));
            b2MassData atUnitDensity{};
            shape.ComputeMass(&atUnitDensity, 1);
            area += atUnitDensity.mass;
        }
    }
};

Collider boxCollider(double width, double height) {
    const double x = std::max(width, kThinnestPlatform) / 2;
    const double y = std::max(height, kThinnestPlatform) / 2;
    return Collider({{-x, -y}, {x, -y}, {x, y}, {-x, y}});
}

const Collider& colliderOf(const PieceInfo& info) {
    thread_local std::unordered_map<const PieceInfo*, Collider> colliders;
    return colliders.try_emplace(&info, info.outline).first->second;
}

/// Box2D fills a global table when the first contact is made, without a lock.
void prepareBox2dForThreads() {
    static std::once_flag once;
    std::call_once(once, [] {
        b2World world({0, 0});
        b2BodyDef definition;
        definition.type = b2_dynamicBody;
        for (int i = 0; i < 2; ++i)
            world.CreateBody(&definition)->CreateFixture(colliderOf(infoOf(PieceType::Tnt)).parts.data(), 1);
        world.Step(0, 0, 0);
    });
}

struct Thing {
    std::size_t number = 0;
    b2Body* body = nullptr;
    Pose lastPose;
    /// Pieces that can break, as opposed to platforms and projectiles.
    bool mortal = false;
    bool explosive = false;
    bool flies = false;
    bool hit = false;
    float life = 0;
    float defence = 0;
    float linearDamping = 0;
    Harm harm;
    /// Half the width that it can have in any pose.
    float reach = 0;
    Material material = Material::None;
    std::array<float, kMaterialCount> damageFactor{1, 1, 1};
};

Thing* thingOf(b2Fixture* fixture) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): Box2D keeps user data as an integer.
    return reinterpret_cast<Thing*>(fixture->GetBody()->GetUserData().pointer);
}

float reachOf(const Polygon& outline) {
    double reach = 0;
    for (const Point corner : outline)
        reach = std::max(reach, std::hypot(corner.x, corner.y));
    return static_cast<float>(reach);
}

b2FixtureDef fixtureOf(const Substance& substance, std::int16_t group) {
    b2FixtureDef fixture;
    fixture.friction = substance.friction;
    fixture.restitution = substance.bounce;
    fixture.filter.groupIndex = group;
    return fixture;
}

bool isInBlast(const b2Body& body, b2Vec2 centre, double radius) {
    b2CircleShape blast;
    blast.m_radius = static_cast<float>(radius);
    for (const b2Fixture* part = body.GetFixtureList(); part != nullptr; part = part->GetNext())
        if (b2TestOverlap(&blast, 0, part->GetShape(), 0, {centre, b2Rot(0)}, body.GetTransform()))
            return true;
    return false;
}

/// A body of several parts has several contacts with a neighbour, but they begin to touch only once.
bool touchedAlready(b2Contact* contact) {
    const b2Body* other = contact->GetFixtureB()->GetBody();
    for (const b2ContactEdge* edge = contact->GetFixtureA()->GetBody()->GetContactList(); edge != nullptr;
         edge = edge->next)
        if (edge->other == other && edge->contact != contact && edge->contact->IsTouching())
            return true;
    return false;
}

/// Box2D keeps a contact for each pair, so a few thousand pieces in one spot would take all of the memory.
void refusePiles(const std::vector<Piece>& pieces) {
    const std::size_t mostPairs = 5000 + 20 * pieces.size();
    std::vector<Box> boxes;
    std::ranges::transform(pieces, std::back_inserter(boxes), [](const Piece& piece) { return boundsOf(piece); });
    std::ranges::sort(boxes, {}, &Box::left);
    std::size_t pairs = 0;
    for (auto box = boxes.begin(); box != boxes.end() && pairs <= mostPairs; ++box)
        for (auto other = box + 1; other != boxes.end() && other->left < box->right; ++other)
            pairs += box->overlapY(*other) > 0 ? 1 : 0;
    if (pairs > mostPairs)
        throw Error("has more overlapping pairs of pieces than the limit of " + std::to_string(mostPairs));
}

} // namespace

struct World::State : b2ContactListener {
    b2World world{{0, static_cast<float>(-kGravity)}};
    const Rules* rules = nullptr;
    std::deque<Thing> things;
    std::vector<Point> explosions;
    float halfWidth = 0;
    double damage = 0;
    double grace = 0;
    int iterations = 0;
    bool resting = false;

    void BeginContact(b2Contact* contact) override {
        if (touchedAlready(contact))
            return;
        b2Fixture* a = contact->GetFixtureA();
        b2Fixture* b = contact->GetFixtureB();
        const b2Vec2 velocityA = a->GetBody()->GetLinearVelocity();
        const b2Vec2 velocityB = b->GetBody()->GetLinearVelocity();
        float blow = (velocityA - velocityB).Length();
        if (rules->damagePerMomentum > 0)
            blow *= rules->damagePerMomentum *
                    (velocityA.LengthSquared() > velocityB.LengthSquared() ? a : b)->GetBody()->GetMass();
        strike(thingOf(a), thingOf(b), blow);
        strike(thingOf(b), thingOf(a), blow);
    }

    void strike(Thing* victim, const Thing* striker, float blow) {
        if (victim == nullptr)
            return;
        victim->hit = true;
        const bool byBird = striker != nullptr && striker->flies;
        blow *= byBird && victim->material != Material::None
                    ? striker->damageFactor[static_cast<std::size_t>(victim->material)]
                    : rules->plainDamageFactor;
        Harm harm{Harm::Cause::Fall, {}, std::max(0.0F, blow - victim->defence)};
        // What runs into a slower piece has fallen on it.
        if (byBird ||
            (striker != nullptr && striker->mortal &&
             striker->body->GetLinearVelocity().LengthSquared() > victim->body->GetLinearVelocity().LengthSquared()))
            harm = {byBird ? Harm::Cause::Bird : Harm::Cause::Piece, striker->number, harm.amount};
        hurt(*victim, harm);
    }

    void hurt(Thing& thing, const Harm& harm) {
        if (!thing.mortal || grace > 0)
            return;
        thing.life -= static_cast<float>(harm.amount);
        damage += harm.amount;
        if (harm.amount > thing.harm.amount)
            thing.harm = harm;
    }

    void explode(Point centre, const Blast& blast, std::optional<std::size_t> source) {
        explosions.push_back(centre);
        resting = false;
        for (Thing& thing : things) {
            if (!thing.mortal || thing.body == nullptr || !isInBlast(*thing.body, toBox2d(centre), blast.radius))
                continue;
            b2Vec2 outward = thing.body->GetPosition() - toBox2d(centre);
            // The floor keeps a piece at the very centre from getting an endless impulse.
            const float distance = std::max(outward.Normalize(), 0.05F);
            const auto felt = [&](float amount) {
                return blast.fallsEvenly ? amount * std::max(0.0F, 1 - distance / static_cast<float>(blast.radius))
                                         : amount / distance;
            };
            hurt(thing, {Harm::Cause::Blast, source, felt(blast.damage)});
            thing.body->ApplyLinearImpulseToCenter(felt(blast.impulse) * outward, true);
        }
    }

    b2Body* addBody(const b2BodyDef& definition, const Collider& collider, const Substance& substance, float mass = 0,
                    std::int16_t group = 0) {
        b2Body* body = world.CreateBody(&definition);
        b2FixtureDef fixture = fixtureOf(substance, group);
        fixture.density = mass > 0 ? mass / collider.area : substance.density;
        for (const b2PolygonShape& part : collider.parts) {
            fixture.shape = &part;
            body->CreateFixture(&fixture);
        }
        return body;
    }

    Thing& addThing(b2BodyDef& definition) {
        things.push_back({things.size()});
        definition.userData.pointer = reinterpret_cast<std::uintptr_t>(&things.back());
        definition.angularDamping = rules->angularDamping;
        return things.back();
    }

    void addPiece(const Piece& piece) {
        for (const double value : {piece.x, piece.y, piece.rotation, piece.scaleX, piece.scaleY})
            if (!(std::abs(value) <= kMaxMagnitude))
                throw Error("a " + describe(piece) + " has a position, angle or scale that is out of range");
        const PieceInfo& info = rules->info(piece.type);
        b2BodyDef definition;
        definition.position = toBox2d({piece.x, piece.y});
        definition.angle = static_cast<float>(piece.rotation) * b2_pi / 180;
        Thing& thing = addThing(definition);
        if (info.kind == PieceKind::Platform) {
            const double side = info.bounds.width();
            thing.body = addBody(definition, boxCollider(side * std::abs(piece.scaleX), side * std::abs(piece.scaleY)),
                                 rules->others);
            return;
        }
        definition.type = b2_dynamicBody;
        definition.linearDamping = info.linearDamping;
        definition.gravityScale = info.gravityScale;
        thing.mortal = true;
        thing.explosive = info.kind == PieceKind::Tnt;
        thing.life = rules->lifeOf(piece.type, piece.material);
        thing.linearDamping = info.linearDamping;
        thing.reach = reachOf(info.outline);
        thing.material = info.kind == PieceKind::Block ? piece.material : Material::None;
        const Substance& substance = rules->substanceOf(piece.type, piece.material);
        thing.defence = substance.defence;
        thing.body = addBody(definition, colliderOf(info), substance, info.mass);
    }

    [[nodiscard]] bool hasLeftTheWorld(const Thing& thing) const {
        const b2Vec2 position = thing.body->GetPosition();
        // Off the ground's end it would fall for ever.
        if (constexpr float kAbyss = -50; position.y < kAbyss)
            return true;
        if (std::abs(position.x) + thing.reach <= halfWidth)
            return false;
        for (const b2Fixture* part = thing.body->GetFixtureList(); part != nullptr; part = part->GetNext()) {
            b2AABB box{};
            part->GetShape()->ComputeAABB(&box, thing.body->GetTransform(), 0);
            if (box.lowerBound.x <= halfWidth && box.upperBound.x >= -halfWidth)
                return false;
        }
        return true;
    }
};

World::World(const Level& level) : World(level, level.rules->iterations) {}

World::World(const Level& level, int iterations) : m_state(std::make_unique<State>()) {
    prepareBox2dForThreads();
    State& state = *m_state;
    state.halfWidth = static_cast<float>(kHalfWorldWidth * level.width);
    state.world.SetContactListener(&state);
    state.iterations = iterations;
    state.rules = level.rules;
    state.grace = level.rules->grace;
    // Box2D's default is not what the game uses.
    state.world.SetContinuousPhysics(false);
    const Box ground = groundOf(level);
    b2BodyDef fixed;
    fixed.position = toBox2d(ground.centre());
    state.addBody(fixed, boxCollider(ground.width(), ground.height()), level.rules->others);
    for (const Piece& piece : level.pieces)
        state.addPiece(piece);
    static const Collider post(postOutline());
    fixed.position = toBox2d(postCentreOf(level.slingshot));
    state.addBody(fixed, post, level.rules->others);
    if (constexpr std::size_t kTooFewForAPile = 100; level.pieces.size() > kTooFewForAPile)
        refusePiles(level.pieces);
}

World::~World() = default;

void World::step() {
    State& state = *m_state;
    state.explosions.clear();
    state.world.Step(static_cast<float>(kTimeStep), state.iterations, state.iterations);
    state.grace -= kTimeStep;
    state.resting = true;
    for (Thing& thing : state.things) {
        if (thing.body == nullptr || thing.body->GetType() == b2_staticBody)
            continue;
        if ((!thing.mortal || thing.life > 0) && !state.hasLeftTheWorld(thing)) {
            state.resting = state.resting && !thing.body->IsAwake();
            continue;
        }
        if (thing.life > 0)
            thing.harm = {Harm::Cause::LeftTheWorld, {}, thing.life};
        if (thing.explosive)
            blowUp(thing.number, state.rules->tnt);
        else
            remove(thing.number);
    }
}

bool World::resting() const {
    return m_state->resting;
}

std::vector<double> World::overlapDepths() {
    // A step of no time only finds the contacts.
    m_state->world.Step(0, 0, 0);
    std::vector<double> depths(m_state->things.size());
    for (b2Contact* contact = m_state->world.GetContactList(); contact != nullptr; contact = contact->GetNext()) {
        b2WorldManifold manifold{};
        contact->GetWorldManifold(&manifold);
        for (int point = 0; point < contact->GetManifold()->pointCount; ++point) {
            const double depth = -manifold.separations[point] - 2 * b2_polygonRadius;
            for (const Thing* thing : {thingOf(contact->GetFixtureA()), thingOf(contact->GetFixtureB())})
                if (thing != nullptr && thing->mortal)
                    depths[thing->number] = std::max(depths[thing->number], depth);
        }
    }
    return depths;
}

Pose World::pose(std::size_t body) const {
    const Thing& thing = m_state->things.at(body);
    if (thing.body == nullptr)
        return thing.lastPose;
    return {thing.body->GetPosition().x, thing.body->GetPosition().y, thing.body->GetAngle() * 180.0 / b2_pi};
}

Point World::velocity(std::size_t body) const {
    const b2Body* found = m_state->things.at(body).body;
    return found == nullptr ? Point{} : Point{found->GetLinearVelocity().x, found->GetLinearVelocity().y};
}

double World::topSpeed() const {
    float squared = 0;
    for (const b2Body* body = m_state->world.GetBodyList(); body != nullptr; body = body->GetNext())
        squared = std::max({squared, body->GetLinearVelocity().LengthSquared(),
                            body->GetAngularVelocity() * body->GetAngularVelocity() / 4});
    return std::sqrt(squared);
}

double World::life(std::size_t body) const {
    return m_state->things.at(body).life;
}

double World::damage() const {
    return m_state->damage;
}

bool World::hasHitSomething(std::size_t body) const {
    return m_state->things.at(body).hit;
}

Harm World::harmOf(std::size_t body) const {
    return m_state->things.at(body).harm;
}

std::vector<Pressure> World::pressures() const {
    constexpr float kLevel = 0.95F;
    std::vector<Pressure> pressures;
    for (b2Contact* contact = m_state->world.GetContactList(); contact != nullptr; contact = contact->GetNext()) {
        if (!contact->IsTouching())
            continue;
        b2WorldManifold manifold{};
        contact->GetWorldManifold(&manifold);
        const Thing* lower = thingOf(contact->GetFixtureA());
        const Thing* upper = thingOf(contact->GetFixtureB());
        if (manifold.normal.y < 0)
            std::swap(lower, upper);
        if (std::abs(manifold.normal.y) < kLevel || upper == nullptr || !upper->mortal)
            continue;
        for (int point = 0; point < contact->GetManifold()->pointCount; ++point)
            pressures.push_back({upper->number, lower == nullptr ? std::nullopt : std::optional(lower->number),
                                 manifold.points[point].x,
                                 contact->GetManifold()->points[point].normalImpulse / kTimeStep});
    }
    return pressures;
}

const std::vector<Point>& World::explosions() const {
    return m_state->explosions;
}

void World::setLife(std::size_t body, double life) {
    m_state->things.at(body).life = static_cast<float>(life);
}

void World::setGrace(double seconds) {
    m_state->grace = seconds;
}

void World::ease(double damping, double gravity) {
    m_state->world.SetGravity({0, static_cast<float>(-kGravity * gravity)});
    for (const Thing& thing : m_state->things) {
        if (!thing.mortal || thing.body == nullptr)
            continue;
        thing.body->SetLinearDamping(thing.linearDamping + static_cast<float>(damping));
        thing.body->SetAngularDamping(m_state->rules->angularDamping + static_cast<float>(damping));
        thing.body->SetAwake(true);
    }
    m_state->resting = false;
}

void World::sleep() {
    // Contacts are found first, or they would begin, and do damage, when a body wakes.
    m_state->world.Step(0, 0, 0);
    for (b2Body* body = m_state->world.GetBodyList(); body != nullptr; body = body->GetNext())
        body->SetAwake(false);
}

std::size_t World::launch(const Projectile& projectile) {
    b2BodyDef definition;
    definition.type = b2_dynamicBody;
    definition.position = toBox2d(projectile.position);
    definition.linearVelocity = toBox2d(projectile.velocity);
    definition.gravityScale = projectile.gravityScale;
    Thing& thing = m_state->addThing(definition);
    definition.angularDamping = projectile.angularDamping;
    thing.damageFactor = projectile.damageFactor;
    thing.flies = true;
    Substance substance = m_state->rules->others;
    substance.bounce = projectile.bounce;
    if (projectile.radius > 0) {
        definition.bullet = true;
        m_state->world.SetContinuousPhysics(true);
        b2CircleShape disc;
        disc.m_radius = thing.reach = projectile.radius;
        b2FixtureDef fixture = fixtureOf(substance, kFlyerGroup);
        fixture.shape = &disc;
        fixture.density = projectile.mass / (b2_pi * projectile.radius * projectile.radius);
        thing.body = m_state->world.CreateBody(&definition);
        thing.body->CreateFixture(&fixture);
    } else {
        thing.reach = reachOf(projectile.outline);
        thing.body =
            m_state->addBody(definition, Collider(projectile.outline), substance, projectile.mass, kFlyerGroup);
    }
    m_state->resting = false;
    return thing.number;
}

void World::push(std::size_t body, Point impulse) {
    if (b2Body* found = m_state->things.at(body).body)
        found->ApplyLinearImpulseToCenter(toBox2d(impulse), true);
}

void World::remove(std::size_t body) {
    Thing& thing = m_state->things.at(body);
    if (thing.body == nullptr)
        return;
    thing.lastPose = pose(body);
    thing.lastPose.alive = false;
    m_state->world.DestroyBody(thing.body);
    thing.body = nullptr;
    m_state->resting = false;
}

void World::explode(Point centre) {
    m_state->explode(centre, m_state->rules->tnt, std::nullopt);
}

void World::blowUp(std::size_t body, const Blast& blast) {
    const Pose last = pose(body);
    remove(body);
    m_state->explode({last.x, last.y}, blast, body);
}

} // namespace cairn
