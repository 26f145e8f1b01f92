#pragma once

#include "engine/core/error.h"

#include <QByteArray>

#include <chrono>
#include <functional>
#include <optional>

namespace mb {

using Milliseconds = std::chrono::milliseconds;

enum class LinkFailure { Absent, NoPermission, Busy, Unplugged, TimedOut, Refused, Garbled };

/// A DeviceError whose cause a caller can act on.
class LinkError : public DeviceError {
public:
    LinkError(LinkFailure failure, const QString& message) : DeviceError(message), m_failure(failure) {}

    [[nodiscard]] LinkFailure failure() const { return m_failure; }

private:
    LinkFailure m_failure;
};

/// Why `path` could not be opened, from the errno of the attempt.
LinkError openFailure(const QString& path, int errorNumber);
LinkError unpluggedFailure(const QString& path);

/// A way to a device. One thread at a time uses it, no call blocks for ever, and failures are LinkErrors.
class Transport {
public:
    Transport() = default;
    Q_DISABLE_COPY_MOVE(Transport)
    virtual ~Transport() = default;

    /// Gives the device time. Drivers wait only through this, so that an emulator can skip the wait.
    virtual void pause(Milliseconds time);
    /// Asks until `done`, at growing intervals; false if `limit` passed first.
    bool poll(Milliseconds limit, const std::function<bool()>& done);
    /// Finds the same unit again after it was told to restart.
    virtual void reconnect(Milliseconds /*limit*/) {}
    /// False once the device is known to have gone. It causes no traffic.
    [[nodiscard]] virtual bool isPresent() { return true; }
};

inline constexpr qsizetype reportBytes = 64;

/// USB HID reports of `reportBytes` each, without a report id.
class ReportTransport : public Transport {
public:
    virtual void write(const QByteArray& report) = 0;
    /// Nothing if no report came in time.
    virtual std::optional<QByteArray> read(Milliseconds limit) = 0;
};

/// One target on an I2C bus. Each call is a whole transfer, from start to stop.
class I2cTransport : public Transport {
public:
    virtual void write(const QByteArray& bytes) = 0;
    virtual QByteArray read(qsizetype count) = 0;
    /// How long the target may hold the clock low from now on, where the host sets the time limit.
    virtual void allowClockStretch(Milliseconds /*time*/) {}
};

class SpiTransport : public Transport {
public:
    /// One chip-select period. As many bytes come back as go out.
    virtual QByteArray exchange(const QByteArray& bytes) = 0;
};

} // namespace mb
