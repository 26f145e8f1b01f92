#include "device/dlpc350/differences.h"

#include "device/dlpc350/settings.h"
#include "engine/core/text.h"

#include "device/dlpc350/upload/flash_keeper.h"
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

QString ledSwitchText(const LedSettings& leds)
{
    if (!leds.manual)
        return Tr::tr("by the sequence");
    return leds.manualEnables == LedSet()
               ? Tr::tr("none")
               : fill(Tr::tr("%1, by hand"), ledDescription(leds.manualEnables).toLower());
}

bool usesVideoInput(const Program& program)
{
    return program.settings.displayMode == DisplayMode::Video || program.source == PatternSource::VideoPort;
}

/// Whether the light and the mirrors do the same in this program, whatever the field holds.
bool isHarmless(const Program& program, Code code, const QString& field)
{
    const auto takes = [&](InputSource source) {
        return usesVideoInput(program) && program.settings.inputSource == source;
    };
    const bool takesPort = takes(InputSource::ParallelPort) || takes(InputSource::FpdLink);
    switch (code) {
    case Code::RedDelay:
    case Code::GreenDelay:
    case Code::BlueDelay:
    case Code::TriggerIn1Delay:
        return true;
    case Code::TriggerOut1:
    case Code::TriggerOut2:
        return field != "inverted";
    case Code::InputSource:
        return field == "source" ? !usesVideoInput(program) : !takesPort;
    case Code::PixelFormat:
    case Code::PortClock:
    case Code::ChannelOrder:
        return !takesPort;
    case Code::FpdMode:
        return !takes(InputSource::FpdLink);
    case Code::TestPattern:
        return !takes(InputSource::TestPattern);
    default:
        return false;
    }
}

class DifferenceList {
public:
    void compare(const QString& what, const QString& onDevice, const QString& inProject,
                 bool harmless = false)
    {
        if (onDevice != inProject)
            differences.push_back({what, onDevice, inProject, harmless});
    }

    void compareFields(const Setting& onDevice, const Setting& inProject, const Program& program)
    {
        const CommandSpec& command = specOf(inProject.code);
        const std::vector<CommandField>& fields = command.writeLayout().fields;
        const CommandValues held = storedValues(onDevice, false);
        const CommandValues wanted = storedValues(inProject, false);
        for (const CommandField& field : fields) {
            compare(fields.size() == 1 ? command.label : command.label + ": " + field.label(),
                    field.text(held[field.name]), field.text(wanted[field.name]),
                    isHarmless(program, inProject.code, field.name));
        }
    }

    std::vector<Difference> differences;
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
        if (twin != held.end() && wanted.code != Code::LedPwm && wanted.code != Code::LedEnable)
            list.compareFields(*twin, wanted, inProject);
    }
    list.compare(Tr::tr("LEDs switched on"), ledSwitchText(onDevice.settings.leds),
                 ledSwitchText(inProject.settings.leds));
    for (const Led led : allLeds) {
        list.compare(fill(Tr::tr("LED level: %1"), ledKey(led)), toText(onDevice.settings.leds.levels[led]),
                     toText(inProject.settings.leds.levels[led]));
    }
    if (inProject.settings.displayMode != DisplayMode::Pattern)
        return list.differences;

    if (inProject.source == PatternSource::Flash)
        list.compare(Tr::tr("Image table"), imageTableText(onDevice), imageTableText(inProject));
    const bool variable =
        hasVariableExposure(inProject.triggerMode) || hasVariableExposure(onDevice.triggerMode);
    for (std::size_t index = 0; index < std::max(onDevice.entries.size(), inProject.entries.size());
         ++index) {
        if (index < std::min(onDevice.entries.size(), inProject.entries.size()) &&
            onDevice.entries[index] == inProject.entries[index])
            continue;
        list.compare(fill(Tr::tr("Entry %1"), index + 1), tableEntryText(onDevice.entries, index, variable),
                     tableEntryText(inProject.entries, index, variable));
    }
    return list.differences;
}

void assumeUnreadableSettings(Program& onDevice, const Program& inProject, bool inStandby)
{
    ControllerSettings& held = onDevice.settings;
    const ControllerSettings& wanted = inProject.settings;
    const bool hidesDelays = inStandby || held.displayMode == DisplayMode::Video;
    if (hidesDelays) {
        held.ledDelays = wanted.ledDelays;
        held.triggers.out1ActiveLow = wanted.triggers.out1ActiveLow;
        held.triggers.out1 = wanted.triggers.out1;
        held.triggers.out2ActiveLow = wanted.triggers.out2ActiveLow;
        held.triggers.out2Rising = wanted.triggers.out2Rising;
    }
    if (held.triggers.in1DelaySteps == 1 && (hidesDelays || wanted.triggers.in1DelaySteps == 0))
        held.triggers.in1DelaySteps = wanted.triggers.in1DelaySteps;
    // A board that starts into a sequence from flash never applies its input source, which stays all zeros.
    if (!usesVideoInput(onDevice) && held.inputSource == InputSource::ParallelPort &&
        held.video.portWidthCode == 0) {
        held.inputSource = wanted.inputSource;
        held.video.portWidthCode = wanted.video.portWidthCode;
    }
}

Comparison comparePrograms(Program onDevice, bool inStandby, const std::vector<PictureRecord>& inFlash,
                           const Program& inProject)
{
    Comparison comparison;
    for (const int index : picturesMissingFrom(inFlash, inProject)) {
        comparison.differences.push_back({.what = fill(Tr::tr("Flash picture %1"), index),
                                          .onDevice = Tr::tr("another, or not known"),
                                          .inProject = Tr::tr("needed"),
                                          .needsUpload = true});
    }
    assumeUnreadableSettings(onDevice, inProject, inStandby);
    std::ranges::copy(programDifferences(onDevice, inProject), std::back_inserter(comparison.differences));

    if (inProject.settings.displayMode != DisplayMode::Pattern)
        return comparison;
    if (inStandby || onDevice.settings.displayMode == DisplayMode::Video)
        comparison.unreadable << Tr::tr("the delays of the triggers and LEDs");
    const auto isUnknown = [&inProject](int index) { return pictureAt(inProject, index).isNull(); };
    if (inProject.source == PatternSource::Flash && std::ranges::any_of(inProject.imageTable, isUnknown))
        comparison.unreadable << Tr::tr("the pictures in its flash");
    return comparison;
}

} // namespace mb::dlpc350
