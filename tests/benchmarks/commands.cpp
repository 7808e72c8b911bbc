#include "benchmarks/commands.h"

#include "benchmarks/baseline.h"
#include "birds/level/xml.h"
#include "support/brick_wall.h"
#include "support/suite.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>

namespace cairn::test {
namespace {

/// The peak memory in megabytes; 0 if the program failed.
double runProgram(const QString& line) {
    std::vector<std::string> words;
    std::ranges::transform(line.split(' '), std::back_inserter(words), &QString::toStdString);
    words.front() = (installPrefix() / "bin" / words.front()).string();
    std::vector<char*> arguments;
    std::ranges::transform(words, std::back_inserter(arguments), [](std::string& word) { return word.data(); });
    arguments.push_back(nullptr);
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int status = posix_spawn(&child, arguments.front(), &quiet, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&quiet);
    rusage usage{};
    if (status == 0)
        wait4(child, &status, 0, &usage);
    return status == 0 ? static_cast<double>(usage.ru_maxrss) / 1024 : 0;
}

void timeCommand(benchmark::State& state, const QString& line, const QString& preparation) {
    const Scratch folder;
    const Path before = std::filesystem::current_path();
    std::filesystem::current_path(folder / "");
    writeLevel("gate.xml", gate());
    for (const int courses : {3, 30}) {
        writeLevel("wall-" + std::to_string(10 * courses) + ".xml", brickWall(courses));
        writeLevel("jumble-" + std::to_string(10 * courses) + ".xml", brickWall(courses, 0.06));
    }
    if (!preparation.isEmpty())
        runProgram(preparation);
    while (state.KeepRunning())
        if (state.counters["peak_mb"] = runProgram(line); state.counters["peak_mb"] == 0)
            state.SkipWithError("the command failed");
    std::filesystem::current_path(before);
}

/// With the time that plain Box2D needs for the same levels on one core, and the command's time as a share of that.
void timeGenerating(benchmark::State& state, const QString& model, int count) {
    const Scratch folder;
    QElapsedTimer timer;
    timer.start();
    const QString line = QString("cairn generate --model %1 --count %2 --out ").arg(model).arg(count);
    while (state.KeepRunning())
        if (state.counters["peak_mb"] = runProgram(line + (folder / "out").c_str()); state.counters["peak_mb"] == 0) {
            state.SkipWithError("the command failed");
            return;
        }
    const auto generating = static_cast<double>(timer.restart());
    double steps = 0;
    for (const Path& file : listFiles(folder / "out", {".xml"}))
        steps += runInPlainBox2d(readLevel(file));
    // A baseline whose levels never sleep would flatter the ratio.
    state.counters["box2d_steps"] = steps / count;
    state.counters["box2d_ms"] = static_cast<double>(timer.elapsed());
    state.counters["ratio"] = generating / state.counters["box2d_ms"];
}

} // namespace

void addCommandBenchmarks(const AddBenchmark& add) {
    const auto command = [&](const std::string& name, const QString& line, const QString& preparation = {}) {
        add("command/" + name, [=](benchmark::State& state) { timeCommand(state, line, preparation); });
    };
    for (const char* model : {"structure-gan", "builder"})
        for (const int count : {200, 2000})
            add("command/" + std::string(model) + "-" + std::to_string(count),
                [=](benchmark::State& state) { timeGenerating(state, model, count); });
    command("generate-vae-200", "cairn generate --model sequence-vae --count 200 --out out");
    command("simulate-one", "cairn simulate gate.xml");
    command("whole-levels-20", "cairn generate --structures 1 --solvable --count 20 --out out");
    command("pack-20", "cairn pack make --count 20 --out out");
    command("simulate-1000", "cairn simulate levels", "cairn dataset make --count 1000 --out levels");
    for (const char* blocks : {"30", "300"}) {
        command(std::string("repair-") + blocks, QString("cairn repair jumble-%1.xml --out out").arg(blocks));
        command(std::string("play-") + blocks, QString("cairn play wall-%1.xml").arg(blocks));
    }
    command("evolve", "cairn evolve --target height=5 --target pigs=4 --count 5 --out out");
    command("zelda-1000", "cairn zelda generate --count 1000 --out out");
    command("doom-50", "cairn doom generate --count 50 --out out");
    command("designer-loads", "cairn-designer --version");
}

} // namespace cairn::test
