#include "common/outputs.h"

#include "common/error.h"
#include "common/system.h"
#include "common/text.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <ctime>
#include <map>
#include <mutex>
#include <optional>
#include <unordered_set>

namespace cairn {

namespace {

namespace fs = std::filesystem;

constexpr std::string_view kAsidePrefix = ".replaced-";

std::string localTimeNow() {
    const std::time_t now = std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
    std::array<char, 32> text{};
    return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%d-%H%M%S", std::localtime(&now))};
}

bool hasContent(const Path& file, std::string_view bytes) {
    std::error_code error;
    return fs::file_size(file, error) == bytes.size() && !error && readFile(file, bytes.size()) == bytes;
}

} // namespace

class Outputs::State {
public:
    explicit State(Options options) : m_options(std::move(options)) {}

    static inline std::mutex livingMutex;
    static inline std::vector<std::shared_ptr<State>> living;

    [[nodiscard]] bool looksAfter(const Path& file) const {
        return m_options.within.empty() || liesIn(file, m_options.within);
    }

    void claim(const Path& file) {
        const std::size_t key = fs::hash_value(resolved(file));
        const std::scoped_lock lock(m_mutex);
        m_own.insert(key);
    }

    void retire(const Path& file) {
        std::error_code error;
        if (!fs::is_regular_file(file, error) || isOwn(file))
            return;
        if (m_options.overwrite)
            fs::remove(file, error);
        else
            fs::rename(file, placeAside(file), error);
        requireWritten(file, error);
    }

    void willRead(const std::vector<Path>& inputs) {
        const std::scoped_lock lock(m_mutex);
        for (const Path& input : inputs)
            ++m_unread[resolved(input)].readers;
    }

    void doneReading(const Path& input) {
        std::unique_lock lock(m_mutex);
        const auto found = m_unread.find(resolved(input));
        if (found == m_unread.end() || --found->second.readers > 0)
            return;
        const Unread unread = std::move(m_unread.extract(found).mapped());
        lock.unlock();
        if (unread.write)
            writeFile(unread.write->first, unread.write->second);
    }

    [[nodiscard]] bool admit(const Path& file, std::string_view bytes) {
        if (holdBack(file, bytes))
            return false;
        std::error_code ignored;
        const bool exists = fs::exists(file, ignored);
        if (!isOwn(file) && !(exists && hasContent(file, bytes))) {
            const std::vector<Path> outdated =
                m_options.outdatedBy ? m_options.outdatedBy(file, bytes) : std::vector<Path>();
            if (exists && !m_options.overwrite)
                copyAside(file);
            for (const Path& companion : outdated)
                retire(companion);
        }
        claim(file);
        return true;
    }

    [[nodiscard]] std::string remark() {
        const std::scoped_lock lock(m_mutex);
        std::vector<std::string> folders;
        folders.reserve(m_asideFolders.size());
        for (const auto& [beside, folder] : m_asideFolders)
            folders.push_back(utf8Of(folder.lexically_normal()));
        return folders.empty() ? ""
                               : "moved " + counted(m_moved, "earlier file") + " aside, to " + joined(folders, " and ");
    }

private:
    struct Unread {
        int readers = 0;
        std::optional<std::pair<Path, std::string>> write;
    };

    [[nodiscard]] bool isOwn(const Path& file) {
        const std::size_t key = fs::hash_value(resolved(file));
        const std::scoped_lock lock(m_mutex);
        return m_own.contains(key);
    }

    [[nodiscard]] bool holdBack(const Path& file, std::string_view bytes) {
        const Path key = resolved(file);
        const std::scoped_lock lock(m_mutex);
        const auto unread = m_unread.find(key);
        if (unread != m_unread.end())
            unread->second.write.emplace(file, bytes);
        return unread != m_unread.end();
    }

    [[nodiscard]] Path placeAside(const Path& file) {
        const std::scoped_lock lock(m_mutex);
        const Path beside = file.parent_path();
        // Another run may have started in the same second.
        for (int number = 1; !m_asideFolders.contains(beside); ++number) {
            const Path folder = beside / (std::string(kAsidePrefix) + localTimeNow() +
                                          (number > 1 ? "-" + std::to_string(number) : ""));
            std::error_code error;
            if (fs::create_directory(folder, error))
                m_asideFolders[beside] = folder;
            requireWritten(file, error);
        }
        ++m_moved;
        return m_asideFolders.at(beside) / file.filename();
    }

    /// The file itself stays until it is replaced, so that it keeps its links and owner, and is never missing.
    void copyAside(const Path& file) {
        const Path copy = placeAside(file);
        std::error_code error;
        std::error_code ignored;
        if (fs::copy_file(file, copy, error)) {
            fs::last_write_time(copy, fs::last_write_time(file, ignored), ignored);
            error = system::syncFile(copy);
        }
        if (error) {
            fs::remove(copy, ignored);
            const std::scoped_lock lock(m_mutex);
            --m_moved;
            if (fs::remove(copy.parent_path(), ignored))
                m_asideFolders.erase(file.parent_path());
        }
        requireWritten(file, error);
    }

    Options m_options;
    std::mutex m_mutex;
    /// Hashes of paths, so that a run of a million levels stays small.
    std::unordered_set<std::size_t> m_own;
    std::map<Path, Unread> m_unread;
    std::map<Path, Path> m_asideFolders;
    std::size_t m_moved = 0;
};

Outputs::Outputs(Options options) : m_state(std::make_shared<State>(std::move(options))) {
    const std::scoped_lock lock(State::livingMutex);
    State::living.push_back(m_state);
}

Outputs::~Outputs() {
    const std::scoped_lock lock(State::livingMutex);
    std::erase(State::living, m_state);
}

void Outputs::claim(const Path& file) {
    m_state->claim(file);
}

void Outputs::retire(const Path& file) {
    m_state->retire(file);
}

void Outputs::willRead(const std::vector<Path>& inputs) {
    m_state->willRead(inputs);
}

void Outputs::doneReading(const Path& input) {
    m_state->doneReading(input);
}

std::string Outputs::remark() const {
    return m_state->remark();
}

bool Outputs::admit(const Path& file, std::string_view bytes) {
    std::unique_lock lock(State::livingMutex);
    const std::vector<std::shared_ptr<State>> living = State::living;
    lock.unlock();
    const auto newest =
        std::find_if(living.rbegin(), living.rend(), [&](const auto& one) { return one->looksAfter(file); });
    return newest == living.rend() || (*newest)->admit(file, bytes);
}

bool Outputs::isAsideFolder(const Path& folder) {
    return utf8Of(folder.filename()).starts_with(kAsidePrefix);
}

} // namespace cairn
