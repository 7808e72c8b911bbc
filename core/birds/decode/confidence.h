#pragma once

#include "birds/decode/confidences.h"
#include "common/progress.h"

/// Confidence Decoding, from Abraham and Stephenson, "Utilizing Generative Adversarial Networks for Stable
/// Structure Generation in Angry Birds".
namespace cairn {

/// What a decode saw and did, for stepping through it.
struct ConfidenceTrace {
    /// For one layer and each block shape: the value of putting that block's centre on each pixel.
    struct Maps {
        std::array<Grid<float>, kBlockShapeCount> hitProbability;
        std::array<Grid<float>, kBlockShapeCount> sizeRanking;
        /// The product of the two, with the cutoff applied, before any block was chosen.
        std::array<Grid<float>, kBlockShapeCount> selection;
    };
    struct Step {
        std::size_t layer = 0;
        std::size_t shape = 0;
        Span pixels;
        double score = 0;
    };

    /// One entry if the layers are combined; otherwise wood, stone and ice.
    std::vector<Maps> layers;
    /// One for each block of the result, in the same order.
    std::vector<Step> steps;
};

[[nodiscard]] std::vector<Piece> decodeConfidence(const Confidences& picture, const DecodeOptions& options,
                                                  const Progress& progress = {}, ConfidenceTrace* trace = nullptr);

/// The selection ranking of `shape` as it was just before step `step`, with the places already taken at zero.
[[nodiscard]] Grid<float> selectionBefore(const ConfidenceTrace& trace, std::size_t step, std::size_t shape,
                                          double pixelSize);

} // namespace cairn
