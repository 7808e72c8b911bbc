#include "command.h"
#include "console.h"

namespace cairn::cli {
namespace {

std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : text)
        escaped += letter == '\\' ? "\\e" : letter == '-' ? "\\-" : std::string(1, letter);
    return escaped + "\n";
}

void describeCommands(const CLI::App& parent, const std::string& name, std::string& page) {
    for (const CLI::App* command : parent.get_subcommands({})) {
        const std::string own = name + " " + command->get_name();
        page += ".SS \"" + own + "\"\n" + roff(command->get_description() + ".");
        for (const CLI::Option* option :
             command->get_options([&](const CLI::Option* each) { return each != command->get_help_ptr(); }))
            page += ".TP\n.B " + roff(option->get_name(false, true)) + roff(CLI::Formatter().make_option_opts(option)) +
                    ".br\n" + roff(option->get_description());
        describeCommands(*command, own, page);
    }
}

struct ManualCommand {
    const CLI::App* program;
    std::string out;

    void declare(CLI::App& app) {
        addOutputOption(app, "--out,-o", out, "A file to write instead of the standard output");
    }

    void run() const {
        std::string page = ".TH CAIRN 1\n.SH NAME\ncairn \\- make and test Science Birds, Zelda and DOOM levels\n.SH "
                           "SYNOPSIS\n.B cairn\n.I COMMAND\n[options]\n.SH COMMANDS\n";
        describeCommands(*program, "cairn", page);
        page += ".SH EXIT STATUS\n1 if a file failed, 2 for wrong usage, and 130 after Ctrl\\-C.\n.SH SEE ALSO\n.BR "
                "cairn-designer (1)\n";
        out.empty() ? print(page) : writeFile(out, page);
    }
};

} // namespace

void addManual(CLI::App& app) {
    addCommand<ManualCommand>(app, "manual", "Print the man page", &app);
}

} // namespace cairn::cli
