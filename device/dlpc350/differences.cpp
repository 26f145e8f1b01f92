#include "device/dlpc350/differences.h"

#include "device/dlpc350/settings.h"
#include "engine/core/text.h"

#include <algorithm>

namespace mb::dlpc350 {
namespace {

QString tableEntryText(const std::vector<TableEntry>& entries, std::size_t index, bool withTiming)
{
    if (index >= entries.size())
        return Tr::tr("none");
    const TableEntry& entry = entries[index];
    QStringList parts{fill(Tr::tr("%1-bit pattern %2"), entry.bitDepth, entry.patternNumber),
                      ledDescription(entry.leds).toLower(),
                      fill(Tr::tr("trigger %1"), nameOf(triggerNames, entry.trigger))};
    for (const auto& [set, word] : {std::pair{entry.invert, Tr::tr("inverted")},
                                    {entry.blackFill, Tr::tr("black fill")},
                                    {entry.bufferSwap, Tr::tr("swap")},
                                    {entry.shareExposure, Tr::tr("shared exposure")}}) {
        if (set)
            parts << word;
    }
    if (withTiming)
        parts << fill(Tr::tr("%1 in %2"), formatDuration(entry.timing.exposure),
                      formatDuration(entry.timing.period));
    return parts.join(", ");
}

QString imageTableText(const Program& program)
{
    QStringList pictures;
    for (const int picture : program.imageTable)
        pictures << toText(picture);
    return pictures.join(", ");
}

class DifferenceList {
public:
    void compare(const QString& what, const QString& onDevice, const QString& inProject)
    {
        if (onDevice != inProject)
            found.push_back({what, onDevice, inProject});
    }

    void compareFields(const Setting& onDevice, const Setting& inProject)
    {
        const CommandSpec& command = specOf(inProject.code);
        const std::vector<CommandField> fields = command.write.value_or(PayloadLayout()).fields;
        for (const CommandField& field : fields) {
            compare(fields.size() == 1 ? command.label : command.label + ": " + field.label(),
                    field.text(onDevice.values[field.name]), field.text(inProject.values[field.name]));
        }
    }

    std::vector<Difference> found;
};

} // namespace

std::vector<Difference> programDifferences(const Program& onDevice, const Program& inProject)
{
    // A device in video mode still holds a sequence to compare.
    Settings held = effectiveSettings(onDevice);
    std::ranges::copy(sequenceSettings(onDevice), std::back_inserter(held));

    DifferenceList list;
    for (const Setting& wanted : effectiveSettings(inProject)) {
        const auto twin = std::ranges::find(held, wanted.code, &Setting::code);
        if (twin != held.end() && wanted.code != Code::LedPwm)
            list.compareFields(*twin, wanted);
    }
    for (const Led led : allLeds) {
        list.compare(fill(Tr::tr("LED level: %1"), ledKey(led)), toText(onDevice.settings.leds.levels[led]),
                     toText(inProject.settings.leds.levels[led]));
    }
    if (inProject.settings.displayMode != DisplayMode::Pattern)
        return list.found;

    if (inProject.source == PatternSource::Flash)
        list.compare(Tr::tr("Image table"), imageTableText(onDevice), imageTableText(inProject));
    const bool variable =
        hasVariableExposure(inProject.triggerMode) || hasVariableExposure(onDevice.triggerMode);
    for (std::size_t index = 0; index < std::max(onDevice.entries.size(), inProject.entries.size());
         ++index) {
        list.compare(fill(Tr::tr("Entry %1"), index + 1), tableEntryText(onDevice.entries, index, variable),
                     tableEntryText(inProject.entries, index, variable));
    }
    return list.found;
}

} // namespace mb::dlpc350
