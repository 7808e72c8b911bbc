#pragma once

#include "learn/settings.h"

#include <map>
#include <optional>

namespace cairn {

constexpr const char* kModelExtension = ".cairn-model";

struct Weights {
    std::vector<std::int64_t> shape;
    std::vector<float> values;
    bool operator==(const Weights&) const = default;
};

using WeightMap = std::map<std::string, Weights>;

/// Where a run stood when a model was saved.
struct TrainingRecord {
    TrainingSettings settings;
    std::int64_t step = 0;
    double seconds = 0;
    std::size_t examples = 0;
    /// A hash of the examples, by which a resumed run knows its data.
    std::uint64_t fingerprint = 0;
    bool operator==(const TrainingRecord&) const = default;
};

/// A trained network that describes itself. With the optimisers' state among its weights, it is a checkpoint.
struct Model {
    std::string game;
    /// What the game needs to read its images; opaque to the trainer.
    std::string encoding;
    double pixelSize = 0;
    NetworkSpec network;
    TrainingRecord training;
    /// By prefix: "generator." is what is sampled, "polisher." redraws it, "critic." judges, and
    /// "training." is only needed to resume.
    WeightMap weights;
    /// Whatever else the game keeps, such as a vocabulary. The key "training" is only needed to resume.
    Json details = Json::object();
    /// The bytes of a TorchScript generator that the user has allowed, which then stand in for the weights. No model
    /// file can set this.
    std::shared_ptr<const std::string> script;

    bool operator==(const Model&) const = default;
};

/// The file is in the safetensors layout: a JSON header and plain numbers, so loading one never runs code.
[[nodiscard]] Model readModel(const Path& file);
/// `file` is only used in messages.
[[nodiscard]] Model parseModel(std::string_view bytes, const Path& file);
/// All but the weights, quickly.
[[nodiscard]] Model readModelHeader(const Path& file);
/// Keeps everything exactly.
void writeCheckpoint(const Path& file, const Model& model);
/// Leaves out what only training needs, and stores the rest at half precision.
void writeModel(const Path& file, const Model& model);

} // namespace cairn
