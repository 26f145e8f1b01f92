#pragma once

#include "engine/core/names.h"

#include <optional>

namespace mb {

enum class Bus { Emulator, Usb, I2c, Spi, Socket, I2cSocket };

inline constexpr Names<Bus, 6> busNames{{{Bus::Emulator, "emulator"},
                                         {Bus::Usb, "usb"},
                                         {Bus::I2c, "i2c"},
                                         {Bus::Spi, "spi"},
                                         {Bus::Socket, "socket"},
                                         {Bus::I2cSocket, "i2c-socket"}}};

/// Where a device is: emulator, usb[:PATH], i2c:/dev/i2c-N[@ADDR], spi:/dev/spidevN.M, socket:PATH, or
/// i2c-socket:PATH for I2C transfers to a controller whose socket otherwise carries USB reports.
struct DeviceUri {
    Bus bus = Bus::Emulator;
    QString path;
    std::optional<int> address; ///< 7 bits; the controller's usual one if absent

    /// Throws InputError.
    static DeviceUri parse(const QString& text);
    [[nodiscard]] QString text() const;
    [[nodiscard]] bool isSocket() const { return bus == Bus::Socket || bus == Bus::I2cSocket; }

    bool operator==(const DeviceUri&) const = default;
};

} // namespace mb
