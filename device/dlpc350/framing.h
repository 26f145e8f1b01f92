#pragma once

#include <QByteArray>

#include <cstdint>

namespace mb::dlpc350 {

inline constexpr qsizetype headerBytes = 4;
inline constexpr qsizetype longestMessageBody = 512;
/// Over I2C, the application tells a write from a read by this bit of the sub-address.
inline constexpr int i2cWriteBit = 0x80;
inline constexpr int i2cReadyBit = 0x01;
inline constexpr int i2cErrorBit = 0x02;
/// Set in the first byte of every answer of the bootloader, and never in the application's status byte.
inline constexpr int i2cBootloaderBit = 0x80;
inline constexpr qsizetype i2cBootloaderAnswerBytes = 12;
/// The bootloader takes three bytes of an address or a count by their commands, and the fourth by these.
inline constexpr int i2cAddressTopByte = 0x32;
inline constexpr int i2cCountTopByte = 0x33;

/// The start of a USB message, in either direction.
struct MessageHeader {
    bool read = false;
    bool replyWanted = false;
    bool failed = false;
    std::uint8_t destination = 0;
    std::uint8_t sequence = 0;
    qsizetype length = 0; ///< of the body: a request's code and payload, or a reply's data
};

/// The caller has checked that there are `headerBytes`.
MessageHeader readMessageHeader(const QByteArray& report);
/// Header and body end to end. The header's length is taken from the body.
QByteArray messageBytes(const MessageHeader& header, const QByteArray& body);
/// Padded with zeros to a whole number of reports.
QByteArray paddedToReports(const QByteArray& message);

} // namespace mb::dlpc350
