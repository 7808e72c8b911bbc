#include "games/training_plan.h"

#include "common/table.h"

namespace cairn {
namespace {

Json changed(Json json, const Json& changes) {
    json.update(changes);
    return json;
}

const TrainingPreset& presetOf(const TrainingPlan& plan) {
    const std::vector<TrainingPreset>& presets = plan.game->presets();
    if (!plan.preset.empty())
        return rowNamed(presets, plan.preset, "preset");
    const bool sequence = plan.network.value("architecture", "") == "sequence";
    const TrainingPreset* fitting = findRow(presets, !plan.base.empty() ? "fine-tune" : sequence ? "sequence-vae" : "");
    return fitting != nullptr ? *fitting : presets.front();
}

} // namespace

Model modelToTrain(const TrainingPlan& plan, const Path& folder) {
    if (!plan.resume && std::filesystem::exists(checkpointFileOf(folder)))
        throw FileError(folder, "holds a run already; resume it, or choose a new folder");
    TrainingPreset preset = presetOf(plan);
    preset.settings = trainingSettingsFrom(changed(toJson(preset.settings), plan.settings));
    if (!plan.resume && plan.base.empty()) {
        if (plan.network.value("architecture", "") == "sequence" || plan.network.value("output", "softmax") == "tanh" ||
            plan.network.value("output", "softmax") == "relu")
            preset.network.polishPasses = 0;
        preset.network = networkSpecFrom(changed(toJson(preset.network), plan.network));
        preset.encoding = plan.encoding.empty() ? preset.encoding : plan.encoding;
        return plan.game->newModel(preset, plan.raster);
    }
    Model model = readModelFor(plan.game->about.name, plan.resume ? checkpointFileOf(folder) : findModel(plan.base));
    // A polisher may join a model that has none, since it learns by itself.
    model.network.polishPasses = plan.network.value("polish_passes", model.network.polishPasses);
    model.network.polishStrength = plan.network.value("polish_strength", model.network.polishStrength);
    if (networkSpecFrom(changed(toJson(model.network), plan.network)) != model.network ||
        (!plan.encoding.empty() && plan.encoding != model.encoding))
        throw UsageError("the network and the encoding of a model cannot change once it is trained");
    if (plan.resume)
        model.training.settings = trainingSettingsFrom(changed(toJson(model.training.settings), plan.settings));
    else
        model.training = {preset.settings};
    return model;
}

} // namespace cairn
