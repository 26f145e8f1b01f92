#pragma once

#include "device/dlpc350/commands.h"
#include "device/transport/traffic_log.h"
#include "device/transport/transport.h"

#include <memory>

namespace mb::dlpc350 {

/// How long an answer may take.
struct Patience {
    Milliseconds limit{2000};
    /// Called now and then during the wait, to show progress. It may throw Cancelled, and may be null.
    std::function<void()> meanwhile;
};

/// Carries payloads in the framing of one bus. Each call notes its bytes in `traffic`, and throws LinkError.
/// Before its first command, and again after a failure, it ends any message that was left half sent.
class Channel {
public:
    Channel() = default;
    Q_DISABLE_COPY_MOVE(Channel)
    virtual ~Channel() = default;

    virtual void write(const CommandSpec& command, const QByteArray& payload, const Patience& patience,
                       TrafficEntry& traffic) = 0;
    /// `expectedBytes` is the length of a full answer.
    virtual QByteArray read(const CommandSpec& command, const QByteArray& selector, qsizetype expectedBytes,
                            const Patience& patience, TrafficEntry& traffic) = 0;
    /// Waits for the device after a command that restarts it.
    virtual void reconnect() = 0;

    [[nodiscard]] virtual bool carries(const CommandSpec& command) const = 0;
    [[nodiscard]] virtual bool isI2c() const = 0;
    [[nodiscard]] virtual Transport& transport() = 0;
};

std::unique_ptr<Channel> usbChannel(std::unique_ptr<ReportTransport> transport);
std::unique_ptr<Channel> i2cChannel(std::unique_ptr<I2cTransport> transport);

LinkError refusedCommand(const CommandSpec& command);
LinkError unansweredCommand(const CommandSpec& command);
LinkError garbledAnswer(const CommandSpec& command);

} // namespace mb::dlpc350
