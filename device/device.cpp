#include "device/device.h"

#include "engine/core/text.h"
#include "engine/project/checks.h"

#include <algorithm>

namespace mb {

Lamp DeviceStatus::worstLamp() const
{
    return lines.empty() ? Lamp::Plain : std::ranges::max(lines, {}, &StatusLine::lamp).lamp;
}

CommandValues Device::get(const CommandSpec& command, const CommandValues& /*selector*/)
{
    throw InputError(command.name, Tr::tr("this device cannot read it."));
}

void Device::set(const CommandSpec& command, const CommandValues& /*values*/)
{
    throw InputError(command.name, Tr::tr("this device cannot write it."));
}

void requireLightConsent(Device& device, const Findings& findings, const Consent& consent)
{
    const auto overload = std::ranges::find(findings, "light.current-limit", &Finding::code);
    if (overload != findings.end() && !consent.contains(Risk::LightCurrent) && !device.isEmulated()) {
        throw ConsentNeeded(Risk::LightCurrent,
                            overload->message + u' ' + Tr::tr("This can damage the LEDs or their driver."));
    }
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

void setOnDevice(Device& device, const CommandSpec& command, CommandValues values, const Consent& consent)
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
        values.fields.merge(device.get(command, values).fields);
    device.set(command, values);
}

} // namespace mb
