#pragma once

#include "device/dlpc350/commander.h"
#include "device/dlpc350/upload/flash_parts.h"

namespace mb::dlpc350 {

/// The flash operations of a device that is in its bootloader. Nothing below `bootloaderBytes` is ever
/// given as the address of an erase or a write.
class Bootloader {
public:
    /// `meanwhile` is called now and then while the flash is busy. It may throw Cancelled.
    Bootloader(Commander& commander, std::function<void()> meanwhile);

    FlashId readId();
    /// Tells the bootloader how to drive the chip.
    void selectAlgorithm(const FlashPart& part);
    /// The erase block that holds the offset, whatever its size.
    void erase(qint64 offset);
    /// It can only clear bits. The offset is a multiple of four.
    void program(qint64 offset, QByteArrayView bytes);
    std::uint32_t checksum(qint64 offset, qint64 bytes);

private:
    void aimWriteAt(qint64 offset);
    CommandValues query(FlashQuery subject);
    void awaitFlash();

    Commander& m_commander;
    Patience m_patience;
};

} // namespace mb::dlpc350
