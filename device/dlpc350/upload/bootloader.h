#pragma once

#include "device/dlpc350/commander.h"
#include "device/dlpc350/upload/flash_parts.h"

namespace mb::dlpc350 {

/// The flash operations of a device that is in its bootloader. None of them reaches the bootloader's sectors.
class Bootloader {
public:
    explicit Bootloader(Commander& commander) : m_commander(commander) {}

    /// Also tells the bootloader how to drive the part. Throws DeviceError for one that is not listed.
    const FlashPart& identifyFlash();
    void erase(qint64 offset);
    /// Into erased flash.
    void program(qint64 offset, QByteArrayView bytes);
    std::uint32_t checksum(qint64 offset, qint64 bytes);

private:
    void setAddress(qint64 offset);
    CommandValues query(FlashQuery subject);
    void awaitFlash();

    Commander& m_commander;
};

} // namespace mb::dlpc350
