#pragma once

#include "common/json.h"
#include "common/progress.h"

#include <array>
#include <memory>

/// Results go to standard output; errors, warnings and the progress bar to standard error.
class QGuiApplication;

namespace cairn::cli {

/// If the line cannot be written, as to a full disk or a closed pipe, the work is asked to stop.
void print(const std::string& line);
[[nodiscard]] bool printingFailed();
void warn(const std::string& message);

/// For what is neither a result nor a fault.
void inform(const std::string& message);
/// Prints the message, and makes the exit status 1.
void fail(const std::string& message);
[[nodiscard]] bool anythingFailed();
/// Rows of values under their keys, in aligned columns.
void printTable(const std::vector<Json>& rows);
/// One object a line if `json`, and a table otherwise.
void printRows(const std::vector<Json>& rows, bool json);

/// From now on, Ctrl-C, SIGTERM and a hang-up ask the work to stop. A second Ctrl-C or SIGTERM ends the program at
/// once.
void catchInterrupts();
[[nodiscard]] bool interrupted();
/// Draws a bar if standard error is a terminal, and cancels on Ctrl-C.
[[nodiscard]] Progress progressBar();
/// For work within one item of a batch, which Ctrl-C cancels. It moves the bar only if the batch has no other item.
[[nodiscard]] Progress cancellable();
void setItemsInBatch(std::size_t count);
void showBar(std::size_t done, std::size_t total, const std::string& remark = {});
void endBar();

/// While it lives, pictures can have captions. It needs no display.
class Fonts {
public:
    Fonts();
    ~Fonts();
    Fonts(const Fonts&) = delete;
    Fonts& operator=(const Fonts&) = delete;

private:
    std::array<std::string, 3> m_words{"cairn", "-platform", "offscreen"};
    std::array<char*, 4> m_arguments{m_words[0].data(), m_words[1].data(), m_words[2].data(), nullptr};
    int m_count = 3;
    std::unique_ptr<QGuiApplication> m_application;
};

} // namespace cairn::cli
