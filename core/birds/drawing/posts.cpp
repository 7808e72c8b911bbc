#include "birds/drawing/posts.h"

#include "birds/statics/workmanship.h"

#include <cmath>

namespace cairn::drawing {
namespace {

/// How far the top of a new stack may be from the old one's, once Box2D has parted their layers.
constexpr double kHeightPlay = 0.026;
/// How far out of line the blocks of a stack may be.
constexpr double kSidePlay = 0.05;
/// In blocks for each unit by which a post misses its height, beyond kHeightPlay.
constexpr double kCostPerMisfit = 40;

double costOf(const std::vector<Solid>& stack) {
    double cost = 0;
    for (const Solid& solid : stack)
        cost += isTiny(solid.type) ? 1.4 : solid.type == PieceType::SquareHole ? 2.1 : 1;
    return cost;
}

double heightOf(const std::vector<Solid>& stack, double joint) {
    double height = 0;
    for (const Solid& solid : stack)
        height += solid.box.height() + joint;
    return height;
}

/// The cheapest stack of blocks of one width that is `rise` higher than a given one.
class StackFinder {
public:
    StackFinder(const std::vector<Solid>& old, double play, double rise = 0)
        : m_play(play), m_best(old), m_bestCost(costOf(old)) {
        for (std::size_t shape = 0; shape < kBlockShapeCount; ++shape)
            if (std::abs(blockShapes()[shape].width - old.front().box.width()) < kStep)
                m_blocks.push_back(Solid::block(shape, {}));
        std::ranges::sort(m_blocks, std::greater(), [](const Solid& solid) { return solid.box.height(); });
        fill(0, heightOf(old, kSkin) + rise);
    }

    [[nodiscard]] const std::vector<Solid>& best() const { return m_best; }

private:
    void fill(std::size_t first, double left) {
        const double cost = costOf(m_stack);
        const double misfit = kCostPerMisfit * std::max(0.0, std::abs(left) - kHeightPlay);
        if (std::abs(left) <= m_play && cost + misfit < m_bestCost) {
            m_best = m_stack;
            m_bestCost = cost + misfit;
        }
        for (std::size_t i = first; i < m_blocks.size(); ++i) {
            const double height = m_blocks[i].box.height() + kSkin;
            if (height > left + m_play || cost + std::ceil((left - m_play) / height) >= m_bestCost)
                continue;
            m_stack.push_back(m_blocks[i]);
            fill(i, left - height);
            m_stack.pop_back();
        }
    }

    double m_play;

    std::vector<Solid> m_blocks;
    std::vector<Solid> m_stack;
    std::vector<Solid> m_best;
    double m_bestCost;
};

bool touches(const Planned& upper, const Planned& lower) {
    return lengthOf(sharedBy(footOf(upper.solid), headOf(lower.solid))) > kStep;
}

/// The piece that goes on from `lower` as part of one stack, or null.
const Planned* nextInStack(const Planned& lower, const Course& own, const Course& above) {
    const auto onIt = [&](const Planned& upper) { return touches(upper, lower); };
    const auto upper = std::ranges::find_if(above.pieces, onIt);
    if (std::ranges::count_if(above.pieces, onIt) != 1 ||
        std::ranges::count_if(own.pieces, [&](const Planned& other) { return touches(*upper, other); }) != 1)
        return nullptr;
    const Solid& a = lower.solid;
    const Solid& b = upper->solid;
    const bool alike = shapeIndexOf(a.piece()) && shapeIndexOf(b.piece()) && lower.prop == upper->prop &&
                       (lower.prop || a.material == b.material);
    return alike && std::abs(a.box.width() - b.box.width()) < kStep && std::abs(a.box.left - b.box.left) < kSidePlay
               ? &*upper
               : nullptr;
}

/// Whether each piece of `own` is a post that goes on in `above`, which has nothing else.
bool goesOn(const Course& own, const Course& above) {
    return !own.pieces.empty() && own.pieces.size() == above.pieces.size() &&
           std::ranges::all_of(own.pieces, [&](const Planned& piece) {
               return piece.solid.box.width() < kPropWidth + kStep && nextInStack(piece, own, above) != nullptr;
           });
}

bool gaveWay(const Approach& approach, const Box& bounds) {
    return std::ranges::any_of(approach.weak, [&](const Box& box) { return box.overlaps(bounds, -kPropWidth); });
}

} // namespace

std::vector<Course> withPlainStoreys(const std::vector<Course>& courses, const Approach& approach, double play) {
    std::vector<Course> plain;
    // How much higher all is by now, which the next storey makes up for.
    double drift = 0;
    for (std::size_t first = 0, last = 0; first < courses.size(); first = ++last) {
        while (last + 1 < courses.size() && goesOn(courses[last], courses[last + 1]))
            ++last;
        const std::span storey = std::span(courses).subspan(first, last + 1 - first);
        std::vector<Solid> post;
        Box bounds;
        for (const Course& course : storey) {
            for (const Planned& piece : course.pieces)
                bounds.include(piece.solid.box);
            if (!course.pieces.empty())
                post.push_back(course.pieces.front().solid);
        }
        const std::vector<Solid> merged =
            post.size() < 2 || gaveWay(approach, bounds) ? post : StackFinder(post, play, -drift).best();
        const double rise = heightOf(merged, kSkin) - heightOf(post, kSkin);
        if (merged.size() >= post.size() || std::abs(rise) > play) {
            plain.insert(plain.end(), storey.begin(), storey.end());
            continue;
        }
        drift += rise;
        double y = bounds.bottom;
        for (const Solid& block : merged) {
            Course& course = plain.emplace_back(Course{y, y + block.box.height(), storey.front().pieces});
            for (std::size_t i = 0; i < course.pieces.size(); ++i) {
                Solid solid = block;
                const double middle = (course.pieces[i].solid.box.left + storey.back().pieces[i].solid.box.right) / 2;
                solid.move(middle - solid.box.centre().x, y - solid.box.bottom);
                solid.material = course.pieces[i].solid.material;
                course.pieces[i].solid = solid;
            }
            y = course.top + approach.joint;
        }
    }
    return plain;
}

std::vector<Planned> withLongPosts(const std::vector<Course>& courses, const Approach& approach) {
    std::vector<Planned> pieces;
    std::vector<const Planned*> taken;
    for (std::size_t level = 0; level < courses.size(); ++level) {
        for (const Planned& lowest : courses[level].pieces) {
            if (std::ranges::count(taken, &lowest) > 0)
                continue;
            std::vector<Solid> stack{lowest.solid};
            Box bounds = lowest.solid.box;
            const Planned* upper = &lowest;
            for (std::size_t i = level; i + 1 < courses.size(); ++i) {
                upper = nextInStack(*upper, courses[i], courses[i + 1]);
                if (upper == nullptr || std::abs(upper->solid.box.left - lowest.solid.box.left) > kSidePlay)
                    break;
                taken.push_back(upper);
                stack.push_back(upper->solid);
                bounds.include(upper->solid.box);
            }
            const std::vector<Solid> merged =
                StackFinder(stack, gaveWay(approach, bounds) ? kHeightPlay / 3 : kHeightPlay).best();
            double y = bounds.bottom;
            for (Solid solid : merged) {
                if (merged.size() < stack.size())
                    solid.move(bounds.centre().x - solid.box.centre().x, y - solid.box.bottom);
                solid.material = lowest.solid.material;
                y += solid.box.height() + approach.joint;
                pieces.push_back({solid, lowest.prop});
            }
        }
    }
    return pieces;
}

} // namespace cairn::drawing
