#pragma once

#include "common/json.h"
#include "common/progress.h"

/// Results go to standard output; errors, warnings and the progress bar to standard error.
namespace cairn::cli {

void print(const std::string& line);
void warn(const std::string& message);
/// Prints the message, and makes the exit status 1.
void fail(const std::string& message);
[[nodiscard]] bool anythingFailed();
/// Rows of values under their keys, in aligned columns.
void printTable(const std::vector<Json>& rows);
/// One object a line if `json`, and a table otherwise.
void printRows(const std::vector<Json>& rows, bool json);

/// From now on, Ctrl-C and SIGTERM ask the work to stop. A second one ends the program at once.
void catchInterrupts();
[[nodiscard]] bool interrupted();
/// Draws a bar if standard error is a terminal, and cancels on Ctrl-C.
[[nodiscard]] Progress progressBar();
void showBar(std::size_t done, std::size_t total, const std::string& remark = {});

} // namespace cairn::cli
