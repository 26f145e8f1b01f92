#pragma once

#include "device/dlpc350/settings.h"
#include "device/dlpc350/upload/flash_keeper.h"
#include "engine/timing/measured_signal.h"

namespace mb::dlpc350 {

class Dlpc350Device : public DocumentedDevice, public PatternStore, public VideoControl, public FlashWriter {
public:
    Dlpc350Device(DeviceUri uri, std::unique_ptr<Channel> channel, std::shared_ptr<TrafficLog> log);

    [[nodiscard]] DeviceUri uri() const override { return m_uri; }
    bool isEmulated() override;
    bool isPresent() override { return m_commander.channel().transport().isPresent(); }

    DeviceStatus status() override;
    Findings apply(const Project& project, const Compilation& compilation, const ApplyOptions& options,
                   const Progress& progress) override;
    void read(Project& project) override;
    Holdings readHoldings(Reading reading, const Progress& progress) override;
    void start(const Consent& consent) override;
    void stop() override;
    void ledsOff() override;
    std::optional<Playback> playing() override;

    CommandValues get(const CommandSpec& command, const CommandValues& selector) override;
    CommandValues valuesToKeep(const CommandSpec& command, const CommandValues& selector) override;
    void set(const CommandSpec& command, const CommandValues& values, const Consent& consent) override;
    void show(InputSource source, int number, const Consent& consent) override;
    MeasuredSignal videoSignal() override;
    std::map<int, Microseconds> measureLoadTimes(const Progress& progress) override;
    FlashOutcome writeFlash(const QString& path, const FlashWriteOptions& options,
                            const Progress& progress) override;

private:
    /// Also waits until its start-up is over.
    void requireApplication(const Progress& progress = {});
    /// Throws DeviceError unless the device has settings to read. Returns whether it is in standby.
    bool requireSettings(const Progress& progress);
    bool sendLightOnly(const Program& program);
    /// Wakes the device if need be, having asked all that is to be asked before it lights in that mode.
    void prepareToLight(std::optional<DisplayMode> mode, const Consent& consent);
    void setDisplayState(const Setting& setting, const Consent& consent);
    void requireI2cSuccess();

    DeviceUri m_uri;
    Commander m_commander;
    FlashKeeper m_flash;
    std::optional<Program> m_applied;    ///< while nothing else has changed the device
    std::optional<Program> m_withTables; ///< as last read or sent, while nothing may have changed the tables
    Nanoseconds m_framePeriod{0};        ///< of the project that was applied
    bool m_playing = false;
};

} // namespace mb::dlpc350
