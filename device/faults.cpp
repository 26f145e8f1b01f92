#include "device/faults.h"

#include "engine/core/text.h"

#include <algorithm>

namespace mb {
namespace {

int faultNumber(const QString& name, const QString& argument, std::optional<int> fallback)
{
    if (argument.isEmpty() && fallback)
        return *fallback;
    bool valid = false;
    const int number = argument.toInt(&valid);
    if (!valid || number < 0)
        throw InputError(name, fill(Tr::tr("%1 is not a whole number from 0 up."), quoted(argument)));
    return number;
}

void requireKnownFault(const QString& name, const QString& argument)
{
    QStringList forms;
    for (const FaultDescription& fault : faultDescriptions()) {
        if (fault.name == name && (argument.isEmpty() || !fault.argument.isEmpty()))
            return;
        forms << (fault.argument.isEmpty() ? fault.name : fault.name + u'=' + fault.argument);
    }
    throw InputError(fill(Tr::tr("%1 is not a fault. They are: %2."),
                          quoted(argument.isEmpty() ? name : name + u'=' + argument), forms.join(", ")));
}

} // namespace

const std::vector<FaultDescription>& faultDescriptions()
{
    static const std::vector<FaultDescription> descriptions{
        {"nack", "COMMAND", Tr::tr("Refuse the named command, or every command")},
        {"silence", "COMMAND", Tr::tr("Ignore the named command, or every command")},
        {"slow-mode-change", "MS", Tr::tr("Take this long, or 350 ms, to stop or to change mode or power")},
        {"slow-start-up", "MS",
         Tr::tr("After a restart, answer for this long, or 4500 ms, before the start-up settings act")},
        {"slow-erase", "MS", Tr::tr("Keep the flash busy this long, or 2600 ms, with each erase")},
        {"validation-busy", "N", Tr::tr("Keep validation busy for N reads, or for ever")},
        {"wrong-checksum", {}, Tr::tr("Report flash checksums that are off by one")},
        {"unknown-flash-id", {}, Tr::tr("Report a flash part that is in no list")},
        {"unplug-after", "N", Tr::tr("Drop the connection once, after N more reports")}};
    return descriptions;
}

Faults parseFaults(const QStringList& words)
{
    Faults faults;
    for (const QString& word : words) {
        const QString name = word.section(u'=', 0, 0).trimmed().toLower();
        const QString argument = word.section(u'=', 1).trimmed();
        requireKnownFault(name, argument);
        if (name == "nack")
            faults.nack = argument;
        else if (name == "silence")
            faults.silence = argument;
        else if (name == "slow-mode-change")
            faults.modeChangeTime = Milliseconds(faultNumber(name, argument, 350));
        else if (name == "slow-start-up")
            faults.startUpTime = Milliseconds(faultNumber(name, argument, 4500));
        else if (name == "slow-erase")
            faults.eraseTime = Milliseconds(faultNumber(name, argument, 2600));
        else if (name == "validation-busy")
            faults.busyValidationReads = faultNumber(name, argument, Faults::forEver);
        else if (name == "wrong-checksum")
            faults.wrongChecksum = true;
        else if (name == "unknown-flash-id")
            faults.unknownFlashId = true;
        else
            faults.unplugAfterReports = faultNumber(name, argument, std::nullopt);
    }
    return faults;
}

bool faultStrikes(const std::optional<QString>& fault, const CommandSpec* command)
{
    return fault && (fault->isEmpty() || (command != nullptr && command->name == *fault));
}

Faults withCommandNames(const Faults& faults, const std::vector<CommandSpec>& commands)
{
    Faults named = faults;
    for (std::optional<QString>* fault : {&named.nack, &named.silence}) {
        if (*fault && !(*fault)->isEmpty())
            *fault = findCommand(commands, **fault).name;
    }
    return named;
}

} // namespace mb
