#pragma once

#include "birds/decode/options.h"
#include "birds/drawing/fidelity.h"
#include "birds/physics/simulation.h"
#include "birds/raster/encoding.h"

namespace cairn {

struct Decoded {
    /// Its pieces are in the order in which the decoder chose them.
    Level level;
    /// Set by a decoder that has simulated its result.
    std::optional<Outcome> outcome;
    /// Only of a drawing.
    std::optional<Fidelity> fidelity;

    /// The outcome, simulated now if need be.
    const Outcome& judge(const Progress& progress = {});
};

struct Decoder {
    std::string_view name;
    std::string_view summary;
    /// Whether it reads pictures, as opposed to the one-element encodings.
    bool visual;
    Decoded (*run)(const Image& image, const Encoding& encoding, const DecodeOptions& options,
                   const Progress& progress);
};

[[nodiscard]] const std::vector<Decoder>& decoderTable();

/// Turns an image into a level with the decoder that `options` names. The stable decoder also takes a
/// one-element image, as the picture of its pieces; any other mismatch with the encoding is an Error.
[[nodiscard]] Decoded decode(const Image& image, const Encoding& encoding, const DecodeOptions& options = {},
                             const Progress& progress = {});

enum class ImageOrigin : std::uint8_t {
    /// Its values are confidences, and its flaws are noise. The stable decoder builds it from the ground up.
    Network,
    /// Every pixel is meant. The stable decoder plans it as a drawing, unless it is the picture of a structure.
    Painted
};

/// For an image from a file or a caller, which does not say: a network never gives only values that are fully on or
/// off.
[[nodiscard]] ImageOrigin likelyOriginOf(const Image& image, const Encoding& encoding);

/// As decode(), for a caller who knows where the image came from.
[[nodiscard]] Decoded decode(ImageOrigin origin, const Image& image, const Encoding& encoding,
                             const DecodeOptions& options, const Progress& progress);

/// What an image in any encoding shows, in Inks.
[[nodiscard]] Labels inksOf(const Image& image, const Encoding& encoding, const DecodeOptions& options = {});

} // namespace cairn
