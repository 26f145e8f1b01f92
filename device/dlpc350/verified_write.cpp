#include "device/dlpc350/verified_write.h"

#include "engine/core/text.h"

namespace mb::dlpc350 {
namespace {

/// The first field that does not read as it should; empty if there is none.
QString fieldNotHeld(Commander& commander, const Setting& setting, const QStringList& passedOver)
{
    const bool pwmInverted =
        setting.code == Code::LedPwm && commander.read(Code::LedPolarity).isSet("inverted");
    const CommandValues expected = storedValues(setting, pwmInverted);
    for (const auto& [name, value] : commander.read(setting.code, setting.values).fields) {
        if (expected.fields.contains(name) && expected[name] != value && !passedOver.contains(name))
            return name;
    }
    return {};
}

} // namespace

bool holds(Commander& commander, const Setting& setting)
{
    return fieldNotHeld(commander, setting, {}).isEmpty();
}

void writeChanged(Commander& commander, const Settings& settings)
{
    for (const Setting& setting : settings) {
        if (!holds(commander, setting))
            writeSetting(commander, setting);
    }
}

void writeSetting(Commander& commander, const Setting& setting)
{
    try {
        commander.write(setting.code, setting.values);
    } catch (const LinkError& error) {
        if (setting.code != Code::ChannelOrder || error.failure() != LinkFailure::Refused ||
            !holds(commander, setting))
            throw;
    }
}

void writeVerified(Commander& commander, const Setting& setting)
{
    const CommandSpec& command = specOf(setting.code);
    writeSetting(commander, setting);
    if (const QString field = fieldNotHeld(commander, setting, command.roundedFields); !field.isEmpty())
        throw DeviceError(
            fill(Tr::tr("The device did not keep the value of %1 in %2."), field, command.name));
}

} // namespace mb::dlpc350
