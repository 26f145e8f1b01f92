#pragma once

#include "device/transport/transport.h"

#include <functional>
#include <memory>

namespace mb {

/// Bytes to and from an emulator, in this process or behind a socket.
class StreamTransport : public Transport {
public:
    virtual void write(const QByteArray& bytes) = 0;
    /// Exactly `count` bytes, or nothing if they did not come in time.
    virtual std::optional<QByteArray> read(qsizetype count, Milliseconds limit) = 0;
};

/// An emulator's end of one connection. It removes the whole requests from `inbox` and returns their answers.
/// It throws LinkError to hang up.
using Conversation = std::function<QByteArray(QByteArray& inbox)>;

/// Bare reports, one after the other.
std::unique_ptr<ReportTransport> reportsOver(std::unique_ptr<StreamTransport> stream);

/// I2C transfers as a letter, a 16-bit count and, for a write, the bytes. The answer to a write is one byte,
/// 1 for an acknowledge; the answer to a read is the bytes.
inline constexpr char i2cWriteLetter = 'W';
inline constexpr char i2cReadLetter = 'R';
std::unique_ptr<I2cTransport> i2cOver(std::unique_ptr<StreamTransport> stream);

struct I2cRequest {
    bool writes = false;
    QByteArray bytes;        ///< of a write
    qsizetype readCount = 0; ///< of a read
};

/// An emulator's side of the same: removes the first transfer from `inbox`, if the whole of it is there.
/// Throws LinkError for a wrong letter.
std::optional<I2cRequest> takeI2cRequest(QByteArray& inbox);

/// Talks to an emulator in this process. `begin` is called for each connection; `wait` passes its time.
std::unique_ptr<StreamTransport> openLoopback(std::function<Conversation()> begin,
                                              std::function<void(Milliseconds)> wait);

} // namespace mb
