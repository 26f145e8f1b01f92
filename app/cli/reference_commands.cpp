#include "app/cli/commands.h"
#include "engine/core/files.h"
#include "engine/core/text.h"

namespace mb::cli {
namespace {

QString roffText(QString text)
{
    return text.replace(u'\\', "\\e").replace(u'-', "\\-").prepend("\\&");
}

QString manualPage()
{
    QString page =
        fill(".TH MIRRORBENCH-CLI 1 \"\" \"Mirrorbench %1\"\n", QCoreApplication::applicationVersion()) +
        ".SH NAME\nmirrorbench\\-cli \\- check, convert and run setups for TI DLP projectors\n"
        ".SH SYNOPSIS\n.B mirrorbench\\-cli\n.I COMMAND\n[\\fIOPTIONS\\fR] [\\fB\\-\\-json\\fR]\n"
        ".SH DESCRIPTION\nIt needs no display. Errors go to standard error.\n.SH COMMANDS\n";
    for (const Command& command : allCommands()) {
        page += fill(".SS %1\n%2.\n", roffText(command.name), roffText(command.summary));
        for (const Parameter& parameter : command.parameters) {
            const QString names = (parameter.shortName.isEmpty() ? QString() : parameter.shortName + ", ") +
                                  parameter.name + u' ' + parameter.valueName;
            const QString choices =
                parameter.choices.isEmpty() ? QString() : ": " + parameter.choices.join(", ");
            page += fill(".TP\n.B %1\n%2\n", roffText(names.trimmed()), roffText(parameter.help + choices));
        }
    }
    return page + ".SH EXIT STATUS\n0 fine, 1 a rule is broken, 2 bad input or usage, 3 the device failed.\n"
                  ".SH SEE ALSO\n.BR mirrorbench (1)\n";
}

QString bashCompletion()
{
    std::map<QString, QStringList> followers;
    QString options;
    for (const Command& command : allCommands()) {
        followers[{}] << command.name.section(u' ', 0, 0);
        if (command.name.contains(u' '))
            followers[command.name.section(u' ', 0, 0)] << command.name.section(u' ', 1);
        QStringList names{"--json", "--help"};
        for (const Parameter& parameter : command.parameters) {
            if (parameter.name.startsWith(u'-'))
                names << parameter.name;
        }
        options += fill("        \"%1 \"*-*) words='%2' ;;\n", command.name, names.join(u' '));
    }
    QString commands;
    for (auto& [group, words] : followers) {
        words.removeDuplicates();
        commands += fill("        \"%1\") words='%2' ;;\n", group, words.join(u' '));
    }
    return fill(R"(_mirrorbench_cli() {
    local current=${COMP_WORDS[COMP_CWORD]} before="${COMP_WORDS[*]:1:COMP_CWORD-1}" words=
    if [[ $current == -* ]]; then
        case "$before $current" in
%1        esac
    else
        case $before in
%2        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _mirrorbench_cli mirrorbench-cli
)",
                options, commands);
}

} // namespace

Commands referenceCommands()
{
    const auto writing = [](QString (*text)()) {
        return [text](const Arguments& arguments) {
            writeFile(arguments.outputPath(), text().toUtf8());
            return wrote(arguments.outputPath());
        };
    };
    const Parameter file = output("OUT", Tr::tr("The file to write"));
    return {{"reference man", Tr::tr("Write the manual page of these commands"), {file}, writing(manualPage)},
            {"reference bash",
             Tr::tr("Write their completion script for Bash"),
             {file},
             writing(bashCompletion)}};
}

} // namespace mb::cli
