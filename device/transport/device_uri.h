#pragma once

#include "engine/core/names.h"

#include <optional>

namespace mb {

enum class Bus { Emulator, Usb, I2c, Spi, Socket };

inline constexpr Names<Bus, 5> busNames{{{Bus::Emulator, "emulator"},
                                         {Bus::Usb, "usb"},
                                         {Bus::I2c, "i2c"},
                                         {Bus::Spi, "spi"},
                                         {Bus::Socket, "socket"}}};

/// Where a device is: emulator, usb[:PATH], i2c:/dev/i2c-N[@ADDR], spi:/dev/spidevN.M or socket:PATH.
struct DeviceUri {
    Bus bus = Bus::Emulator;
    QString path;
    std::optional<int> address; ///< 7 bits; the controller's usual one if absent

    /// Throws InputError.
    static DeviceUri parse(const QString& text);
    [[nodiscard]] QString text() const;
    [[nodiscard]] bool isHardware() const { return bus != Bus::Emulator && bus != Bus::Socket; }

    bool operator==(const DeviceUri&) const = default;
};

} // namespace mb
