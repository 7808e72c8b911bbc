#include "numbers.h"

#include "common/text.h"

#include <charconv>

namespace cairn::cli {

namespace {

std::string asWholeNumber(std::string& text) {
    const std::string_view given = trimmed(text);
    const bool negative = given.starts_with('-');
    const std::string_view digits = given.substr(negative || given.starts_with('+') ? 1 : 0);
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error == std::errc::result_out_of_range)
        return text + " is too large";
    if (error != std::errc() || end != digits.data() + digits.size())
        return "\"" + text + "\" is not a whole number";
    text = (negative ? "-" : "") + std::to_string(value);
    return {};
}

std::string asRealNumber(std::string& text) {
    const std::optional<double> value = parseNumber(text);
    if (!value || text.find(',') != std::string::npos)
        return "\"" + text + "\" is not a number";
    return {};
}

} // namespace

void readNumbersAsDecimal(CLI::App& app) {
    for (CLI::Option* option : app.get_options()) {
        const std::string type = option->get_type_name();
        if (type.starts_with("INT") || type.starts_with("UINT"))
            option->transform(CLI::Validator(asWholeNumber, ""));
        else if (type.starts_with("FLOAT") || type.starts_with("[FLOAT"))
            option->transform(CLI::Validator(asRealNumber, ""));
    }
    for (CLI::App* command : app.get_subcommands({}))
        readNumbersAsDecimal(*command);
}

} // namespace cairn::cli
