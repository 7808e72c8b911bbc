#include "learn/prior.h"

#include "common/json_fields.h"

namespace cairn {
namespace {

constexpr const char* kPriorKey = "prior";

} // namespace

std::optional<Prior> Prior::of(const Model& model) {
    if (!model.details.contains(kPriorKey))
        return std::nullopt;
    try {
        const Json& json = model.details.at(kPriorKey);
        if (Prior prior{fieldOf<std::vector<float>>(json, "mean"), json.at("deviation")};
            std::ssize(prior.mean) == model.network.inputSize())
            return prior;
    } catch (const Json::exception& error) {
        throw Error("is damaged: " + causeOf(error));
    }
    throw Error("is damaged: its evolved distribution does not fit its network");
}

void Prior::storeIn(Model& model) const {
    model.details[kPriorKey] = {{"mean", mean}, {"deviation", deviation}};
}

void Prior::removeFrom(Model& model) {
    model.details.erase(kPriorKey);
}

std::vector<float> Prior::draw(Random random) const {
    std::vector<float> values = random.normals(mean.size());
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = mean[i] + static_cast<float>(deviation) * values[i];
    return values;
}

} // namespace cairn
