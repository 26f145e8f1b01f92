#include "device/dlpc230/driver.h"

#include "device/comparison.h"
#include "device/dlpc230/emulator.h"
#include "device/dlpc230/link.h"
#include "device/failure_recovery.h"
#include "device/transport/interruption.h"
#include "engine/core/text.h"

namespace mb::dlpc230 {
namespace {

Comparison compareWithHeld(const std::vector<Setting>& held, const Project& project)
{
    Project onDevice = project;
    Comparison comparison;
    for (const Setting& wanted : projectSettings(project)) {
        // What was sent can show a difference. It cannot show a match, as a restart would not be noticed.
        if (const CommandSpec& command = specOf(wanted.code); !command.reply)
            comparison.unreadable << command.label.toLower();
        if (const auto known = std::ranges::find(held, wanted.code, &Setting::code); known != held.end())
            adoptSetting(onDevice, *known);
    }
    comparison.differences = displayDifferences(onDevice, project);
    return comparison;
}

class Dlpc230Device : public DocumentedDevice {
public:
    Dlpc230Device(DeviceUri uri, const DeviceContext& context) : m_uri(std::move(uri)), m_link(m_uri, context)
    {
    }

    [[nodiscard]] DeviceUri uri() const override { return m_uri; }
    bool isPresent() override { return m_link.transport().isPresent(); }

    DeviceStatus status() override
    {
        const CommandValues values = m_link.shortStatus();
        const QJsonObject json = specOf(Code::ShortStatus).replyLayout().json(values);
        const bool shutDown = values.isSet("emergency_shutdown");
        const QString mode = json["mode"].toString();
        DeviceStatus status{.summary =
                                shutDown ? Tr::tr("emergency shutdown") : fill(Tr::tr("in %1 mode"), mode),
                            .running = mode == "display" || mode == "calibration",
                            .json = json};
        status.activity = shutDown            ? Activity::ShutDown
                          : status.running    ? Activity::Video
                          : mode == "standby" ? Activity::Standby
                                              : Activity::Bootloader;
        status.ledsOff = shutDown;
        const auto errorLine = [&](const QString& label, const char* flag, Lamp lamp) {
            return healthLine(label, !values.isSet(flag), Tr::tr("No error"),
                              fill(Tr::tr("Error, code %1"), values["error_code"]), lamp);
        };
        status.lines = {{Tr::tr("Mode"), mode, status.running ? Lamp::Good : Lamp::Plain},
                        healthLine(Tr::tr("Start-up"), values.isSet("initialised"), Tr::tr("Succeeded"),
                                   Tr::tr("Not finished")),
                        healthLine(Tr::tr("Emergency shutdown"), !shutDown, Tr::tr("No"),
                                   Tr::tr("Yes: HOST_IRQ is high until a power cycle")),
                        errorLine(Tr::tr("Self-test"), "self_test_error", Lamp::Bad),
                        errorLine(Tr::tr("Operation"), "operational_error", Lamp::Bad),
                        errorLine(Tr::tr("Last command"), "command_error", Lamp::Caution),
                        errorLine(Tr::tr("Communication"), "communication_error", Lamp::Caution)};
        return status;
    }

    Findings apply(const Project& project, const Compilation& /*compilation*/, const ApplyOptions& options,
                   const Progress& progress) override
    {
        const std::vector<Setting> settings = projectSettings(project);
        const auto wanted = static_cast<Mode>(settings.back().values["mode"]);
        const std::optional<Mode> present = modeOf(m_link.awaitReady(specOf(Code::Mode)));
        progress.report(0, std::ssize(settings), Tr::tr("Configuring"));
        darkenOnFailure([&] {
            // A run is dark until its last write, so a link that breaks leaves it dark. An edit must not
            // blink.
            if (present != Mode::Standby && (!options.live || present != wanted))
                enter(Mode::Standby);
            for (qint64 done = 0; const Setting& setting : settings) {
                progress.report(done++, std::ssize(settings), Tr::tr("Configuring"));
                set(specOf(setting.code), setting.values, options.consent);
            }
        });
        return {};
    }

    /// No read opcode is known for dimming or the bezel offset, so those stay as they are.
    void read(Project& project) override
    {
        for (const Setting& setting : readSettings())
            adoptSetting(project, setting);
    }

    /// What a read's pre-fetch carries is recalled.
    [[nodiscard]] bool readsOnlyWhenAsked() const override { return m_uri.bus != Bus::Emulator; }

    Holdings readHoldings(Reading /*reading*/, const Progress& /*progress*/) override
    {
        std::vector<Setting> held = readSettings();
        for (const auto& [code, values] : m_sentUnreadable)
            held.push_back({code, values});
        return [held](const Project& project, const Compilation& /*compilation*/) {
            return compareWithHeld(held, project);
        };
    }

    /// Display mode lights the LEDs under the controller's own limits, which the host cannot read.
    void start(const Consent& /*consent*/) override
    {
        m_link.awaitReady(specOf(Code::Mode));
        darkenOnFailure([this] { enter(Mode::Display); });
    }

    void stop() override
    {
        // An emergency shutdown has already put it in standby.
        if (!m_link.shortStatus().isSet("emergency_shutdown"))
            enter(Mode::Standby);
    }

    /// No command for the LEDs alone is known.
    void ledsOff() override { stop(); }

    // Datasheet 7.4.1 says no more of standby than this.
    [[nodiscard]] QString ledsOffOutcome() const override
    {
        return Tr::tr("The device is in standby, as read back: its mirrors are parked and show nothing. It "
                      "does not tell whether its LEDs are off.");
    }

    CommandValues get(const CommandSpec& command, const CommandValues& /*selector*/) override
    {
        return m_link.read(command);
    }

    void set(const CommandSpec& command, const CommandValues& values, const Consent& /*consent*/) override
    {
        interruptionPoint();
        if (const auto code = static_cast<Code>(command.code); code != Code::Mode) {
            m_sentUnreadable.erase(code);
            m_link.write(command, values);
            if (!command.reply)
                m_sentUnreadable[code] = values;
            return;
        }
        command.writeLayout().requireValid(values, command.name);
        enter(static_cast<Mode>(values["mode"]));
    }

private:
    std::vector<Setting> readSettings()
    {
        std::vector<Setting> settings;
        for (const Code code : {Code::Mode, Code::Source, Code::Orientation})
            settings.push_back({code, m_link.read(specOf(code))});
        return settings;
    }

    void enter(Mode mode)
    {
        interruptionPoint();
        try {
            m_link.write(specOf(Code::Mode), valuesOf("mode", mode));
        } catch (const LinkError& error) {
            // No source says whether the controller takes a request for the mode that it is in.
            if (error.failure() != LinkFailure::Refused || modeOf(m_link.shortStatus()) != mode)
                throw;
        }
        const bool changed = m_link.transport().poll(std::chrono::seconds(5), [&] {
            const CommandValues status = m_link.shortStatus();
            requireNoShutdown(status);
            return modeOf(status) == mode;
        });
        if (!changed)
            throw DeviceError(Tr::tr("The device took the command, but did not change its mode."));
    }

    /// Never throws DeviceError, which would hide the failure that led here. Returns what became of the LEDs.
    QString darken()
    {
        try {
            stop();
            return Tr::tr(" It is in standby, with the LEDs off.");
        } catch (const DeviceError&) {
            return Tr::tr(" The LEDs may be on: the device did not confirm standby.");
        }
    }

    void darkenOnFailure(const std::function<void()>& steps)
    {
        makeSafeOnFailure(steps, [this] { return darken(); });
    }

    DeviceUri m_uri;
    FrameLink m_link;
    std::map<Code, CommandValues> m_sentUnreadable; ///< the last values sent of settings that cannot be read
};

} // namespace

DeviceDriver driver()
{
    return {
        .chipsetId = "dlpc230",
        .buses = {Bus::Emulator, Bus::Spi, Bus::I2c, Bus::Socket},
        .makeEmulator = withoutFlashImage<Dlpc230Emulator>,
        .open = [](const DeviceUri& uri,
                   const DeviceContext& context) { return std::make_unique<Dlpc230Device>(uri, context); },
        .commands = allCommands(),
        .emulatorInterfaces = Interfaces::of<Dlpc230Device>(),
        .hardwareInterfaces = Interfaces::of<Dlpc230Device>(),
        .faults = {"nack", "silence", "slow-mode-change", "unplug-after"},
        .emulatorInputs = {{"vsync", Tr::tr("VSYNC present"),
                            Tr::tr("Without it, the splash picture replaces the video"), 0, 1, 1},
                           {"temperature", Tr::tr("DMD temperature"),
                            Tr::tr("Outside the DMD's range the mirrors are parked"), -60, 130, 25, "°C"},
                           {"emergency", Tr::tr("Emergency shutdown"),
                            Tr::tr("LEDs off, mirrors parked and HOST_IRQ high until a power cycle"), 1, 1},
                           powerCycleInput()},
        .notice = Tr::tr(
            "The data layouts rest on one third-party driver. Reading anything but the status rests on a "
            "recalled detail, and dimming and bezel offset cannot be read.")};
}

} // namespace mb::dlpc230
