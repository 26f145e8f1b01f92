#pragma once

#include "device/dlpc350/emulator/nor_flash.h"
#include "device/dlpc350/settings.h"

namespace mb::dlpc350 {

/// What a flash image has the firmware do when it starts, and again whenever it wakes.
class StartUp {
public:
    /// With the stock settings where the flash has none.
    explicit StartUp(const NorFlash& flash);

    [[nodiscard]] const Program& program() const { return m_program; }
    /// Those that act before the start-up picture shows.
    [[nodiscard]] Settings earlySettings() const;
    /// Those that act when it has gone, but for the display mode and the tables.
    [[nodiscard]] Settings lateSettings() const;
    /// Zero if the image shows none.
    [[nodiscard]] Nanoseconds pictureTime() const;

private:
    Program m_program;
};

} // namespace mb::dlpc350
