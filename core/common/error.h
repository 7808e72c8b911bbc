#pragma once

#include "common/path.h"

#include <filesystem>
#include <stdexcept>
#include <string>

namespace cairn {

/// A fault in what the user gave us, or in the world around us. Its message is fit to show as it is.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& cause) : std::runtime_error(cause) {}
};

/// An Error that names its file: "file: cause" or "file:line: cause".
class FileError : public Error {
public:
    FileError(const std::filesystem::path& file, const std::string& cause) : Error(utf8Of(file) + ": " + cause) {}
    FileError(const std::filesystem::path& file, long line, const std::string& cause)
        : Error(utf8Of(file) + ":" + std::to_string(line) + ": " + cause) {}
};

/// A write that failed for lack of room. The next would fail too, so it ends a batch.
class DiskFull : public FileError {
public:
    using FileError::FileError;
};

/// Options that contradict each other, or name something that does not exist.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Returns `work()`. An Error that does not name a file yet is thrown again with the name of `file`.
template <class Work>
auto namingFile(const std::filesystem::path& file, Work work) {
    try {
        return work();
    } catch (const FileError&) {
        throw;
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        throw FileError(file, error.what());
    }
}

} // namespace cairn
