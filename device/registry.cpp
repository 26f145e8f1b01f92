#include "device/registry.h"

#include "device/dlpc230/driver.h"
#include "device/dlpc34xx/driver.h"
#include "device/dlpc350/driver.h"
#include "device/dlpc4430/driver.h"
#include "device/transport/i2c_dev.h"
#include "device/transport/unix_socket.h"
#include "engine/core/text.h"

#include "device/procedures.h"
#include <algorithm>

namespace mb {

std::unique_ptr<I2cTransport> openI2c(DeviceUri& unit, int usualAddress, const DeviceContext& context)
{
    if (unit.bus != Bus::I2c)
        return i2cOver(unit.isSocket() ? openSocket(unit.path) : openLoopback(context.emulator));
    unit.address = unit.address.value_or(usualAddress);
    return openI2cDev(unit.path, *unit.address);
}

const std::vector<DeviceDriver>& allDrivers()
{
    static const std::vector<DeviceDriver> drivers{
        dlpc350::driver(),
        dlpc34xx::driver(),
        dlpc230::driver(),
        dlpc4430::driver(),
    };
    return drivers;
}

const DeviceDriver& findDriver(const QString& chipsetId)
{
    const Chipset& chipset = findChipset(chipsetId);
    const auto driver = std::ranges::find(allDrivers(), chipset.id, &DeviceDriver::chipsetId);
    if (driver == allDrivers().end())
        throw InputError(fill(Tr::tr("There is no driver for the %1."), chipset.name));
    return *driver;
}

std::vector<FoundDevice> findHardware()
{
    std::vector<FoundDevice> units;
    for (const DeviceDriver& driver : allDrivers()) {
        if (driver.find)
            std::ranges::copy(driver.find(), std::back_inserter(units));
    }
    return units;
}

std::unique_ptr<Device> openDevice(const QString& chipsetId, const DeviceUri& uri, DeviceContext context)
{
    const DeviceDriver& driver = findDriver(chipsetId);
    if (std::ranges::count(driver.buses, uri.bus) == 0) {
        QStringList buses;
        for (const Bus bus : driver.buses)
            buses << nameOf(busNames, bus);
        throw InputError(fill(Tr::tr("The %1 cannot be reached over %2, only over: %3."),
                              findChipset(chipsetId).name, nameOf(busNames, uri.bus), buses.join(", ")));
    }
    if (!context.log)
        context.log = std::make_shared<TrafficLog>();
    if (uri.bus == Bus::Emulator && !context.emulator)
        context.emulator = driver.makeEmulator({});
    return driver.open(uri, context);
}

Playback playbackOnEmulator(const Project& project)
{
    const Assessment assessment = assess(project);
    const std::shared_ptr<Emulator> emulator = findDriver(project.chipsetId).makeEmulator({});
    emulator->feedVideo(project, assessment.compilation);
    runOnDevice(openDevice(project.chipsetId, {}, {.emulator = emulator})->require<ProjectRunner>(),
                assessment, {});
    return emulator->shown().value_or(Playback());
}

} // namespace mb
