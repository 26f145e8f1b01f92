#include "device/transport/device_uri.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/core/units.h"

namespace mb {
namespace {

int parseI2cAddress(const QString& text)
{
    // The addresses outside this range are reserved by the I2C specification.
    constexpr int lowest = 0x08;
    constexpr int highest = 0x77;
    bool valid = false;
    const int address = text.toInt(&valid, text.startsWith("0x", Qt::CaseInsensitive) ? 16 : 10);
    if (!valid || address < lowest || address > highest) {
        throw InputError(fill(Tr::tr("%1 is not a 7-bit I2C address, from %2 to %3."), quoted(text),
                              formatHex(lowest), formatHex(highest)));
    }
    return address;
}

} // namespace

DeviceUri DeviceUri::parse(const QString& text)
{
    const QString trimmed = text.trimmed();
    const auto bus = valueNamed(busNames, trimmed.section(u':', 0, 0));
    DeviceUri uri{.bus = bus.value_or(Bus::Emulator), .path = trimmed.section(u':', 1)};
    if (uri.bus == Bus::I2c && uri.path.contains(u'@')) {
        uri.address = parseI2cAddress(uri.path.section(u'@', -1));
        uri.path = uri.path.section(u'@', 0, -2);
    }
    if (!bus || (uri.bus != Bus::Usb && uri.path.isEmpty() != (uri.bus == Bus::Emulator))) {
        throw InputError(
            fill(Tr::tr("%1 does not name a device. Write emulator, usb, usb:PATH, "
                        "i2c:/dev/i2c-N[@ADDR], spi:/dev/spidevN.M, socket:PATH or i2c-socket:PATH."),
                 quoted(text)));
    }
    return uri;
}

QString DeviceUri::text() const
{
    QString written = nameOf(busNames, bus);
    if (!path.isEmpty())
        written += u':' + path;
    if (address)
        written += u'@' + formatHex(*address);
    return written;
}

} // namespace mb
