#pragma once

#include <CLI/CLI.hpp>

namespace cairn::cli {

/// Has every option of every command that takes numbers read them as finite and decimal. CLI11 would read 0500 as
/// octal, and lets "nan" pass any range.
void readNumbersAsDecimal(CLI::App& app);

} // namespace cairn::cli
