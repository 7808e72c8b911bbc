#pragma once

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <numbers>
#include <utility>
#include <vector>

namespace cairn {

/// SplitMix64 with its own distributions, because the standard library's differ between implementations.
/// Draw once in an expression: compilers evaluate arguments in different orders.
class Random {
public:
    /// Each list of keys, such as {seed, level, attempt}, gives an independent stream.
    Random(std::initializer_list<std::uint64_t> keys) {
        for (const std::uint64_t key : keys)
            m_state = next() ^ key;
    }

    std::uint64_t next() {
        std::uint64_t z = m_state += 0x9E3779B97F4A7C15ULL;
        z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9ULL;
        z = (z ^ (z >> 27U)) * 0x94D049BB133111EBULL;
        return z ^ (z >> 31U);
    }

    /// In [0, 1).
    double uniform() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
    double uniform(double low, double high) { return low + (high - low) * uniform(); }
    /// In [0, count).
    std::size_t index(std::size_t count) { return next() % count; }
    /// Both ends included.
    int between(int low, int high) { return low + static_cast<int>(index(static_cast<std::size_t>(high - low) + 1)); }
    bool chance(double probability) { return uniform() < probability; }

    double normal() {
        const double radius = std::sqrt(-2 * std::log(1 - uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

    std::vector<float> normals(std::size_t count) {
        std::vector<float> values(count);
        for (float& value : values)
            value = static_cast<float>(normal());
        return values;
    }

    template <class T>
    T pick(std::initializer_list<T> choices) {
        return std::data(choices)[index(choices.size())];
    }

    template <class T>
    T pick(const std::vector<T>& choices) {
        return choices[index(choices.size())];
    }

    template <class T>
    void shuffle(std::vector<T>& values) {
        for (std::size_t i = values.size(); i > 1; --i)
            std::swap(values[i - 1], values[index(i)]);
    }

private:
    std::uint64_t m_state = 0;
};

} // namespace cairn
