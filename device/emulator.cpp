#include "device/emulator.h"

#include "engine/core/text.h"

namespace mb {

EmulatorInput powerCycleInput()
{
    return {powerCycleName, Tr::tr("Switch off and on"), Tr::tr("Starts again from the flash"), 1, 1};
}

std::pair<QString, double> parseEmulatorInput(const std::vector<EmulatorInput>& inputs,
                                              const QString& assignment)
{
    QStringList names;
    for (const EmulatorInput& input : inputs) {
        names << input.name;
        if (input.name != assignment.section(u'=', 0, 0).trimmed().toLower())
            continue;
        const auto value = assignment.contains(u'=') ? parseNumber(assignment.section(u'=', 1)) : input.most;
        if (!value || *value < input.least || *value > input.most)
            throw InputError(input.name,
                             fill(Tr::tr("it takes a number from %1 to %2."), input.least, input.most));
        return {input.name, *value};
    }
    throw InputError(fill(Tr::tr("%1 is not an input of this emulator. It has: %2."), quoted(assignment),
                          names.join(", ")));
}

std::unique_ptr<StreamTransport> openLoopback(const std::shared_ptr<Emulator>& emulator)
{
    return openLoopback([emulator] { return emulator->connect(nullptr); },
                        [emulator](Milliseconds time) { emulator->advance(time); });
}

} // namespace mb
