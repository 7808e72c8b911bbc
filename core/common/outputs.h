#pragma once

#include "common/files.h"

#include <functional>
#include <memory>

namespace cairn {

/// Keeps a run from destroying files. While it lives, a file that writeFile() would replace by other content is first
/// moved aside, into a hidden, dated folder beside it.
class Outputs {
public:
    struct Options {
        /// Only files in this folder are looked after. Empty for all that the program writes.
        Path within;
        /// Whether files are replaced and removed without a copy.
        bool overwrite = false;
        /// The files that no longer fit once `file` has these bytes, such as the solution of the level that was there.
        std::function<std::vector<Path>(const Path& file, std::string_view bytes)> outdatedBy;
    };

    explicit Outputs(Options options);
    ~Outputs();
    Outputs(const Outputs&) = delete;
    Outputs& operator=(const Outputs&) = delete;

    /// For a file of an earlier start of the same work, which this run goes on with.
    void claim(const Path& file);

    /// Moves the file aside, unless this run has written it.
    void retire(const Path& file);

    /// A write to one of these files waits in memory until doneReading() is called for it.
    void willRead(const std::vector<Path>& inputs);
    void doneReading(const Path& input);

    /// Says how many files were moved aside, and where. Empty if none was.
    [[nodiscard]] std::string remark() const;

    /// For writeFile(). Clears the way, and returns false if the write has to wait.
    [[nodiscard]] static bool admit(const Path& file, std::string_view bytes);

    /// Whether files were moved aside into that folder.
    [[nodiscard]] static bool isAsideFolder(const Path& folder);

private:
    class State;
    std::shared_ptr<State> m_state;
};

} // namespace cairn
