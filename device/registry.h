#pragma once

#include "device/device.h"
#include "device/emulator.h"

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
    /// What Device::get and Device::set take.
    std::vector<CommandSpec> commands;
};

/// To add a controller, add its driver to the list in registry.cpp.
const std::vector<DeviceDriver>& allDrivers();
/// Throws InputError for a chipset that has none.
const DeviceDriver& findDriver(const QString& chipsetId);

std::vector<FoundDevice> findHardware();

/// What `context` lacks is made afresh. Throws InputError if the chipset has no such bus, or DeviceError.
std::unique_ptr<Device> openDevice(const QString& chipsetId, const DeviceUri& uri,
                                   DeviceContext context = {});

} // namespace mb
