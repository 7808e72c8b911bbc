#pragma once

#include "birds/dataset/level_matrix.h"
#include "birds/raster/rasterize.h"
#include "learn/preset.h"

/// What the shared trainer needs to know of Science Birds.
namespace cairn {

constexpr const char* kBirdsGame = "science-birds";
/// What a sequence VAE has in place of an image encoding.
constexpr const char* kMatrixEncoding = "level-matrix";

/// The first is the default.
[[nodiscard]] const std::vector<TrainingPreset>& trainingPresets();

/// An untrained model. The network's size and layers follow from the encoding, and a softmax gives way to tanh
/// where the encoding cannot use one.
[[nodiscard]] Model newModel(NetworkSpec network, const TrainingSettings& settings, std::string_view encoding,
                             const RasterOptions& raster = {});

/// Encodes the levels as `model` needs them. A level too wide for the raster gives each of its structures that fits.
/// Half of the examples that are drawn are mirrored. A new sequence VAE takes the levels' rows as its words.
[[nodiscard]] TrainingData loadTrainingData(const std::vector<Path>& levels, Model& model,
                                            const Progress& progress = {});

/// The words of a sequence VAE, from word 1; none for a GAN. Throws an Error if they do not fit its network.
[[nodiscard]] LevelMatrix vocabularyOf(const Model& model);

} // namespace cairn
