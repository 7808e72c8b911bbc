#pragma once

#include <cstddef>
#include <exception>
#include <functional>

namespace cairn {

/// Thrown out of long work that was cancelled.
class Cancelled : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// How long work talks to whoever started it. Either function may be empty, and may be called from any thread.
struct Progress {
    std::function<void(std::size_t done, std::size_t total)> onAdvance;
    std::function<bool()> isCancelled;

    void advance(std::size_t done, std::size_t total) const {
        if (onAdvance)
            onAdvance(done, total);
    }
    [[nodiscard]] bool cancelled() const { return isCancelled && isCancelled(); }
    void throwIfCancelled() const {
        if (cancelled())
            throw Cancelled();
    }
    /// For a part of the work: it can be cancelled, but does not move the bar.
    [[nodiscard]] Progress silent() const { return {{}, isCancelled}; }
    /// For step `index` of `count`: it moves the bar through that step only.
    [[nodiscard]] Progress part(std::size_t index, std::size_t count) const {
        return {[whole = *this, index, count](std::size_t done, std::size_t total) {
                    whole.advance(index * total + done, count * total);
                },
                isCancelled};
    }
};

} // namespace cairn
