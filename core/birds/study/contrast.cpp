#include "birds/study/contrast.h"

#include "birds/dataset/measures.h"
#include "common/parallel.h"
#include "common/table.h"
#include "common/text.h"

namespace cairn {

std::vector<Contrast> contrastsOf(const std::vector<EncodedImage>& images, const DecodeOptions& base,
                                  const GridAxis& axis, const std::string& measure, std::size_t count,
                                  const Progress& progress) {
    const Parameter& parameter = rowNamed(parameterTable(), axis.name, "parameter");
    if (!parameter.appliesTo(base.decoder))
        throw UsageError("the " + base.decoder + " decoder does not use " + axis.name);
    if (axis.values.size() < 2)
        throw UsageError("give " + axis.name + " two values to compare");
    if (images.empty())
        throw UsageError("there are no images to decode");
    const Progress quiet = progress.silent();
    const auto sideOf = [&](const EncodedImage& source, double setting) -> Contrast::Side {
        DecodeOptions options = base;
        parameter.set(options, setting);
        const Decoded decoded = decode(source.image, *source.encoding, options, quiet);
        const double value = measure == "likeness"
                                 ? likenessToImage(decoded.level, source, options)
                                 : measureNamed(measure).of(Subject(decoded.level, decoded.outcome, quiet));
        const std::string state = setting != 0 ? "on" : "off";
        return {decoded.level, value,
                axis.name + " " + (parameter.type == Parameter::Type::Switch ? state : formatNumber(setting)) + ": " +
                    measure + " " + formatNumber(std::round(100 * value) / 100)};
    };
    std::vector<Contrast> all(images.size());
    parallelFor(
        images.size(),
        [&](std::size_t i) {
            all[i] = {i, {sideOf(images[i], axis.values.front()), sideOf(images[i], axis.values.back())}};
        },
        progress);
    std::ranges::stable_sort(all, std::greater(),
                             [](const Contrast& one) { return std::abs(one.sides[0].value - one.sides[1].value); });
    all.resize(std::min(count, all.size()));
    return all;
}

} // namespace cairn
