#include "common/members.h"

#include "common/text.h"

#include <algorithm>

namespace cairn {

std::vector<Path> membersOf(const Path& container, std::size_t count) {
    std::string stem = utf8Of(container.stem());
    // The rest would count as the member's extension.
    std::ranges::replace(stem, '.', '-');
    std::vector<Path> members;
    members.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
        members.push_back(container /
                          (stem + "-" + zeroPadded(i, std::max<std::size_t>(3, std::to_string(count).size()))));
    return members;
}

std::optional<std::size_t> memberNumberOf(const Path& path) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(path.parent_path(), ignored))
        return std::nullopt;
    const std::string name = utf8Of(path.filename());
    const double number =
        parseNumber(name.substr(name.rfind('-') + 1, name.find('.') - name.rfind('-') - 1)).value_or(-1);
    return number >= 0 && number < 1e9 ? std::optional(static_cast<std::size_t>(number)) : std::nullopt;
}

} // namespace cairn
