#pragma once

#include "device/dlpc350/emulator/firmware_model.h"
#include "device/dlpc350/emulator/nor_flash.h"
#include "device/faults.h"

namespace mb::dlpc350 {

class BootloaderModel {
public:
    BootloaderModel(NorFlash& flash, const Faults& faults) : m_flash(flash), m_faults(faults) {}

    /// False for a nack.
    bool write(const Request& request);
    Answer read(const Request& request);

private:
    NorFlash& m_flash;
    const Faults& m_faults;
    qint64 m_address = 0;
    qint64 m_count = 0;
    qint64 m_written = 0;
    std::uint32_t m_checksum = 0;
    bool m_busy = false; ///< for one query after an erase or a checksum, so that hosts must poll
};

} // namespace mb::dlpc350
