#include "device/dlpc34xx/status.h"

#include "engine/core/text.h"
#include "engine/core/units.h"

namespace mb::dlpc34xx {

DeviceStatus readStatus(Link& link)
{
    const CommandValues brief = link.read(Code::ShortStatus);
    const CommandValues system = link.read(Code::SystemStatus);
    const QStringList lit = raisedFlags(specOf(Code::SystemStatus), system, {"_on"});
    const QStringList errors =
        raisedFlags(specOf(Code::SystemStatus), system, {"_error", "_abort", "_low", "_reset"}) +
        raisedFlags(specOf(Code::ShortStatus), brief, {"system_error", "flash_error"});
    const QString source =
        specOf(Code::Source).writeLayout().fields.front().text(link.read(Code::Source)["source"]);
    const std::uint32_t id = link.read(Code::ControllerId)["id"];
    const QString firmware = link.readMeaning(Code::SoftwareVersion);

    DeviceStatus status{.summary = lit.isEmpty() ? Tr::tr("LEDs off") : fill(Tr::tr("showing %1"), source),
                        .running = !lit.isEmpty(),
                        .activity = lit.isEmpty() ? Activity::Stopped : Activity::Video,
                        .ledsOff = lit.isEmpty()};
    status.lines = {{Tr::tr("State"), status.summary, status.running ? Lamp::Good : Lamp::Plain},
                    healthLine(Tr::tr("Controller"), id == controllerId, "DLPC3439",
                               fill(Tr::tr("Id %1 is not a DLPC3439's"), formatHex(id))),
                    healthLine(Tr::tr("Start-up"),
                               brief.isSet("initialised") && brief.isSet("main_application"),
                               Tr::tr("Succeeded"), Tr::tr("Not in the main application")),
                    healthLine(Tr::tr("Errors"), errors.isEmpty(), Tr::tr("None"), errors.join(", ")),
                    {Tr::tr("LEDs"), lit.isEmpty() ? Tr::tr("Off") : lit.join(", ")},
                    {Tr::tr("Duty cycles"), link.readMeaning(Code::SequenceHeader)},
                    {Tr::tr("Temperature"), link.readMeaning(Code::Temperature)},
                    {Tr::tr("Firmware"), firmware},
                    // Sources disagree on some of these bits.
                    {Tr::tr("Status bytes"), formatHex(brief["raw"]) + u' ' + formatHex(system["raw"], 8)}};
    status.json = {{"source", source},
                   {"firmware", firmware},
                   {"controller_id", qint64{id}},
                   {"errors", QJsonArray::fromStringList(errors)}};
    return status;
}

} // namespace mb::dlpc34xx
