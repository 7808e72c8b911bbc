#include "birds/decode/options.h"

#include "birds/decode/decoder.h"
#include "common/table.h"

namespace cairn {
namespace {

/// `member(options)` returns a reference to the option.
template <class Member>
Parameter parameter(std::string_view name, std::string_view label, std::vector<std::string_view> decoders,
                    Member member, double low, double high, std::string_view help) {
    using Value = std::remove_cvref_t<std::invoke_result_t<Member, DecodeOptions&>>;
    const auto type = std::is_same_v<Value, bool>  ? Parameter::Type::Switch
                      : std::is_same_v<Value, int> ? Parameter::Type::Whole
                                                   : Parameter::Type::Real;
    return {name,
            label,
            std::move(decoders),
            help,
            type,
            low,
            high,
            [member](const DecodeOptions& options) { return static_cast<double>(member(options)); },
            [member](DecodeOptions& options, double value) { member(options) = static_cast<Value>(value); }};
}

} // namespace

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a path of members, not an expression.
#define MEMBER(path) [](auto& options) -> auto& { return options.path; }
// NOLINTEND(bugprone-macro-parentheses)

const std::vector<Parameter>& parameterTable() {
    static const std::vector<Parameter> table = {
        parameter("repair", "Repair", {"stable"}, MEMBER(stable.repair), 0, 1,
                  "Repair a result that falls; also for the sequence VAE."),
        parameter("beam-width", "Beam width", {"stable", "drawing"}, MEMBER(stable.beamWidth), 1, 256,
                  "How many partial structures the search keeps. More is slower, and closer to the picture."),
        parameter("block-cost", "Block cost", {"stable", "drawing"}, MEMBER(stable.blockCost), 0, 100,
                  "Pixels that a block must gain to be worth placing. More gives fewer, larger blocks."),
        parameter("material-weight", "Material weight", {"stable"}, MEMBER(stable.materialWeight), 0, 1,
                  "What a pixel of the wrong material costs, against 1 for a missed pixel."),
        parameter("keep-symmetry", "Keep symmetry", {"stable", "drawing"}, MEMBER(stable.keepSymmetry), 0, 1,
                  "Build a nearly symmetric picture exactly symmetric."),
        parameter("add-props", "Add shims and pillars", {"stable", "drawing"}, MEMBER(stable.addProps), 0, 1,
                  "Hold up what floats in the picture. Without this, it is left out."),
        parameter("hang", "Hang on platforms", {"stable", "drawing"}, MEMBER(stable.hang), 0, 1,
                  "Lay what floats high up in a drawing on small platforms, instead of props."),
        parameter("add-pig", "Add a pig", {"stable", "drawing"}, MEMBER(stable.addPig), 0, 1,
                  "Seat a pig where the picture has none, so that the level can be played."),
        parameter("round", "Round to integer", {"confidence"}, MEMBER(confidence.roundToInteger), 0, 1,
                  "Make every confidence 0 or 1 before blocks are ranked."),
        parameter("kernel-scale", "Kernel scale", {"confidence"}, MEMBER(confidence.kernelScale), 0, 1,
                  "Rank lying planks higher and the hollow square lower, which gives more support."),
        parameter("minus-one-border", "Minus-one border", {"confidence"}, MEMBER(confidence.minusOneBorder), 0, 1,
                  "Count pixels just outside a block against it, which favours the edges of a shape."),
        parameter("combine-layers", "Combine layers", {"confidence"}, MEMBER(confidence.combineLayers), 0, 1,
                  "Decode all materials as one layer. Separate layers can give blocks that overlap."),
        parameter("negative-air", "Negative air", {"confidence"}, MEMBER(confidence.negativeAir), -100, 0,
                  "What a pixel of air adds to a block's size ranking. Lower keeps blocks from crossing gaps."),
        parameter("cutoff", "Cutoff", {"confidence"}, MEMBER(confidence.cutoff), 0, 1,
                  "The least hit probability at which a block may be chosen."),
        parameter("recalibrate", "Recalibrate", {"confidence"}, MEMBER(confidence.recalibrate), 0, 1,
                  "Move blocks up and to the right until they no longer overlap."),
        parameter("gaussian", "Gaussian kernel", {"confidence"}, MEMBER(confidence.gaussian), 0, 1,
                  "Weigh a block's middle more in its hit probability, as the paper says. Its code does not."),
        parameter("search-limit", "Search limit", {"rectangles"}, MEMBER(searchLimit), 100, 1000000,
                  "How many choices the search may try in one image before it settles for its best."),
        parameter("pig-threshold", "Pig threshold", {"stable", "confidence", "rectangles"}, MEMBER(pigThreshold), 0.1,
                  1, "The share of a pig's disc that must be pig."),
        parameter("threshold", "Threshold", {"stable", "confidence", "rectangles", "elements"}, MEMBER(threshold), -1,
                  1,
                  "Values up to this are air, in an image without an air layer. One-hot images with one use it too."),
    };
    return table;
}

#undef MEMBER

bool Parameter::appliesTo(std::string_view decoder) const {
    return std::ranges::count(decoders, decoder) > 0;
}

Json Parameter::toJson(double value) const {
    if (type == Type::Switch)
        return value != 0;
    return type == Type::Whole ? Json(static_cast<int>(value)) : Json(value);
}

double Parameter::fromJson(const Json& value) const {
    if (value.is_boolean() && type == Type::Switch)
        return value.get<bool>() ? 1 : 0;
    if (!value.is_number() || (type != Type::Real && std::fmod(value.get<double>(), 1) != 0))
        throw UsageError(std::string(name) + " cannot be " + jsonLine(value));
    requireRange(value, low, high, std::string(name));
    return value;
}

void DecodeOptions::validate() const {
    requireChoice(decoderTable(), decoder, "decoder");
    requireRange(pixelSize, 0.01, 0.5, "the pixel size");
    for (const Parameter& row : parameterTable())
        requireRange(row.get(*this), row.low, row.high, std::string(row.name));
}

Json toJson(const DecodeOptions& options) {
    Json json = {{"decoder", options.decoder}, {"pixel-size", options.pixelSize}};
    for (const Parameter& row : parameterTable())
        json[std::string(row.name)] = row.toJson(row.get(options));
    if (options.stable.propMaterial != Material::None)
        json["prop-material"] = nameOf(options.stable.propMaterial);
    return json;
}

DecodeOptions decodeOptionsFrom(const Json& json) {
    DecodeOptions options;
    options.decoder = json.value("decoder", options.decoder);
    options.pixelSize = json.value("pixel-size", options.pixelSize);
    for (const Parameter& row : parameterTable())
        if (const auto found = json.find(row.name); found != json.end())
            row.set(options, row.fromJson(*found));
    if (json.contains("prop-material"))
        options.stable.propMaterial =
            rowNamed(materialTable(), json.at("prop-material").get<std::string>(), "material").material;
    options.validate();
    return options;
}

} // namespace cairn
