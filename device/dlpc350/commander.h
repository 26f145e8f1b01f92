#pragma once

#include "device/dlpc350/channel.h"

namespace mb::dlpc350 {

/// Sends single commands: checks their values, logs them and decodes the answers.
class Commander {
public:
    Commander(std::unique_ptr<Channel> channel, std::shared_ptr<TrafficLog> log);

    /// Throws InputError, and sends nothing, if a value is out of range.
    void write(Code code, const CommandValues& values = {}, const Patience& patience = {});
    CommandValues read(Code code, const CommandValues& selector = {}, const Patience& patience = {});
    /// For replies that are `count` plain bytes.
    QByteArray readData(Code code, qsizetype count, const CommandValues& selector = {});
    /// Nothing if the device refuses, as old firmware does with newer commands.
    std::optional<CommandValues> readIfKnown(Code code, const CommandValues& selector = {});

    /// Writes a setting that takes time, and returns once it reads back.
    void settle(Code code, const CommandValues& values);
    /// Asks until `done`, at growing intervals; false if `limit` passed first.
    bool poll(Milliseconds limit, const std::function<bool()>& done);

    [[nodiscard]] Channel& channel() { return *m_channel; }
    /// Grows with each write that was tried, but for those that only open a table to read it.
    [[nodiscard]] qint64 changeCount() const { return m_changeCount; }

private:
    QByteArray exchange(const CommandSpec& command, const QByteArray& payload,
                        std::optional<qsizetype> replyBytes, const Patience& patience);

    std::unique_ptr<Channel> m_channel;
    std::shared_ptr<TrafficLog> m_log;
    qint64 m_changeCount = 0;
};

} // namespace mb::dlpc350
