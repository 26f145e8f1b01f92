#pragma once

#include "device/dlpc350/emulator/firmware_model.h"

namespace mb::dlpc350 {

/// GPIO, PWM, clocks and the I2C master, on an imagined bench: inputs are low, PWM outputs 0 and 2 are wired
/// to capture inputs 0 and 1, and a 256-byte EEPROM answers at 0x50.
class PeripheralModel {
public:
    [[nodiscard]] static bool handles(Code code);
    /// False for a nack.
    bool write(const Request& request);
    Answer read(const Request& request);

private:
    [[nodiscard]] CommandValues setting(Code code, std::uint32_t channel) const;
    [[nodiscard]] CommandValues capture(std::uint32_t channel) const;
    /// Whether the address was acknowledged.
    bool writeEeprom(const CommandValues& transfer);

    std::map<std::pair<Code, std::uint32_t>, CommandValues> m_settings;
    QByteArray m_eeprom{256, '\xFF'};
    std::uint8_t m_eepromPointer = 0;
    bool m_unacknowledged = false;
};

} // namespace mb::dlpc350
