#pragma once

#include "device/command_spec.h"
#include "device/comparison.h"
#include "device/device.h"
#include "engine/controller/compilation.h"
#include "engine/core/progress.h"
#include "engine/core/text.h"
#include "engine/project/project.h"
#include "engine/timing/measured_signal.h"
#include <typeindex>

namespace mb {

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

enum class Reading {
    Everything,
    Quick, ///< long tables that this connection has read or written, and not touched since, are not read
           ///< again
};

/// A device that can be given a project.
class ProjectRunner : public virtual Device {
public:
    /// Configures the device, starts it and reads back. Call it through runOnDevice, which checks first.
    virtual Findings apply(const Project& project, const Compilation& compilation,
                           const ApplyOptions& options, const Progress& progress) = 0;
    /// Replaces in `project` what the device holds, and leaves the rest.
    virtual void read(Project& project) = 0;
    /// It changes no setting, and what plays plays on.
    virtual Holdings readHoldings(Reading reading, const Progress& progress) = 0;
    /// True where reading rests on a detail that no source confirms, and so is not done unasked.
    [[nodiscard]] virtual bool readsOnlyWhenAsked() const { return false; }
    std::vector<Difference> differences(const Project& project, const Compilation& compilation)
    {
        return readHoldings(Reading::Everything, {})(project, compilation).differences;
    }
    /// Starts what the device holds. Throws ConsentNeeded if the LEDs of hardware would draw too much.
    virtual void start(const Consent& consent) = 0;
    virtual void stop() = 0;
};

/// A device whose commands, those of DeviceDriver::commands, can be read and written one by one.
class CommandAccess : public virtual Device {
public:
    virtual CommandValues get(const CommandSpec& command, const CommandValues& selector) = 0;
    /// What to write to leave the setting as it is: what it reads as, unless that has another form.
    virtual CommandValues valuesToKeep(const CommandSpec& command, const CommandValues& selector)
    {
        return get(command, selector);
    }
    /// Call it through setOnDevice. A command that lights the LEDs may ask as ProjectRunner::start does.
    virtual void set(const CommandSpec& command, const CommandValues& values, const Consent& consent) = 0;
};

/// A device with a known command that puts out its light.
class LightSwitch : public virtual Device {
public:
    /// Works in whatever state the device is, and reads back. Call it through switchOffLeds.
    virtual void ledsOff() = 0;
    /// What ledsOff() has made sure of when it returns.
    [[nodiscard]] virtual QString ledsOffOutcome() const
    {
        return Tr::tr("The LEDs are off, as read back from the device.");
    }
};

/// What every controller with a public command set has.
class DocumentedDevice : public ProjectRunner, public CommandAccess, public LightSwitch {};

/// A device that plays patterns from pictures in its flash.
class PatternStore : public virtual Device {
public:
    /// What it plays, as far as the host can know. It causes no traffic.
    [[nodiscard]] virtual std::optional<Playback> playing() = 0;
    /// By flash index, for every picture. The sequence is stopped meanwhile, and then plays on.
    virtual std::map<int, Microseconds> measureLoadTimes(const Progress& progress) = 0;
};

/// A device whose video source can be chosen, and its signal measured, apart from any project.
class VideoControl : public virtual Device {
public:
    /// Goes to video mode with that source. `number` is the test pattern or the flash picture.
    /// Asks as ProjectRunner::start does.
    virtual void show(InputSource source, int number, const Consent& consent) = 0;
    virtual MeasuredSignal videoSignal() = 0;
};

class FlashWriter : public virtual Device {
public:
    /// Throws ConsentNeeded without Risk::FlashErase, whatever the device.
    virtual FlashOutcome writeFlash(const QString& path, const FlashWriteOptions& options,
                                    const Progress& progress) = 0;
};

class FlashReader : public virtual Device {
public:
    virtual QByteArray readFlash(qint64 bytes, const Progress& progress) = 0;
};

class RawBus : public virtual Device {
public:
    /// Writes the bytes as they are, then reads `replyBytes`. Call it through rawTransfer, which asks first.
    virtual QByteArray transfer(const QByteArray& bytes, int replyBytes) = 0;
};

/// Which of the above a kind of device has, for showing controls before one is open.
class Interfaces {
public:
    template <typename DeviceClass>
    static Interfaces of()
    {
        return among<DeviceClass, ProjectRunner, CommandAccess, LightSwitch, PatternStore, VideoControl,
                     FlashWriter, FlashReader, RawBus>();
    }

    template <typename Interface>
    [[nodiscard]] bool has() const
    {
        return m_offered.contains(typeid(Interface));
    }

private:
    template <typename DeviceClass, typename... Candidates>
    static Interfaces among()
    {
        Interfaces interfaces;
        (interfaces.addIf(std::derived_from<DeviceClass, Candidates>, typeid(Candidates)), ...);
        return interfaces;
    }

    void addIf(bool isOffered, std::type_index type)
    {
        if (isOffered)
            m_offered.insert(type);
    }

    std::set<std::type_index> m_offered;
};

} // namespace mb
