#pragma once

#include "device/dlpc350/upload/flash_parts.h"

#include <QByteArray>

namespace mb::dlpc350 {

/// The LightCrafter 4500's flash. Erasing sets a sector to 0xFF, and writing can only clear bits.
/// Nothing protects the bootloader.
class NorFlash {
public:
    explicit NorFlash(const QByteArray& image);

    [[nodiscard]] static const FlashPart& part() { return flashParts().front(); }
    /// From offset 0. Whatever lies beyond them is erased.
    [[nodiscard]] const QByteArray& bytes() const { return m_bytes; }
    [[nodiscard]] std::uint32_t word(qint64 offset) const;
    [[nodiscard]] std::uint32_t sum(qint64 offset, qint64 count) const;

    void eraseSectorAt(qint64 offset);
    /// What does not fit is dropped.
    void program(qint64 offset, QByteArrayView data);

private:
    QByteArray m_bytes;
};

} // namespace mb::dlpc350
