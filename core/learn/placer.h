#pragma once

#include "learn/backend.h"

/// A network that makes a level one piece at a time: a causal transformer that reads a row of features for each step,
/// and then chooses a kind of piece, a place for it, and a material. Kind 0 ends the level.
///
/// A place's score is the sum of one for the place itself, one for how much further from the middle it is than the last
/// place, and a weight for each of its 16 cue bits. Bit 0 says whether it is allowed.
namespace cairn {

constexpr int kCueBits = 16;

/// An example is its number of steps, and then that many rows. These are the offsets within a row.
struct PlacerRow {
    explicit PlacerRow(const NetworkSpec& spec) : PlacerRow(PlacerSpec(spec)) {}
    explicit PlacerRow(const PlacerSpec& spec)
        : traits(spec.features), kind(traits + spec.traits), place(kind + 1), material(kind + 2), lastPlace(kind + 3),
          cues(kind + 4), size(cues + spec.places) {}

    /// What is known of the chosen place, from which the material is chosen. The features come before.
    int traits;
    /// A negative kind or material is not learned. Places count from 0.
    int kind;
    int place;
    int material;
    int lastPlace;
    int cues;
    int size;
};

/// How fast an attention head's interest fades with each step back.
[[nodiscard]] float recencyOf(int head, int heads);

/// A trained placer. Any number of threads may share one.
class Placer {
public:
    /// With a `trunk`, which must outlive it, the transformer runs there. Throws an Error if weights are missing.
    explicit Placer(const Model& model, const Network* trunk = nullptr);
    ~Placer();

    /// One level in the making. It keeps each step's keys and values, so a step costs the same however late it is.
    class Reader {
    public:
        explicit Reader(const Placer& placer);

        void read(std::span<const float> features);
        /// Forgets all but the first `steps` steps.
        void rewind(std::size_t steps);

        /// The scores are logits, after the last step that was read.
        [[nodiscard]] std::vector<float> kindScores() const;
        /// Minus infinity where a place is not allowed.
        [[nodiscard]] std::vector<float> placeScores(int kind, std::span<const std::uint16_t> cues, int lastPlace);
        /// For the kind of the last call of placeScores().
        [[nodiscard]] std::vector<float> materialScores(std::span<const float> traits) const;

    private:
        [[nodiscard]] std::vector<float> attend(std::size_t layer, const std::vector<float>& queryKeyValue);

        const Placer& m_placer;
        /// For each layer, the keys and values of each step.
        std::vector<std::vector<float>> m_memory;
        std::vector<std::vector<float>> m_states;
        std::vector<float> m_features;
        std::vector<float> m_intent;
    };

private:
    struct Parts;
    std::unique_ptr<const Parts> m_parts;
};

} // namespace cairn
