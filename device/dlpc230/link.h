#pragma once

#include "device/dlpc230/protocol.h"
#include "device/registry.h"

namespace mb::dlpc230 {

/// Frames with their tags and CRCs, over either port.
class FrameLink {
public:
    /// Fills in the unit's address.
    FrameLink(DeviceUri& unit, const DeviceContext& context);

    Transport& transport() { return m_spi ? static_cast<Transport&>(*m_spi) : *m_i2c; }

    CommandValues shortStatus();
    /// The status once the main application can take `command`. Throws DeviceError if it never can.
    CommandValues awaitReady(const CommandSpec& command);
    /// Returns when the status reports this very command as done.
    void write(const CommandSpec& command, const CommandValues& values);
    CommandValues read(const CommandSpec& command);

private:
    QByteArray exchange(const CommandSpec& command, const QByteArray& data, qsizetype replyBytes);
    /// The data of the frame that begins `reply`, which must answer the last frame sent.
    [[nodiscard]] QByteArray answerData(const CommandSpec& command, const QByteArray& reply) const;

    std::unique_ptr<I2cTransport> m_i2c;
    std::unique_ptr<SpiTransport> m_spi;
    std::shared_ptr<TrafficLog> m_log;
    int m_tag = 0;
    bool m_hasWritten = false;
};

/// Throws DeviceError if the short status reports an emergency shutdown.
void requireNoShutdown(const CommandValues& status);

} // namespace mb::dlpc230
