#pragma once

#include "device/emulator.h"
#include "device/interfaces.h"
#include "engine/core/text.h"

namespace mb {

struct FoundDevice {
    DeviceUri uri;
    QString chipsetId;
    QString description; ///< "serial LCR2, /dev/hidraw3"
};

/// What a driver is given along with a URI. The log is never null; the emulator is set for Bus::Emulator.
struct DeviceContext {
    std::shared_ptr<TrafficLog> log;
    std::shared_ptr<Emulator> emulator;
};

/// How one controller is found, opened and emulated.
struct DeviceDriver {
    QString chipsetId;
    std::vector<Bus> buses;
    /// `flashPath` names the image to boot from, or is empty.
    std::function<std::shared_ptr<Emulator>(const QString& flashPath)> makeEmulator;
    std::function<std::unique_ptr<Device>(const DeviceUri&, const DeviceContext&)> open;
    /// Hardware that can be found without sending it anything; may be null.
    std::function<std::vector<FoundDevice>()> find;
    /// What CommandAccess takes.
    std::vector<CommandSpec> commands;
    Interfaces emulatorInterfaces;
    Interfaces hardwareInterfaces; ///< also behind a socket
    QStringList faults;            ///< those that its emulator can have, by name
    std::vector<EmulatorInput> emulatorInputs;
    QString notice; ///< what a user must know about the evidence behind this driver

    [[nodiscard]] const Interfaces& interfacesOn(Bus bus) const
    {
        return bus == Bus::Emulator ? emulatorInterfaces : hardwareInterfaces;
    }
};

/// A DeviceDriver::makeEmulator for a controller whose flash images cannot be read.
template <typename Kind>
std::shared_ptr<Emulator> withoutFlashImage(const QString& flashPath)
{
    if (!flashPath.isEmpty())
        throw InputError(flashPath, Tr::tr("this controller's emulator does not boot from a flash image."));
    return std::make_shared<Kind>();
}

/// An I2C target behind i2c-dev, a socket or the embedded emulator. Fills in the unit's address.
std::unique_ptr<I2cTransport> openI2c(DeviceUri& unit, int usualAddress, const DeviceContext& context);

/// To add a controller, add its driver to the list in registry.cpp.
const std::vector<DeviceDriver>& allDrivers();
/// Throws InputError for a chipset that has none.
const DeviceDriver& findDriver(const QString& chipsetId);

std::vector<FoundDevice> findHardware();

/// What `context` lacks is made afresh. Throws InputError if the chipset has no such bus, or DeviceError.
std::unique_ptr<Device> openDevice(const QString& chipsetId, const DeviceUri& uri,
                                   DeviceContext context = {});

/// Runs the project on an emulator of its own, and gives what that rebuilt from the bytes.
/// Throws RuleError if the project breaks a rule.
Playback playbackOnEmulator(const Project& project);

} // namespace mb
