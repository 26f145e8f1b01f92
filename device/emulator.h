#pragma once

#include "device/device.h"
#include "device/faults.h"
#include "device/transport/stream.h"
#include "device/transport/traffic_log.h"
#include "engine/controller/compilation.h"
#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// Something outside the controller that a user or a test can change: a pin, the supply, the temperature.
struct EmulatorInput {
    enum class Kind {
        Plain,
        Trigger,      ///< it moves the sequence, and changes nothing that the controller holds
        TriggerClock, ///< likewise; the value is the period in µs of a square wave on TRIG_IN_1, or 0 for
                      ///< none
    };

    QString name;
    QString label;
    QString help;
    double least = 0;
    double most = 1; ///< equal to `least` for an event, such as a power cycle
    double initial = 0;
    QString unit; ///< empty for a switch
    Kind kind = Kind::Plain;
};

inline constexpr const char* powerCycleName = "power-cycle";
EmulatorInput powerCycleInput();
/// Reads "NAME=VALUE", or an event's name alone. Throws InputError.
std::pair<QString, double> parseEmulatorInput(const std::vector<EmulatorInput>& inputs,
                                              const QString& assignment);

/// A pattern sequencer and its outputs at one moment.
struct SequencerView {
    std::optional<int> entry; ///< whose period is running
    int nextEntry = 0;
    bool exposing = false; ///< TRIG_OUT_1 is active
    std::optional<int>
        lastEntry; ///< that was shown to its end; not kept for a sequence that nothing holds up
    Activity activity = Activity::Playing;
};

/// A controller in software. It sits beneath the driver and sees only bytes. Safe to use from any thread.
class Emulator {
public:
    Emulator() = default;
    Q_DISABLE_COPY_MOVE(Emulator)
    virtual ~Emulator() = default;

    /// Begins a connection, in the framing of the emulator's socket. State outlives it.
    /// The requests of an outside program go to `log`, if there is one.
    virtual Conversation connect(std::shared_ptr<TrafficLog> log) = 0;
    /// Lets simulated time pass.
    virtual void advance(Nanoseconds time) = 0;
    /// What the mirrors show, rebuilt from the bytes received; nothing while they show nothing.
    [[nodiscard]] virtual std::optional<Playback> shown() = 0;
    /// Nothing while no sequence is started.
    [[nodiscard]] virtual std::optional<SequencerView> sequencer() { return std::nullopt; }
    /// The firmware release that it was made to match; empty if it follows only a description.
    [[nodiscard]] virtual QString imitatedFirmware() const { return {}; }
    /// A warning if its flash holds another release.
    [[nodiscard]] virtual Findings firmwareFindings() { return {}; }
    /// Plugs the project's video signal, and the frames that it streams, into the video port.
    virtual void feedVideo(const Project& /*project*/, const Compilation& /*compilation*/) {}
    /// Throws InputError if a fault names a command that the controller lacks.
    virtual void setFaults(const Faults& faults) = 0;
    /// `name` is one of DeviceDriver::emulatorInputs.
    virtual void setInput(const QString& name, double value) = 0;
    /// Called on any thread when shown() may have changed. It must not use the emulator.
    virtual void setListener(std::function<void()> listener) = 0;
};

/// The way from a driver to an emulator in the same process. Waits pass simulated time only.
std::unique_ptr<StreamTransport> openLoopback(const std::shared_ptr<Emulator>& emulator);

} // namespace mb
