// Trains every network on made-up examples of the right shape, as the designer would: from a worker thread, with a
// cancel, a save and a resume on the other device.

#include "common/text.h"
#include "learn/placer.h"
#include "learn/trainer.h"

#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <fstream>
#include <future>
#include <iomanip>
#include <iostream>

namespace {

using namespace cairn;

void drawSteps(const NetworkSpec& spec, Random& random, std::span<float> values) {
    const PlacerRow layout(spec);
    const int steps = random.between(20, 45);
    values[0] = static_cast<float>(steps);
    for (int step = 0; step < steps; ++step) {
        const std::span<float> row = values.subspan(1 + static_cast<std::size_t>(step) * layout.size, layout.size);
        std::generate_n(row.begin(), layout.kind, [&] { return static_cast<float>(random.uniform(-1, 1)); });
        std::generate(row.begin() + layout.cues, row.end(),
                      [&] { return static_cast<float>(random.index(1U << kCueBits) | 1U); });
        row[layout.kind] = static_cast<float>(random.between(1, spec.vocabulary - 1));
        row[layout.material] = static_cast<float>(random.between(0, spec.layers - 1));
        row[layout.place] = row[layout.lastPlace] = static_cast<float>(random.between(0, spec.places - 1));
    }
}

void drawImage(const NetworkSpec& spec, Random& random, std::span<float> values) {
    std::ranges::fill(values, -1.0F);
    for (std::size_t pixel = 0, layer = 0; pixel < spec.valuesPerImage();
         pixel += static_cast<std::size_t>(spec.layers)) {
        layer = random.chance(0.05) ? random.index(static_cast<std::size_t>(spec.layers)) : layer;
        values[pixel + layer] = 1;
    }
}

Examples examplesFor(const NetworkSpec& spec) {
    const auto draw = [spec](std::size_t index, Random&, std::span<float> values) {
        Random random{index};
        if (spec.kind() == NetworkKind::Placements)
            drawSteps(spec, random, values);
        else if (spec.kind() == NetworkKind::Sentences)
            std::generate_n(values.begin(), random.between(2, spec.size - 1),
                            [&] { return static_cast<float>(random.between(1, spec.vocabulary - 1)); });
        else
            drawImage(spec, random, values);
    };
    return {.count = 200, .fingerprint = 1, .draw = draw, .drawsAhead = true};
}

/// The mean difference between the two devices' outputs. For sentences, the share of them whose first words differ.
double differenceFromCpu(const Model& model, const std::string& device) {
    constexpr int kSamples = 4;
    const NetworkSpec& spec = model.network;
    const std::unique_ptr<Network> here = backend().load(model, "cpu");
    const std::unique_ptr<Network> there = backend().load(model, device);
    double sum = 0;
    for (std::uint64_t sample = 0; sample < kSamples; ++sample) {
        const std::vector<float> input = Random{sample}.normals(
            static_cast<std::size_t>(spec.kind() == NetworkKind::Placements ? 10 * spec.features : spec.inputSize()));
        const std::vector<float> a = here->generate(input);
        const std::vector<float> b = there->generate(input);
        if (spec.kind() == NetworkKind::Sentences)
            sum += (a.empty() ? 0 : a.front()) == (b.empty() ? 0 : b.front()) ? 0 : 1;
        for (std::size_t i = 0; i < a.size() && spec.kind() != NetworkKind::Sentences; ++i)
            sum += std::abs(a[i] - b.at(i)) / static_cast<double>(a.size());
    }
    return sum / kSamples;
}

void require(bool holds, const std::string& fault) {
    if (!holds)
        throw Error(fault);
}

/// Trains from a worker thread, and cancels from this one after the last of `reports`.
Model trainAndCancel(const Model& model, const RunOptions& options, int reports, TrainingStatus& last) {
    std::atomic<int> reported = 0;
    std::atomic<bool> cancelled = false;
    const auto note = [&](const TrainingStatus& status) {
        last = status;
        ++reported;
    };
    std::future<Model> run = std::async(std::launch::async, [&] {
        return train(model, examplesFor(model.network), options,
                     {.onReport = note, .keepGoing = [&] { return !cancelled; }});
    });
    while (run.wait_for(std::chrono::milliseconds(1)) != std::future_status::ready)
        cancelled = reported >= reports;
    return run.get();
}

/// Returns its line of the table.
std::string check(Model model, const Path& folder, const std::string& device) {
    // A processor needs a minute for one full step of the largest networks.
    constexpr int kBatchOnCpu = 2;
    const bool gpu = device != "cpu";
    TrainingSettings& settings = model.training.settings;
    const std::int64_t plannedSteps = settings.steps;
    const int batch = settings.batchSize = gpu ? settings.batchSize : kBatchOnCpu;
    settings.embeddingSteps = 1;
    settings.checkEvery = gpu ? 10 : 2;
    settings.heldOutShare = gpu ? 0.1 : 0;
    RunOptions options{
        .folder = folder, .device = device, .reportEvery = gpu ? 10 : 1, .keepEvery = 0, .checksAside = true};
    std::filesystem::remove_all(folder);

    // The first report includes cuDNN's search for its kernels.
    TrainingStatus speed;
    const Model stopped = trainAndCancel(model, options, 2, speed);
    require(stopped.training.step < plannedSteps, "it did not stop when it was cancelled");
    Model resumed = readModel(checkpointFileOf(folder));
    require(resumed.weights == stopped.weights, "its checkpoint is not the state at which it stopped");

    resumed.training.settings.batchSize = kBatchOnCpu;
    resumed.training.settings.checkEvery = 0;
    for (const std::string& other : {std::string("cpu"), device}) {
        const WeightMap before = resumed.weights;
        resumed.training.settings.steps = resumed.training.step + 1;
        options.device = other;
        resumed = train(resumed, examplesFor(resumed.network), options);
        require(resumed.weights != before, "it learnt nothing when it was resumed on " + other);
    }
    const double difference = differenceFromCpu(resumed, device);
    // TF32 keeps ten bits, and a near tie between two words or two kinds of cell may then go the other way.
    require(difference <= (model.network.kind() == NetworkKind::Sentences ? 0.25 : 0.05),
            "its samples differ from the CPU's by " + formatFixed(difference, 3));
    std::filesystem::remove_all(folder);

    std::ostringstream line;
    line << std::setw(6) << batch << std::setw(10) << formatFixed(speed.stepsPerSecond, 2) << std::setw(9)
         << formatFixed(100 * speed.waitingShare, 1) + "%" << std::setw(12) << formatFixed(difference, 4)
         << std::setw(12)
         << (gpu ? formatFixed(static_cast<double>(plannedSteps) / speed.stepsPerSecond / 3600, 2) : "-");
    return line.str();
}

std::string messageWithoutMemory(const std::string& device) {
    // Each layer of it alone needs over 30 GB.
    const Model huge{"check",
                     "none",
                     1,
                     {.output = "tanh", .size = 256, .layers = 1, .channels = 128},
                     {{.steps = 1, .batchSize = 4096}}};
    // Otherwise the system would promise the memory, and later kill the program.
    // The limit is on top of what is mapped, since the address sanitizer reserves terabytes.
    rlim_t mappedPages = 0;
    std::ifstream("/proc/self/statm") >> mappedPages;
    const rlimit limit{.rlim_cur = (mappedPages * static_cast<rlim_t>(::getpagesize())) + (10000 * kMegabyte),
                       .rlim_max = RLIM_INFINITY};
    if (device == "cpu")
        ::setrlimit(RLIMIT_AS, &limit);
    try {
        backend().startLearning(huge, device, 0)->learn(examplesFor(huge.network), 0);
    } catch (const Error& error) {
        require(std::string_view(error.what()).starts_with("there is not enough memory"), error.what());
        return error.what();
    }
    throw Error("it did not run out of memory");
}

} // namespace

int main(int argc, char** argv) {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    int passed = 0;
    int failed = 0;
    const auto report = [&](const std::string& name, const std::function<std::string()>& work) {
        std::cout << std::left << std::setw(28) << name << std::right << std::flush;
        try {
            std::cout << work() << '\n';
            ++passed;
        } catch (const std::exception& error) {
            std::cout << "FAILED: " << error.what() << '\n';
            ++failed;
        }
    };
    try {
        const std::string device = backend().resolveDevice(arguments.at(2));
        std::cout << backend().library() << " on " << device << "\n\n"
                  << "network                      batch   steps/s  waiting  difference  hours in all\n";
        for (const Json& row : readJson(arguments[0])) {
            const Model model{
                "check", "none", 1, networkSpecFrom(row.at("network")), {trainingSettingsFrom(row.at("settings"))}};
            if (arguments.size() == 3 || std::ranges::count(arguments, row.at("name").get<std::string>()) > 0)
                report(row.at("name"), [&] { return check(model, arguments[1], device); });
        }
        report("out of memory", [&] { return messageWithoutMemory(device); });
    } catch (const std::exception& error) {
        std::cerr << "try-gpu: " << error.what() << '\n';
        return 1;
    }
    std::cout << passed << " passed, " << failed << " failed\n";
    return failed == 0 ? 0 : 1;
}
