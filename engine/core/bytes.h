#pragma once

#include <QByteArray>
#include <QByteArrayView>

#include <cstdint>

namespace mb {

/// The unsigned number in `size` bytes (1 to 4) at `offset`. The caller has checked the bounds.
inline std::uint32_t readLittleEndian(QByteArrayView bytes, qsizetype offset, int size)
{
    std::uint32_t value = 0;
    for (int i = size - 1; i >= 0; --i)
        value = value << 8 | static_cast<std::uint8_t>(bytes[offset + i]);
    return value;
}

/// Overwrites `size` bytes (1 to 4) at `offset`. The caller has checked the bounds.
inline void writeLittleEndian(QByteArray& bytes, qsizetype offset, int size, std::uint32_t value)
{
    for (int i = 0; i < size; ++i)
        bytes[offset + i] = static_cast<char>(value >> (8 * i));
}

inline void appendLittleEndian(QByteArray& bytes, int size, std::uint32_t value)
{
    bytes.resize(bytes.size() + size);
    writeLittleEndian(bytes, bytes.size() - size, size, value);
}

} // namespace mb
