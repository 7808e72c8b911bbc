#include "batch.h"

#include "common/bulk_writes.h"
#include "common/parallel.h"
#include "common/text.h"

namespace cairn::cli {

std::vector<Path> filesOf(const std::vector<std::string>& inputs, const std::vector<std::string>& extensions) {
    std::vector<Path> files;
    for (const std::string& input : inputs) {
        if (std::error_code ignored; !std::filesystem::is_directory(input, ignored)) {
            files.emplace_back(input);
            continue;
        }
        try {
            const std::vector<Path> found = listFiles(input, extensions);
            if (found.empty())
                throw FileError(input, "has no " + joined(extensions, " or ") + " files");
            files.insert(files.end(), found.begin(), found.end());
        } catch (const Error& error) {
            fail(error.what());
        }
    }
    return files;
}

std::vector<NamedLevel> levelsOf(const std::vector<std::string>& inputs) {
    LevelSet set = readLevels(filesOf(inputs), progressBar());
    std::ranges::for_each(set.errors, fail);
    return std::move(set.levels);
}

void forEachIndex(std::size_t count, const std::function<void(std::size_t, Report&)>& work) {
    BulkWrites bulk;
    const auto attempt = [&](std::size_t index) -> std::function<void()> {
        const BulkWrites::Part part(bulk);
        Report report;
        try {
            work(index, report);
        } catch (const UsageError&) {
            throw;
        } catch (const Error& error) {
            report.failures.emplace_back(error.what());
        }
        return [report = std::move(report)] {
            std::ranges::for_each(report.warnings, warn);
            std::ranges::for_each(report.lines, print);
            std::ranges::for_each(report.failures, fail);
        };
    };
    parallelInOrder(count, attempt, progressBar());
    bulk.finish();
}

void forEachFile(const std::vector<Path>& files,
                 const std::function<void(const Path&, const std::string&, Report&)>& work) {
    const std::vector<std::string> stems = distinctStems(files);
    forEachIndex(files.size(), [&](std::size_t i, Report& report) {
        namingFile(files[i], [&] { work(files[i], stems[i], report); });
    });
}

} // namespace cairn::cli
