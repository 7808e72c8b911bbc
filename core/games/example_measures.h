#pragma once

#include "games/game.h"

namespace cairn {

/// The quick measures of a few hundred of a model's examples.
struct ExampleMeasures {
    std::vector<std::string> names;
    std::vector<std::vector<double>> rows;

    /// Empty for a model that keeps none.
    [[nodiscard]] static ExampleMeasures of(const Model& model);
    /// Of files spread evenly over the list. Those that cannot be read are passed over.
    [[nodiscard]] static ExampleMeasures measure(const std::vector<Path>& files, const Model& model,
                                                 const Progress& progress = {});
    void storeIn(Model& model) const;

    /// Empty unless it has both measures.
    [[nodiscard]] std::vector<std::array<double, 2>> pairsOf(std::string_view x, std::string_view y) const;
};

} // namespace cairn
