#pragma once

#include "device/command_spec.h"
#include "device/transport/device_uri.h"
#include "engine/core/error.h"
#include "engine/sequence/compiler.h"
#include "engine/timing/measured_signal.h"

#include <set>

namespace mb {

/// Plain is for facts that are neither good nor bad, such as a version.
enum class Lamp { Plain, Good, Caution, Bad };

struct StatusLine {
    QString label;
    QString text;
    Lamp lamp = Lamp::Plain;
};

struct DeviceStatus {
    QString summary; ///< a few words for the status bar: "playing", "in the bootloader"
    bool running = false;
    std::vector<StatusLine> lines;
    QJsonObject json; ///< the same facts for scripts

    [[nodiscard]] Lamp worstLamp() const;
};

struct Difference {
    QString what;
    QString onDevice;
    QString inProject;
    bool harmless = false; ///< it changes neither the light nor what the mirrors show
};

/// Something that is done to hardware only after the user has agreed.
enum class Risk { LightCurrent, FlashErase, RawCommand };
using Consent = std::set<Risk>;

/// Thrown before anything has been changed. Ask the user, then try again with the risk in the Consent.
class ConsentNeeded : public RuleError {
public:
    ConsentNeeded(Risk risk, const QString& question) : RuleError(question), m_risk(risk) {}

    [[nodiscard]] Risk risk() const { return m_risk; }

private:
    Risk m_risk;
};

struct ApplyOptions {
    Consent consent;
    bool keepFlash = false; ///< play the pictures that the device has, whatever they are
    bool live = false;      ///< an edit: send as little as possible, and never ask to write the flash
};

struct FlashWriteOptions {
    Consent consent;
    bool everySector = false; ///< do not trust the record of the last upload
    QString backupPath;       ///< needed where the flash can be read
};

struct FlashOutcome {
    QString text;
    QJsonObject json;
    Findings findings;
};

/// A connected controller, for the window and the command line alike. Opening one changes nothing on it.
/// Its calls block, for a bounded time, so one worker thread at a time makes them. They throw DeviceError.
class Device {
public:
    Device() = default;
    Q_DISABLE_COPY_MOVE(Device)
    virtual ~Device() = default;

    /// Names this unit and no other, even if it was opened as plain "usb".
    [[nodiscard]] virtual DeviceUri uri() const = 0;
    /// Whether it is certain that no hardware can come to harm, so that nothing needs asking.
    [[nodiscard]] virtual bool isEmulated() { return uri().bus == Bus::Emulator; }
    /// False once it is known to be unplugged. It causes no traffic.
    [[nodiscard]] virtual bool isPresent() { return true; }

    virtual DeviceStatus status() = 0;
    /// Configures the device, starts it and reads back. Call it through runOnDevice, which checks first.
    virtual Findings apply(const Project& project, const Compilation& compilation,
                           const ApplyOptions& options, const Progress& progress) = 0;
    /// Replaces in `project` what the device holds, and leaves the rest.
    virtual void read(Project& project) = 0;
    virtual std::vector<Difference> differences(const Project& project, const Program& program) = 0;
    /// Starts what the device holds. Throws ConsentNeeded if the LEDs of hardware would draw too much.
    virtual void start(const Consent& consent) = 0;
    virtual void stop() = 0;
    /// What it shows, as far as the host can know. The embedded emulator is asked itself instead.
    [[nodiscard]] virtual std::optional<Program> shown() { return std::nullopt; }
    /// Why running the program would first write the flash; empty if it would not. It causes no traffic.
    [[nodiscard]] virtual QString uploadReason(const Project& /*project*/, const Program& /*program*/)
    {
        return {};
    }

    /// Reads one command of DeviceDriver::commands.
    virtual CommandValues get(const CommandSpec& command, const CommandValues& selector);
    /// What to write to leave the setting as it is: what it reads as, unless that has another form.
    virtual CommandValues valuesToKeep(const CommandSpec& command, const CommandValues& selector);
    /// Writes one. Call it through setOnDevice. One that lights the LEDs may ask as start() does.
    virtual void set(const CommandSpec& command, const CommandValues& values, const Consent& consent);

    // Each of these throws InputError unless the driver has the Feature of that name.

    /// Goes to video mode with that source. `number` is the test pattern or the flash picture.
    /// Asks as start() does.
    virtual void show(InputSource source, int number, const Consent& consent);
    virtual MeasuredSignal videoSignal();
    /// By flash index, for every picture. The sequence is stopped meanwhile, and then plays on.
    virtual std::map<int, Microseconds> measureLoadTimes(const Progress& progress);
    /// Throws ConsentNeeded without Risk::FlashErase, whatever the device.
    virtual FlashOutcome writeFlash(const QString& path, const FlashWriteOptions& options,
                                    const Progress& progress);
    virtual QByteArray readFlash(qint64 bytes, const Progress& progress);
    /// Writes the bytes as they are, then reads `replyBytes`. Call it through rawTransfer or runBatch.
    virtual QByteArray transfer(const QByteArray& bytes, int replyBytes);
};

/// Run on device. Throws RuleError if the project breaks a rule, and ConsentNeeded; neither sends anything.
/// Returns the project's warnings and what the device had to say.
Findings runOnDevice(Device& device, const Project& project, const Compilation& compilation,
                     const ApplyOptions& options, const Progress& progress = {});

/// What to throw for a finding that the LEDs would draw too much.
ConsentNeeded overloadQuestion(const Finding& overload);
/// Throws ConsentNeeded if the findings say that the LEDs of real hardware would draw too much.
void requireLightConsent(Device& device, const Findings& findings, const Consent& consent);

inline constexpr int mostRawBytes = 256;
/// Asks every time on hardware, as nothing is known of what the bytes do.
QByteArray rawTransfer(Device& device, const QByteArray& bytes, int replyBytes, const Consent& consent);

/// Where the display settings that `device` reads differ from the project's.
std::vector<Difference> displayDifferences(Device& device, const Project& project);

/// A lamp that is good or not.
StatusLine healthLine(const QString& label, bool good, const QString& whenGood, const QString& whenBad,
                      Lamp badLamp = Lamp::Bad);

/// Writes a command by hand. Fields that are not given keep the values that the device has.
/// Returns a note for each value that the device rounded.
Findings setOnDevice(Device& device, const CommandSpec& command, CommandValues values,
                     const Consent& consent);

} // namespace mb
