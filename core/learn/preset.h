#pragma once

#include "common/parallel.h"
#include "common/text.h"
#include "learn/backend.h"

/// What each game hands to the trainer.
namespace cairn {

struct TrainingPreset {
    std::string_view name;
    std::string_view summary;
    std::string_view encoding;
    NetworkSpec network;
    TrainingSettings settings;
    /// What a new model's details start as.
    Json details = Json::object();
};

struct TrainingData {
    Examples examples;
    /// One message for each file that could not be used.
    std::vector<std::string> skipped;
    /// How many of the levels in use have pieces that the encoding cannot hold as they are.
    std::size_t altered = 0;
    /// Whatever else the user should know of the examples.
    std::vector<std::string> warnings;
    /// The pieces of the levels in use, and those of them that are left out or changed.
    std::size_t pieces = 0;
    std::size_t alteredPieces = 0;

    void countPieces(std::size_t all, std::size_t changed) {
        pieces += all;
        alteredPieces += changed;
        altered += changed > 0 ? 1 : 0;
    }
    [[nodiscard]] std::string lossOfPieces() const {
        return "it drops or changes " + std::to_string(alteredPieces) + " of the examples' " + counted(pieces, "piece");
    }
};

/// Calls `use(read(file))` for each file in order, reading on all cores. An Error leaves a message in `skipped`.
template <class Read, class Use>
void readExamples(const std::vector<Path>& files, Read read, Use use, TrainingData& data, const Progress& progress) {
    const auto load = [&](std::size_t index) -> std::function<void()> {
        try {
            return [&, content = namingFile(files[index], [&] { return read(files[index]); })] { use(content); };
        } catch (const Error& error) {
            return [&, message = std::string(error.what())] { data.skipped.push_back(message); };
        }
    };
    parallelInOrder(files.size(), load, progress);
}

} // namespace cairn
