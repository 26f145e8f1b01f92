#pragma once

#include "device/dlpc350/upload/flash_parts.h"

#include <QByteArray>

namespace mb::dlpc350 {

/// A flash chip. Erasing sets a sector to 0xFF, writing can only clear bits, and addresses beyond its end
/// wrap round. Nothing protects the bootloader.
class NorFlash {
public:
    NorFlash(const QByteArray& image, FlashPart part);

    [[nodiscard]] const FlashPart& part() const { return m_part; }
    /// From offset 0. Whatever lies beyond them is erased.
    [[nodiscard]] const QByteArray& bytes() const { return m_bytes; }
    [[nodiscard]] std::uint32_t word(qint64 offset) const;
    [[nodiscard]] std::uint32_t sum(qint64 offset, qint64 count) const;
    [[nodiscard]] Sector sectorAt(qint64 offset) const;
    /// The bootloader's test, which looks at nothing but the flash table.
    [[nodiscard]] bool holdsApplication() const;

    void eraseSectorAt(qint64 offset);
    void program(qint64 offset, QByteArrayView data);

private:
    FlashPart m_part;
    QByteArray m_bytes;
};

} // namespace mb::dlpc350
