#include "device/dlpc350/driver.h"

#include "device/dlpc350/dlpc350_device.h"
#include "device/dlpc350/emulator/dlpc350_emulator.h"
#include "device/transport/hid.h"
#include "device/transport/unix_socket.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/image_builder.h"

namespace mb::dlpc350 {
namespace {

std::unique_ptr<Device> openDlpc350(const DeviceUri& uri, const DeviceContext& context)
{
    DeviceUri unit = uri;
    std::unique_ptr<Channel> channel;
    if (uri.bus == Bus::Usb) {
        const HidUnit hid = findHidUnit(usbVendor, usbProduct, uri.path);
        unit.path = hid.port;
        channel = usbChannel(openHid(hid));
    } else if (uri.bus == Bus::I2c || uri.bus == Bus::I2cSocket) {
        channel = i2cChannel(openI2c(unit, defaultI2cAddress, context));
    } else {
        channel = usbChannel(
            reportsOver(uri.bus == Bus::Socket ? openSocket(uri.path) : openLoopback(context.emulator)));
    }
    return std::make_unique<Dlpc350Device>(unit, std::move(channel), context.log);
}

std::vector<FoundDevice> findDlpc350Units()
{
    std::vector<FoundDevice> units;
    for (const HidUnit& unit : listHidUnits(usbVendor, usbProduct))
        units.push_back(
            {{Bus::Usb, unit.port}, "dlpc350", fill(Tr::tr("serial %1, %2"), unit.serial, unit.node)});
    return units;
}

std::shared_ptr<Emulator> makeDlpc350Emulator(const QString& flashPath)
{
    return std::make_shared<Dlpc350Emulator>(
        (flashPath.isEmpty() ? generatedBase() : FlashImage::load(flashPath)).bytes());
}

} // namespace

DeviceDriver driver()
{
    return {.chipsetId = "dlpc350",
            .buses = {Bus::Emulator, Bus::Usb, Bus::I2c, Bus::Socket, Bus::I2cSocket},
            .makeEmulator = makeDlpc350Emulator,
            .open = openDlpc350,
            .find = findDlpc350Units,
            .commands = allCommands(),
            .emulatorInterfaces = Interfaces::of<Dlpc350Device>(),
            .hardwareInterfaces = Interfaces::of<Dlpc350Device>(),
            .faults = {"nack", "silence", "slow-mode-change", "slow-start-up", "slow-erase",
                       "validation-busy", "wrong-checksum", "unknown-flash-id", "unplug-after"},
            .emulatorInputs = emulatorInputs()};
}

} // namespace mb::dlpc350
