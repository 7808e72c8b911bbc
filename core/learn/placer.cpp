#include "learn/placer.h"

#include "learn/dense.h"

#include <bit>
#include <cmath>
#include <numeric>

namespace cairn {
namespace {

using Vector = std::vector<float>;

void addTo(Vector& sum, std::span<const float> more) {
    std::ranges::transform(sum, more, sum.begin(), std::plus());
}

Vector rectified(Vector values) {
    for (float& value : values)
        value = std::max(value, 0.0F);
    return values;
}

/// Layer normalisation with no weights of its own, which the dense layer after it would only repeat.
Vector normalised(Vector values) {
    constexpr float kTiny = 1e-5F;
    const auto count = static_cast<float>(values.size());
    const float mean = std::accumulate(values.begin(), values.end(), 0.0F) / count;
    for (float& value : values)
        value -= mean;
    const float scale = 1 / std::sqrt(dot(values, values) / count + kTiny);
    for (float& value : values)
        value *= scale;
    return values;
}

} // namespace

float recencyOf(int head, int heads) {
    // From a half, which sees the last few pieces, to almost nothing.
    return std::exp2(-1 - 7.0F * static_cast<float>(head) / static_cast<float>(std::max(1, heads - 1)));
}

struct Placer::Parts {
    struct Layer {
        Dense queryKeyValue;
        Dense merge;
        Dense widen;
        Dense narrow;
    };

    PlacerSpec spec;
    const Network* trunk;
    Dense read;
    Dense kinds;
    Dense intendFromState;
    Dense intendFromKind;
    Dense intend;
    Dense places;
    Dense ponder;
    Dense materials;
    std::vector<Layer> layers;
};

Placer::Placer(const Model& model, const Network* trunk) {
    const PlacerSpec spec(model.network);
    const int width = spec.width;
    const auto dense = [&](const std::string& name, int inputs, int outputs) {
        return Dense(model.weights, "generator." + name, inputs, outputs);
    };
    Parts parts{spec,
                trunk,
                dense("read", spec.features, width),
                dense("kinds", width, spec.kinds),
                dense("intend_from_state", width, 2 * width),
                dense("intend_from_kind", spec.kinds, 2 * width),
                dense("intend", 2 * width, width),
                dense("places", width, 2 * spec.places + kCueBits),
                dense("ponder", width + spec.traits, width),
                dense("materials", width, spec.materials)};
    for (int i = 0; i < spec.depth; ++i) {
        const std::string layer = "layer" + std::to_string(i) + ".";
        parts.layers.push_back({dense(layer + "query_key_value", width, 3 * width),
                                dense(layer + "merge", width, width), dense(layer + "widen", width, 4 * width),
                                dense(layer + "narrow", 4 * width, width)});
    }
    m_parts = std::make_unique<Parts>(std::move(parts));
}

Placer::~Placer() = default;

Placer::Reader::Reader(const Placer& placer) : m_placer(placer), m_memory(placer.m_parts->layers.size()) {}

void Placer::Reader::read(std::span<const float> features) {
    const Parts& parts = *m_placer.m_parts;
    if (parts.trunk != nullptr) {
        m_features.insert(m_features.end(), features.begin(), features.end());
        m_states.push_back(parts.trunk->generate(m_features));
        return;
    }
    Vector state = parts.read(features);
    for (std::size_t i = 0; i < parts.layers.size(); ++i) {
        const Parts::Layer& layer = parts.layers[i];
        addTo(state, layer.merge(attend(i, layer.queryKeyValue(normalised(state)))));
        addTo(state, layer.narrow(rectified(layer.widen(normalised(state)))));
    }
    m_states.push_back(normalised(std::move(state)));
}

Vector Placer::Reader::attend(std::size_t layer, const Vector& queryKeyValue) {
    const int heads = m_placer.m_parts->spec.heads;
    const std::size_t width = queryKeyValue.size() / 3;
    const std::size_t each = width / static_cast<std::size_t>(heads);
    Vector& memory = m_memory[layer];
    memory.insert(memory.end(), queryKeyValue.begin() + static_cast<long>(width), queryKeyValue.end());
    Vector seen(width);
    Vector weights(memory.size() / (2 * width));
    for (int head = 0; head < heads; ++head) {
        const std::size_t offset = static_cast<std::size_t>(head) * each;
        const float recency = recencyOf(head, heads);
        const float scale = 1 / std::sqrt(static_cast<float>(each));
        for (std::size_t step = 0; step < weights.size(); ++step)
            weights[step] = scale * dot({&queryKeyValue[offset], each}, {&memory[2 * width * step + offset], each}) +
                            recency * static_cast<float>(step);
        const float highest = std::ranges::max(weights);
        float total = 0;
        for (float& weight : weights)
            total += weight = std::exp(weight - highest);
        for (std::size_t step = 0; step < weights.size(); ++step) {
            const float weight = weights[step] / total;
            const float* value = &memory[2 * width * step + width + offset];
            for (std::size_t i = 0; i < each; ++i)
                seen[offset + i] += weight * value[i];
        }
    }
    return seen;
}

void Placer::Reader::rewind(std::size_t steps) {
    const PlacerSpec& spec = m_placer.m_parts->spec;
    const auto shorten = [&](auto& values, int each) {
        values.resize(std::min(values.size(), steps * static_cast<std::size_t>(each)));
    };
    for (Vector& memory : m_memory)
        shorten(memory, 2 * spec.width);
    shorten(m_states, 1);
    shorten(m_features, spec.features);
}

Vector Placer::Reader::kindScores() const {
    return m_placer.m_parts->kinds(m_states.back());
}

Vector Placer::Reader::placeScores(int kind, std::span<const std::uint16_t> cues, int lastPlace) {
    const Parts& parts = *m_placer.m_parts;
    Vector chosen(static_cast<std::size_t>(parts.spec.kinds));
    chosen.at(static_cast<std::size_t>(kind)) = 1;
    Vector thought = parts.intendFromState(m_states.back());
    addTo(thought, parts.intendFromKind(chosen));
    m_intent = parts.intend(rectified(std::move(thought)));
    addTo(m_intent, m_states.back());

    const Vector all = parts.places(m_intent);
    const int count = parts.spec.places;
    const int middle = count / 2;
    Vector scores(cues.size(), -std::numeric_limits<float>::infinity());
    for (int place = 0; place < count; ++place) {
        if ((cues[place] & 1U) == 0)
            continue;
        scores[place] = all[place] + all[count + middle + std::abs(place - middle) - std::abs(lastPlace - middle)];
        for (unsigned bits = cues[place]; bits != 0; bits &= bits - 1)
            scores[place] += all[2 * count + std::countr_zero(bits)];
    }
    return scores;
}

Vector Placer::Reader::materialScores(std::span<const float> traits) const {
    Vector known = m_intent;
    known.insert(known.end(), traits.begin(), traits.end());
    return m_placer.m_parts->materials(rectified(m_placer.m_parts->ponder(known)));
}

} // namespace cairn
