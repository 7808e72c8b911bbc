#include "console.h"

#include "common/system.h"

#include <QGuiApplication>
#include <QLoggingCategory>
#include <atomic>
#include <chrono>
#include <csignal>
#include <iostream>
#include <mutex>

namespace cairn::cli {
namespace {

std::atomic<bool> failed = false;
std::atomic<bool> stopWanted = false;
std::atomic<bool> outputLost = false;
std::mutex terminal;
bool barShown = false;

void wipeBar() {
    if (std::exchange(barShown, false))
        std::cerr << "\r\033[K";
}

struct Bar {
    std::size_t done = 0;
    std::size_t total = 1;
    std::string remark;
};

Bar bar;
std::atomic<std::size_t> itemsInBatch = 0;
const bool kOnTerminal = system::errorsGoToTerminal();
const auto kStarted = std::chrono::steady_clock::now();

void drawBar() {
    using namespace std::chrono_literals;
    constexpr std::size_t kWidth = 24;
    static auto lastDrawn = kStarted + 200ms;
    const auto now = std::chrono::steady_clock::now();
    if (!kOnTerminal || now - lastDrawn < 100ms)
        return;
    const std::size_t full = kWidth * bar.done / bar.total;
    std::cerr << "\r[" << std::string(full, '#') << std::string(kWidth - full, '.') << "] " << bar.done << '/'
              << bar.total << ", " << (now - kStarted) / 1s << " s " << bar.remark << "\033[K" << std::flush;
    lastDrawn = now;
    barShown = true;
}

/// Long work asks often whether to stop, so the seconds go on even while the bar stands still.
bool keepBarAlive() {
    if (kOnTerminal)
        if (const std::unique_lock lock(terminal, std::try_to_lock); lock)
            drawBar();
    return interrupted();
}

void writeLine(std::ostream& stream, const std::string& line) {
    const std::scoped_lock lock(terminal);
    wipeBar();
    stream << line << '\n' << std::flush;
}

} // namespace

void print(const std::string& line) {
    writeLine(std::cout, line);
    const std::error_code error(errno, std::generic_category());
    if (std::cout || outputLost.exchange(true))
        return;
    failed = stopWanted = true;
    // A reader such as head closes its pipe on purpose.
    if (error != std::errc::broken_pipe)
        fail("the standard output cannot be written: " + error.message());
}

bool printingFailed() {
    return outputLost;
}

void warn(const std::string& message) {
    writeLine(std::cerr, "cairn: warning: " + message);
}

void inform(const std::string& message) {
    writeLine(std::cerr, "cairn: " + message);
}

void fail(const std::string& message) {
    failed = true;
    writeLine(std::cerr, "cairn: " + message);
}

bool anythingFailed() {
    return failed;
}

void printTable(const std::vector<Json>& rows) {
    if (rows.empty())
        return;
    std::vector<std::string> lines(rows.size() + 1);
    for (const auto& column : rows.front().items()) {
        const std::size_t start = std::ranges::max(lines, {}, &std::string::size).size();
        for (std::size_t i = 0; i < lines.size(); ++i) {
            const Json cell = i == 0 ? Json(column.key()) : rows[i - 1].value(column.key(), Json(""));
            lines[i].resize(start == 0 ? 0 : start + 2, ' ');
            lines[i] += cell.is_string() ? cell.get<std::string>() : jsonLine(cell);
        }
    }
    for (const std::string& line : lines)
        print(line);
}

void printRows(const std::vector<Json>& rows, bool json) {
    if (!json) {
        printTable(rows);
        return;
    }
    for (const Json& row : rows)
        print(jsonLine(row));
}

void catchInterrupts() {
    for (const int signal : {SIGINT, SIGTERM})
        std::signal(signal, [](int caught) {
            stopWanted = true;
            std::signal(caught, SIG_DFL);
        });
#ifdef SIGHUP
    // Under nohup it is ignored already. A closing terminal may send it twice.
    if (std::signal(SIGHUP, [](int) { stopWanted = true; }) == SIG_IGN)
        std::signal(SIGHUP, SIG_IGN);
    // These become failed writes, after which the program still cleans up.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

bool interrupted() {
    return stopWanted;
}

Progress progressBar() {
    return {[](std::size_t done, std::size_t total) { showBar(done, total); }, keepBarAlive};
}

Progress cancellable() {
    return {[](std::size_t done, std::size_t total) {
                if (itemsInBatch == 1 && done < total)
                    showBar(done, total);
            },
            keepBarAlive};
}

void setItemsInBatch(std::size_t count) {
    itemsInBatch = count;
    showBar(0, count);
}

void showBar(std::size_t done, std::size_t total, const std::string& remark) {
    const std::scoped_lock lock(terminal);
    bar = {done, total, remark};
    if (done >= total) {
        bar = {};
        wipeBar();
    } else {
        drawBar();
    }
}

void endBar() {
    showBar(1, 1);
}

Fonts::Fonts() {
    if (!qEnvironmentVariableIsSet("XDG_RUNTIME_DIR"))
        QLoggingCategory::setFilterRules("default.warning=false");
    m_application = std::make_unique<QGuiApplication>(m_count, m_arguments.data());
}

Fonts::~Fonts() = default;

} // namespace cairn::cli
