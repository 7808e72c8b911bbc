#include "birds/design/manner.h"

namespace cairn::design {

double StoreyKind::heightWith(const std::vector<FormId>& column) {
    double sum = formOf(FormId::Beam4).box.height() + kLayerGap;
    for (const FormId form : column)
        sum += formOf(form).box.height() + kLayerGap;
    return sum;
}

Manner Manner::any(Random& random, double heaviness) {
    using enum FormId;
    const bool thick = random.chance(heaviness);
    const std::vector<FormId> low{thick || random.chance(0.3) ? Pillar : Post4};
    const std::vector<FormId> tall = thick && random.chance(0.5) ? std::vector{Pillar, Pillar} : std::vector{Post8};
    const auto liking = [&](double usual) { return usual + random.uniform(-0.25, 0.25); };
    return {.storeys = {{{}, {}, false, -0.7},
                        {{Cube}, {Cube}, true, liking(-0.5)},
                        {low, {Post4}, true, liking(0.5)},
                        {{Pillar, Cube}, {Cube, Post4}, true, liking(0.3)},
                        {tall, tall, true, liking(0.3)},
                        {{Post10}, {Post10}, true, liking(0)},
                        {{Pillar, Post8}, {Pillar, Post8}, false, liking(-0.8)},
                        {{Pillar, Pillar, Post10}, {Pillar, Pillar, Post10}, false, liking(-0.6)},
                        {{Wheel}, {Wheel}, false}},
            .blockCost = random.uniform(3.5, 5.5),
            .lineWorth = random.uniform(2, 3),
            .propCost = random.pick({0.15, 0.35, 0.6}),
            .daring = random.pick({1, 1, 3}),
            .seed = random.next()};
}

} // namespace cairn::design
