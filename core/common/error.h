#pragma once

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
    FileError(const std::filesystem::path& file, const std::string& cause) : Error(file.string() + ": " + cause) {}
    FileError(const std::filesystem::path& file, long line, const std::string& cause)
        : Error(file.string() + ":" + std::to_string(line) + ": " + cause) {}
};

/// Options that contradict each other, or name something that does not exist.
class UsageError : public Error {
public:
    using Error::Error;
};

} // namespace cairn
