#pragma once

#include "learn/backend.h"

#include <torch/types.h>

namespace cairn::nets {

[[nodiscard]] std::unique_ptr<Learner> makeGanLearner(const Model& model, torch::Device device);
/// Teaches the polisher to restore examples that were spoiled with noise and with patches of other examples.
[[nodiscard]] std::unique_ptr<Learner> makePolishLearner(const Model& model, torch::Device device);
[[nodiscard]] std::unique_ptr<Learner> makeSequenceLearner(const Model& model, torch::Device device);
[[nodiscard]] std::unique_ptr<Network> loadSequenceNetwork(const Model& model, torch::Device device);

[[nodiscard]] std::unique_ptr<Learner> makePlacerLearner(const Model& model, torch::Device device);
/// Takes the features of all steps so far, and gives the state after the last.
[[nodiscard]] std::unique_ptr<Network> loadPlacerTrunk(const Model& model, torch::Device device);

} // namespace cairn::nets
