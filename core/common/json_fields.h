#pragma once

#include "common/json.h"

#include <cmath>
#include <limits>
#include <utility>
#include <vector>

/// Plain option structs to and from JSON. `fields(value, field)` calls `field(key, member)` for each member.
namespace cairn {

template <class Number>
[[nodiscard]] bool fitsIn(const Json& number) {
    using Limits = std::numeric_limits<Number>;
    const auto real = number.get<double>();
    if constexpr (std::is_floating_point_v<Number>)
        return std::abs(real) <= Limits::max();
    else if (number.is_number_unsigned())
        return std::in_range<Number>(number.get<std::uint64_t>());
    else if (number.is_number_integer())
        return std::in_range<Number>(number.get<std::int64_t>());
    else
        return real == std::floor(real) && real >= Limits::min() && real < std::ldexp(1.0, Limits::digits);
}

/// As `json.get<T>()`, which would wrap or round a number that T cannot hold. This throws a UsageError that names it.
template <class T>
[[nodiscard]] T exactly(const Json& json, std::string_view name) {
    if constexpr (std::is_arithmetic_v<T> && !std::is_same_v<T, bool>) {
        if (json.is_number() && !fitsIn<T>(json))
            throw UsageError("is damaged: " + std::string(name) + " cannot be " + json.dump());
    } else if constexpr (requires { requires std::is_same_v<T, std::vector<typename T::value_type>>; }) {
        for (const Json& item : json)
            static_cast<void>(exactly<typename T::value_type>(item, name));
    }
    return json.get<T>();
}

template <class T>
[[nodiscard]] T fieldOf(const Json& object, const char* key) {
    return exactly<T>(object.at(key), key);
}

template <class T>
[[nodiscard]] T fieldOr(const Json& object, const char* key, const T& absent) {
    return object.is_object() && !object.contains(key) ? absent : fieldOf<T>(object, key);
}

template <class T, class Fields>
[[nodiscard]] Json writeFields(const T& value, Fields fields) {
    Json json = Json::object();
    fields(value, [&](const char* key, const auto& member) { json[key] = member; });
    return json;
}

/// A key that is absent keeps its default, so files from before a member was added still open.
template <class T, class Fields>
[[nodiscard]] T readFields(const Json& json, Fields fields) {
    T value;
    fields(value, [&](const char* key, auto& member) { member = fieldOr(json, key, member); });
    value.validate();
    return value;
}

} // namespace cairn
