#include "device/device.h"

#include "engine/core/text.h"
#include "engine/display/display_options.h"
#include "engine/light/light_rules.h"
#include "engine/project/checks.h"

#include <algorithm>

namespace mb {

namespace {

[[noreturn]] void refuseFeature()
{
    throw InputError(Tr::tr("This controller cannot do that. --chipset names another."));
}

Findings roundingNotes(Device& device, const CommandSpec& command, const CommandValues& written)
{
    if (command.roundedFields.isEmpty())
        return {};
    const CommandValues stored = device.get(command, written);
    Findings notes;
    for (const QString& field : command.roundedFields) {
        if (stored[field] != written[field]) {
            notes.push_back(
                {Severity::Note,
                 "device.rounded",
                 fill(Tr::tr("The device stores %1 as %2, not as %3."), field, stored[field], written[field]),
                 {"device"}});
        }
    }
    return notes;
}

} // namespace

StatusLine healthLine(const QString& label, bool good, const QString& whenGood, const QString& whenBad,
                      Lamp badLamp)
{
    return {label, good ? whenGood : whenBad, good ? Lamp::Good : badLamp};
}

Lamp DeviceStatus::worstLamp() const
{
    return lines.empty() ? Lamp::Plain : std::ranges::max(lines, {}, &StatusLine::lamp).lamp;
}

CommandValues Device::get(const CommandSpec& command, const CommandValues& /*selector*/)
{
    throw InputError(command.name, Tr::tr("this device cannot read it."));
}

CommandValues Device::valuesToKeep(const CommandSpec& command, const CommandValues& selector)
{
    return get(command, selector);
}

void Device::set(const CommandSpec& command, const CommandValues& /*values*/, const Consent& /*consent*/)
{
    throw InputError(command.name, Tr::tr("this device cannot write it."));
}

void Device::show(InputSource /*source*/, int /*number*/, const Consent& /*consent*/)
{
    refuseFeature();
}

MeasuredSignal Device::videoSignal()
{
    refuseFeature();
}

std::map<int, Microseconds> Device::measureLoadTimes(const Progress& /*progress*/)
{
    refuseFeature();
}

FlashOutcome Device::writeFlash(const QString& /*path*/, const FlashWriteOptions& /*options*/,
                                const Progress& /*progress*/)
{
    refuseFeature();
}

QByteArray Device::readFlash(qint64 /*bytes*/, const Progress& /*progress*/)
{
    refuseFeature();
}

QByteArray Device::transfer(const QByteArray& /*bytes*/, int /*replyBytes*/)
{
    refuseFeature();
}

QByteArray rawTransfer(Device& device, const QByteArray& bytes, int replyBytes, const Consent& consent)
{
    if (bytes.isEmpty() || bytes.size() > mostRawBytes)
        throw InputError(
            fill(Tr::tr("A raw command has 1 to %1 bytes, not %2."), mostRawBytes, bytes.size()));
    if (!consent.contains(Risk::RawCommand) && !device.isEmulated()) {
        throw ConsentNeeded(
            Risk::RawCommand,
            fill(Tr::tr("%1 goes to %2 unchecked. Each maker's firmware has its own commands, and a "
                        "wrong one can overdrive the light source or erase the firmware."),
                 QString::fromLatin1(bytes.toHex(' ').toUpper()), device.uri().text()));
    }
    return device.transfer(bytes, replyBytes);
}

std::vector<Difference> displayDifferences(Device& device, const Project& project)
{
    Project held = project;
    device.read(held);
    std::vector<Difference> found;
    const auto compare = [&found](const QString& what, const QString& onDevice, const QString& inProject) {
        if (onDevice != inProject)
            found.push_back({what, onDevice, inProject});
    };
    for (const DisplayOption& option : displayOptions(project.chipset()))
        compare(option.label, option.text(displayValue(held, option.key)),
                option.text(displayValue(project, option.key)));
    const auto word = [](bool flipped) { return flipped ? Tr::tr("yes") : Tr::tr("no"); };
    compare(Tr::tr("Long-axis flip"), word(held.settings.longAxisFlip), word(project.settings.longAxisFlip));
    compare(Tr::tr("Short-axis flip"), word(held.settings.shortAxisFlip),
            word(project.settings.shortAxisFlip));
    return found;
}

ConsentNeeded overloadQuestion(const Finding& overload)
{
    return {Risk::LightCurrent,
            overload.message + u' ' + Tr::tr("This can damage the LEDs or their driver.")};
}

void requireLightConsent(Device& device, const Findings& findings, const Consent& consent)
{
    const auto overload = std::ranges::find(findings, currentLimitCode, &Finding::code);
    if (overload != findings.end() && !consent.contains(Risk::LightCurrent) && !device.isEmulated())
        throw overloadQuestion(*overload);
}

Findings runOnDevice(Device& device, const Project& project, const Compilation& compilation,
                     const ApplyOptions& options, const Progress& progress)
{
    Findings findings = quickChecks(project, compilation);
    requireNoErrors(findings, Tr::tr("Nothing was sent to the device, because the setup breaks a rule."));
    requireLightConsent(device, findings, options.consent);
    append(findings, device.apply(project, compilation, options, progress));
    return findings;
}

Findings setOnDevice(Device& device, const CommandSpec& command, CommandValues values, const Consent& consent)
{
    if (!command.write)
        throw InputError(command.name, Tr::tr("it can only be read."));
    if (command.driverOnly)
        throw InputError(command.name, Tr::tr("it is a step of a procedure, and is not sent on its own."));
    if (!command.risk.isEmpty() && !consent.contains(Risk::RawCommand) && !device.isEmulated())
        throw ConsentNeeded(Risk::RawCommand, command.risk);
    const auto isMissing = [&](const CommandField& field) { return !values.fields.contains(field.name); };
    if (command.reply && !values.fields.empty() && values.data.isEmpty() &&
        std::ranges::any_of(command.write->fields, isMissing))
        values.fields.merge(device.valuesToKeep(command, values).fields);
    device.set(command, values, consent);
    return roundingNotes(device, command, values);
}

} // namespace mb
