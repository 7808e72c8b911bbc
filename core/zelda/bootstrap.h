#pragma once

#include "learn/backend.h"
#include "zelda/tile_image.h"

namespace cairn::zelda {

/// The paper's three ways to grow a training set from the generator's playable output.
class Bootstrap {
public:
    /// Goes on from the state in the model's details, if there is one.
    Bootstrap(std::vector<Dungeon> originals, const Model& model);

    [[nodiscard]] const Dungeon& draw(Random& random) const;
    /// Every ten epochs, looks at one batch of the generator's levels.
    void revise(Learner& learner, Model& model);

private:
    [[nodiscard]] std::int64_t stepsBetweenLooks(std::size_t batch) const;
    void addNovel(const std::vector<Dungeon>& playable, Learner& learner, Random& random);
    [[nodiscard]] std::size_t size() const;

    std::vector<Dungeon> m_originals;
    std::string m_method;
    TileCodec m_codec;
    std::vector<Dungeon> m_added;
    /// In Method 2, all that the augmenting model has found, and whether the final model is learning from it.
    std::vector<Dungeon> m_pool;
    bool m_performing = false;
    std::int64_t m_nextLook = 0;
    std::int64_t m_lastFind = 0;
};

/// The conventional choice: levels are projected onto two principal components and clustered by k-means, with k at the
/// elbow, and the one nearest to each centre is returned.
[[nodiscard]] std::vector<Dungeon> representativesOf(const std::vector<Dungeon>& levels);

} // namespace cairn::zelda
