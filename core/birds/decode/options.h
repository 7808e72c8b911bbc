#pragma once

#include "birds/level/catalogue.h"
#include "birds/raster/inks.h"
#include "common/json.h"

#include <functional>
#include <string>

namespace cairn {

/// The parameters of Confidence Decoding, from section 3.2.2.3 of Abraham's thesis.
struct ConfidenceOptions {
    /// Whether confidences become 0 or 1 first.
    bool roundToInteger = true;
    /// Whether lying planks rank higher, and the hollow square lower, than their size alone would have it.
    bool kernelScale = true;
    /// Whether pixels just outside a block count against it, which favours the edges of a shape.
    bool minusOneBorder = false;
    /// Whether all materials are decoded as one layer. Separate layers can give blocks that overlap.
    bool combineLayers = true;
    /// What a pixel of air adds to a block's size ranking. Lower keeps blocks from crossing gaps.
    double negativeAir = -1;
    /// The least hit probability at which a block may be chosen.
    double cutoff = 0.5;
    /// Whether blocks are moved up and to the right until they no longer overlap.
    bool recalibrate = true;
    /// Whether a block's middle counts for more in its hit probability, as in the paper. Its code counts all alike.
    bool gaussian = true;
    bool operator==(const ConfidenceOptions&) const = default;
};

struct StableOptions {
    /// How many partial structures the search keeps. More is slower, and closer to the picture.
    int beamWidth = 8;
    /// Pixels that a block must gain to be worth placing. More gives fewer, larger blocks, and less detail.
    double blockCost = 3.5;
    /// What a pixel of the wrong material costs, against 1 for a missed pixel.
    double materialWeight = 0.3;
    /// Whether a nearly symmetric picture is built exactly symmetric.
    bool keepSymmetry = true;
    /// Whether shims and pillars may be added under what floats.
    bool addProps = true;
    /// Whether a pig is added where the picture has none.
    bool addPig = true;
    /// Whether a result that falls is repaired. The sequence VAE follows this too.
    bool repair = true;
    /// Whether what floats high up in a drawing may lie on small platforms instead of props.
    bool hang = false;
    /// Of a drawing's props. None for stone under a drawing that is mostly wood, and otherwise wood.
    Material propMaterial = Material::None;
    bool operator==(const StableOptions&) const = default;
};

struct DecodeOptions {
    /// A name from decoderTable().
    std::string decoder = "stable";
    /// Game units a pixel, as the image was encoded.
    double pixelSize = kPixelSize;
    /// Values up to this are air, in an encoding without an air layer.
    double threshold = 0;
    /// The share of a pig's disc that must be pig.
    double pigThreshold = 0.45;
    /// How many choices Recursive Rectangle Decoding may try in one image before it settles for its best.
    int searchLimit = 20000;
    ConfidenceOptions confidence;
    StableOptions stable;

    /// Throws a UsageError that names the option at fault.
    void validate() const;
    bool operator==(const DecodeOptions&) const = default;
};

/// One option of the decoders, as flags, forms, presets and the grid search see it.
struct Parameter {
    enum class Type : std::uint8_t { Switch, Whole, Real };

    std::string_view name;
    std::string_view label;
    /// The decoders that read it.
    std::vector<std::string_view> decoders;
    std::string_view help;
    Type type;
    double low;
    double high;
    std::function<double(const DecodeOptions&)> get;
    std::function<void(DecodeOptions&, double)> set;

    [[nodiscard]] bool appliesTo(std::string_view decoder) const;
    /// A boolean for a switch, and a number otherwise.
    [[nodiscard]] Json toJson(double value) const;
    /// Throws a UsageError for a value of the wrong type or out of range.
    [[nodiscard]] double fromJson(const Json& value) const;
};

[[nodiscard]] const std::vector<Parameter>& parameterTable();

[[nodiscard]] Json toJson(const DecodeOptions& options);
/// Absent keys keep their defaults.
[[nodiscard]] DecodeOptions decodeOptionsFrom(const Json& json);

} // namespace cairn
