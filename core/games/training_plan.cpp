#include "games/training_plan.h"

#include "common/table.h"
#include "games/example_measures.h"
#include "learn/script.h"

namespace cairn {
namespace {

Json changed(Json json, const Json& changes) {
    json.update(changes);
    return json;
}

const TrainingPreset& presetOf(const TrainingPlan& plan, const std::string& otherwise) {
    return rowNamed(plan.game->presets(), plan.preset.empty() ? otherwise : plan.preset, "preset");
}

TrainingSettings changedSettings(const TrainingSettings& settings, const TrainingPlan& plan) {
    return trainingSettingsFrom(changed(toJson(settings), plan.settings));
}

Model newModelOf(const TrainingPlan& plan) {
    const NetworkSpec kind{plan.network.value("architecture", "")};
    TrainingPreset preset = presetOf(
        plan, std::string(kind.about().preset.empty() ? plan.game->presets().front().name : kind.about().preset));
    if (const std::string output = plan.network.value("output", "");
        kind.kind() != NetworkKind::Images || output == "tanh" || output == "relu" || output == "sigmoid")
        preset.network.polishPasses = 0;
    preset.settings = changedSettings(preset.settings, plan);
    preset.network = networkSpecFrom(changed(toJson(preset.network), plan.network));
    preset.encoding = plan.encoding.empty() ? preset.encoding : plan.encoding;
    return plan.game->newModel(preset, plan.raster);
}

void startFineTuning(Model& model, const TrainingPlan& plan) {
    const std::string usual = fineTuningPresetOf(model.network);
    const TrainingPreset& preset = presetOf(plan, usual);
    if (preset.name != usual &&
        (preset.network.architecture != model.network.architecture ||
         (preset.network.conditions != model.network.conditions && model.network.kind() == NetworkKind::Images)))
        throw UsageError("the preset " + std::string(preset.name) + " is for another network than that of " +
                         plan.base);
    model.training = {changedSettings(preset.settings, plan)};
    model.details.update(preset.details);
    Prior::removeFrom(model);
    model.details.erase("warning");
    model.details.erase(kExtraStepsKey);
}

} // namespace

std::string fineTuningPresetOf(const NetworkSpec& network) {
    return std::string(network.about().fineTuningPreset);
}

Model modelToTrain(const TrainingPlan& plan, const Path& folder) {
    if (!plan.resume && std::filesystem::exists(checkpointFileOf(folder)))
        throw FileError(folder, "holds a run already; resume it, or choose a new folder");
    if (!plan.resume && std::filesystem::exists(modelFileOf(folder)))
        throw FileError(folder, "holds a model already; choose a new folder");
    if (!plan.resume && plan.base.empty())
        return newModelOf(plan);
    Model model = readModelFor(plan.game->about.name, plan.resume ? checkpointFileOf(folder) : findModel(plan.base));
    requireOwnModel(model, "be trained");
    // These do not change the weights' shape. A polisher may join a model that has none, since it learns by itself.
    model.network.polishPasses = plan.network.value("polish_passes", model.network.polishPasses);
    model.network.polishStrength = plan.network.value("polish_strength", model.network.polishStrength);
    model.network.polishGrowth = plan.network.value("polish_growth", model.network.polishGrowth);
    model.network.temperature = plan.network.value("temperature", model.network.temperature);
    if (networkSpecFrom(changed(toJson(model.network), plan.network)) != model.network ||
        (!plan.encoding.empty() && plan.encoding != model.encoding))
        throw UsageError("the network and the encoding of a model cannot change once it is trained");
    if (plan.resume)
        model.training.settings = changedSettings(model.training.settings, plan);
    else
        startFineTuning(model, plan);
    if (plan.settings.contains("steps"))
        model.training.settings.steps += model.details.value(kExtraStepsKey, std::int64_t{0});
    return model;
}

TrainingData examplesFor(Model& model, const std::vector<Path>& files, const Progress& progress) {
    TrainingData data = gameOf(model).loadExamples(files, model, progress);
    if (data.examples.count > 0 && (model.training.step == 0 || ExampleMeasures::of(model).rows.empty()))
        ExampleMeasures::measure(files, model, progress).storeIn(model);
    return data;
}

} // namespace cairn
