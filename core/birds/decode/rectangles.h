#pragma once

#include "birds/decode/confidences.h"
#include "common/progress.h"

/// Recursive Rectangle Decoding, from section 3.2.1 of Abraham, "Utilizing Generative Adversarial Networks for
/// Stable Structure Generation in a Physics-Based Simulation".
namespace cairn {

/// What a decode found and tried. Spans are in the image's pixels.
struct RectangleTrace {
    /// One choice in the depth-first search.
    struct Node {
        /// An index into the nodes, or -1 for a first choice.
        int parent = -1;
        Span pixels;
        /// One block, or a stack of them.
        std::vector<std::size_t> shapes;
        /// Whether it is part of the result.
        bool kept = false;
    };
    /// One connected shape of one material.
    struct Region {
        Material material = Material::Wood;
        /// The outer contour, then those of any holes.
        std::vector<Polygon> contours;
        std::vector<Span> rectangles;
        std::vector<Node> nodes;
        /// The share of its pixels that the result covers.
        double covered = 0;
    };
    std::vector<Region> regions;
};

/// A shape that no blocks fill exactly, as in a noisy image, gets the best cover found within the search limit.
[[nodiscard]] std::vector<Piece> decodeRectangles(const Confidences& picture, const DecodeOptions& options,
                                                  const Progress& progress = {}, RectangleTrace* trace = nullptr);

} // namespace cairn
