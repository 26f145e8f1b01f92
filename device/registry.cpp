#include "device/registry.h"

#include "device/dlpc350/driver.h"
#include "engine/core/text.h"

#include <algorithm>

namespace mb {

const std::vector<DeviceDriver>& allDrivers()
{
    static const std::vector<DeviceDriver> drivers{
        dlpc350::driver(),
    };
    return drivers;
}

const DeviceDriver& findDriver(const QString& chipsetId)
{
    const Chipset& chipset = findChipset(chipsetId);
    const auto found = std::ranges::find(allDrivers(), chipset.id, &DeviceDriver::chipsetId);
    if (found == allDrivers().end())
        throw InputError(fill(Tr::tr("There is no driver for the %1."), chipset.name));
    return *found;
}

std::vector<FoundDevice> findHardware()
{
    std::vector<FoundDevice> found;
    for (const DeviceDriver& driver : allDrivers()) {
        if (driver.find)
            std::ranges::copy(driver.find(), std::back_inserter(found));
    }
    return found;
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

} // namespace mb
