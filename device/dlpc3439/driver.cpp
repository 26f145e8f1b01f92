#include "device/dlpc3439/driver.h"

#include "device/dlpc3439/emulator.h"
#include "device/dlpc3439/flash_access.h"
#include "device/dlpc3439/settings.h"
#include "device/transport/cypress_bridge.h"
#include "engine/core/text.h"
#include "engine/display/display_options.h"

namespace mb::dlpc3439 {
namespace {

class Dlpc3439Device : public Device {
public:
    Dlpc3439Device(DeviceUri uri, std::unique_ptr<I2cTransport> transport, std::shared_ptr<TrafficLog> log)
        : m_uri(std::move(uri)), m_link(std::move(transport), std::move(log))
    {
    }

    [[nodiscard]] DeviceUri uri() const override { return m_uri; }
    bool isPresent() override { return m_link.transport().isPresent(); }

    bool isEmulated() override
    {
        return m_uri.bus == Bus::Emulator ||
               (m_uri.bus == Bus::Socket && meaningOf(Code::FlashVersion) == emulatorFlashVersion);
    }

    DeviceStatus status() override
    {
        const CommandValues brief = m_link.read(Code::ShortStatus);
        const CommandValues system = m_link.read(Code::SystemStatus);
        const QStringList lit = raisedFlags(specOf(Code::SystemStatus), system, {"_on"});
        const QStringList errors =
            raisedFlags(specOf(Code::SystemStatus), system, {"_error", "_abort", "_low", "_reset"}) +
            raisedFlags(specOf(Code::ShortStatus), brief, {"system_error", "flash_error"});
        const QString source = specOf(Code::Source)
                                   .write.value_or(PayloadLayout())
                                   .fields.front()
                                   .text(m_link.read(Code::Source)["source"]);
        const std::uint32_t id = m_link.read(Code::ControllerId)["id"];
        const QString firmware = meaningOf(Code::SoftwareVersion);

        DeviceStatus status{.summary =
                                lit.isEmpty() ? Tr::tr("LEDs off") : fill(Tr::tr("showing %1"), source),
                            .running = !lit.isEmpty()};
        status.lines = {
            {Tr::tr("State"), status.summary, status.running ? Lamp::Good : Lamp::Plain},
            healthLine(Tr::tr("Controller"), id == controllerId, "DLPC3439",
                       fill(Tr::tr("Id %1 is not a DLPC3439's"), formatHex(id))),
            healthLine(Tr::tr("Start-up"), brief.isSet("initialised") && brief.isSet("main_application"),
                       Tr::tr("Succeeded"), Tr::tr("Not in the main application")),
            healthLine(Tr::tr("Errors"), errors.isEmpty(), Tr::tr("None"), errors.join(", ")),
            {Tr::tr("LEDs"), lit.isEmpty() ? Tr::tr("Off") : lit.join(", ")},
            {Tr::tr("Duty cycles"), meaningOf(Code::SequenceHeader)},
            {Tr::tr("Temperature"), meaningOf(Code::Temperature)},
            {Tr::tr("Firmware"), firmware},
            // Sources disagree on some of these bits.
            {Tr::tr("Status bytes"), formatHex(brief["raw"]) + u' ' + formatHex(system["raw"], 8)}};
        status.json = {{"source", source},
                       {"firmware", firmware},
                       {"controller_id", qint64{id}},
                       {"errors", QJsonArray::fromStringList(errors)}};
        return status;
    }

    Findings apply(const Project& project, const Compilation& /*compilation*/,
                   const ApplyOptions& /*options*/, const Progress& progress) override
    {
        const std::vector<Setting> settings = projectSettings(project);
        for (const Setting& setting : settings)
            requireSendable(setting);
        progress.report(0, 0, Tr::tr("Configuring"));
        // Frozen, the screen hides the steps between two sources.
        send({Code::Freeze, valuesOf("frozen", true)});
        try {
            for (const Setting& setting : settings)
                send(setting);
        } catch (const DeviceError&) {
            m_link.write(Code::Freeze, valuesOf("frozen", false));
            throw;
        }
        send({Code::Freeze, valuesOf("frozen", false)});
        return {};
    }

    void read(Project& project) override
    {
        adoptSettings(project, [this](Code code) { return m_link.read(code); });
    }

    std::vector<Difference> differences(const Project& project, const Program& /*program*/) override
    {
        Project compared = project;
        if (displayValue(project, "sets_currents") == 0) {
            for (const auto& [led, code] : m_link.read(Code::LedCurrent).fields)
                setDisplayValue(compared, led + "_current", static_cast<int>(code));
        }
        return displayDifferences(*this, compared);
    }

    void start(const Consent& consent) override
    {
        set(specOf(Code::LedEnable), valuesOf("red", 1, "green", 1, "blue", 1), consent);
    }
    void stop() override { set(specOf(Code::LedEnable), valuesOf("red", 0, "green", 0, "blue", 0), {}); }

    CommandValues get(const CommandSpec& command, const CommandValues& selector) override
    {
        return m_link.read(static_cast<Code>(command.code), selector);
    }

    void set(const CommandSpec& command, const CommandValues& values, const Consent& /*consent*/) override
    {
        const Setting setting{static_cast<Code>(command.code), values};
        requireSendable(setting);
        send(setting);
    }

    QByteArray readFlash(qint64 bytes, const Progress& progress) override
    {
        requireDlpc3439();
        return readWholeFlash(m_link, bytes, progress);
    }

    FlashOutcome writeFlash(const QString& path, const FlashWriteOptions& options,
                            const Progress& progress) override
    {
        requireDlpc3439();
        return rewriteFlash(m_link, path, options, progress);
    }

private:
    QString meaningOf(Code code) { return specOf(code).meaning(m_link.read(code)); }

    void requireDlpc3439()
    {
        if (m_identified)
            return;
        if (const std::uint32_t id = m_link.read(Code::ControllerId)["id"]; id != controllerId)
            throw DeviceError(
                fill(Tr::tr("The controller's id is %1, not a DLPC3439's, so nothing was written."),
                     formatHex(id)));
        m_identified = true;
    }

    void requireSendable(const Setting& setting)
    {
        writeBytes(setting.code, setting.values);
        requireDlpc3439();
        if (setting.code != Code::LedCurrent)
            return;
        // Whether the controller clamps or refuses a current above its limit is not known.
        for (const auto& [led, limit] : m_link.read(Code::LedLimit).fields) {
            if (setting.values[led] > limit) {
                throw RuleError(fill(
                    Tr::tr("The %1 LED's code %2 is above the device's limit of %3, so it was not sent."),
                    led, setting.values[led], limit));
            }
        }
    }

    void send(const Setting& setting)
    {
        const CommandSpec& command = specOf(setting.code);
        m_link.checked([&] { m_link.write(setting.code, setting.values); });
        if (!command.reply)
            return;
        const QByteArray sent = writeBytes(setting.code, setting.values);
        const CommandValues held = m_link.read(setting.code);
        // Sources disagree on where the chroma swap reads back.
        const bool kept = setting.code == Code::Chroma ||
                          (command.write.value_or(PayloadLayout()).complaint(held).isEmpty() &&
                           writeBytes(setting.code, held) == sent);
        if (!kept)
            throw DeviceError(fill(Tr::tr("The device did not keep the value of %1."), command.name));
    }

    DeviceUri m_uri;
    Link m_link;
    bool m_identified = false;
};

std::unique_ptr<Device> openDlpc3439(const DeviceUri& uri, const DeviceContext& context)
{
    DeviceUri unit = uri;
    std::unique_ptr<I2cTransport> transport = uri.bus == Bus::Usb
                                                  ? openCypressBridge(unit.path, defaultI2cAddress)
                                                  : openI2c(unit, defaultI2cAddress, context);
    return std::make_unique<Dlpc3439Device>(unit, std::move(transport), context.log);
}

std::vector<FoundDevice> findBridges()
{
    std::vector<FoundDevice> found;
    for (const QString& port : listCypressBridges())
        found.push_back(
            {{Bus::Usb, port}, "dlpc3439", Tr::tr("a Cypress I2C bridge; what is behind it was not asked")});
    return found;
}

} // namespace

DeviceDriver driver()
{
    return {.chipsetId = "dlpc3439",
            .buses = {Bus::Emulator, Bus::Usb, Bus::I2c, Bus::Socket},
            .makeEmulator = withoutFlashImage<Dlpc3439Emulator>,
            .open = openDlpc3439,
            .find = findBridges,
            .commands = allCommands(),
            .features = {Feature::WriteFlash, Feature::ReadFlash, Feature::BatchFiles},
            .faults = {"nack", "silence", "unplug-after"},
            .emulatorInputs = {{"vsync", Tr::tr("VSYNC present"),
                                Tr::tr("Without it, external video stops and the LEDs go dark"), 0, 1, 1},
                               powerCycleInput()}};
}

} // namespace mb::dlpc3439
