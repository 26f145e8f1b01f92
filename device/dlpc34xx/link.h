#pragma once

#include "device/dlpc34xx/commands.h"
#include "device/transport/traffic_log.h"
#include "device/transport/transport.h"

namespace mb::dlpc34xx {

/// No source gives the time of an erase, so this limit is ours.
inline constexpr std::chrono::minutes eraseLimit(3);

/// Sends single commands and logs them. A write gets no answer, so checked() asks how it went.
class Link {
public:
    Link(std::unique_ptr<I2cTransport> transport, std::shared_ptr<TrafficLog> log);

    /// Writes `bytes`, then reads `replyBytes`.
    QByteArray transfer(const QByteArray& bytes, qsizetype replyBytes);
    void write(Code code, const CommandValues& values = {});
    /// `dataBytes` is for the replies that are plain bytes.
    CommandValues read(Code code, const CommandValues& selector = {}, qsizetype dataBytes = 0);

    /// The reply in everyday units.
    QString readMeaning(Code code) { return specOf(code).meaning(read(code)); }

    /// Throws LinkError, naming `code`, if the controller refused what `send` wrote.
    void checked(Code code, const std::function<void()>& send);
    void writeChecked(Code code, const CommandValues& values = {});

    [[nodiscard]] Transport& transport() { return *m_transport; }

private:
    std::unique_ptr<I2cTransport> m_transport;
    std::shared_ptr<TrafficLog> m_log;
    Milliseconds m_lastWorkTime{0};
};

/// The names of the flags that are set and end in one of `endings`, as words.
QStringList raisedFlags(const CommandSpec& command, const CommandValues& values,
                        const QStringList& endings = {QString()});

} // namespace mb::dlpc34xx
