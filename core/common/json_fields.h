#pragma once

#include "common/json.h"

/// Plain option structs to and from JSON. `fields(value, field)` calls `field(key, member)` for each member.
namespace cairn {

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
    fields(value, [&](const char* key, auto& member) { member = json.value(key, member); });
    value.validate();
    return value;
}

} // namespace cairn
