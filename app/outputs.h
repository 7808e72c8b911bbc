#pragma once

#include "birds/dataset/level_set.h"
#include "common/outputs.h"

#include <CLI/CLI.hpp>

/// Where every command's outputs go, and what becomes of the files that are there.
namespace cairn::cli {

/// An option that names a file or a folder to write to. The command gets --overwrite with it.
CLI::Option* addOutputOption(CLI::App& app, const std::string& flags, std::string& path, const std::string& help);

/// A required --out.
void addOutOption(CLI::App& app, std::string& out);
/// For a command that always writes several files.
void addOutFolderOption(CLI::App& app, std::string& out);

/// For a command to which --overwrite means more.
void addOverwriteFlag(CLI::App& app, const std::string& help);
[[nodiscard]] bool overwrites();

/// Runs a command with its outputs looked after, and then says what was moved aside.
void runWithOutputs(const std::function<void()>& command);
/// Only while a command runs.
[[nodiscard]] Outputs& outputs();

/// Whether a file that was found in `inputFolder` lies in an output folder further down.
[[nodiscard]] bool isEarlierOutput(const Path& file, const Path& inputFolder);

/// The name for each input's outputs: its stem, with "-2" and so on where that repeats. An input that lies in the
/// output folder keeps its own.
[[nodiscard]] std::vector<std::string> outputStemsOf(const std::vector<Path>& inputs);

/// `name` in the folder `out`; or `out` itself, if that has the name's extension and there is one output in all.
[[nodiscard]] Path destinationOf(const std::string& out, const Path& name, std::size_t outputs);

/// Into the folder `out` under their own names; or as `out` itself, as destinationOf() has it.
void writeLevelsTo(const std::string& out, const std::vector<NamedLevel>& levels);

/// The same, but a level whose name is taken there by another gets "-2" and so on.
void addLevelsTo(const std::string& out, std::vector<NamedLevel> levels);

} // namespace cairn::cli
