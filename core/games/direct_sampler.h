#pragma once

#include "games/game.h"

namespace cairn {

/// The sampler of a game whose levels are read straight from the network's output, by the member `levelOfOutput`.
template <class Generator, auto levelOfOutput>
class DirectSampler : public SamplerOf<Generator> {
public:
    using SamplerOf<Generator>::SamplerOf;

    [[nodiscard]] Judged sample(const Latent& latent, const Progress& progress) const override {
        const Generator& own = this->generator;
        const std::vector<float> output = own.outputOf(latent);
        Judged level = gameOf(own.model()).judge((own.*levelOfOutput)(output), progress);
        level.latent = latent;
        level.critic = own.criticScore(output, latent);
        return level;
    }
};

} // namespace cairn
