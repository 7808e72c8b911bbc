#pragma once

#include "learn/preset.h"

namespace cairn {

/// Levels as a sequence VAE learns them, with a word for each row. A new model gets its vocabulary from them.
[[nodiscard]] TrainingData loadSentences(const std::vector<Path>& levels, Model& model, const Progress& progress);

} // namespace cairn
