#pragma once

#include "device/bus_emulator.h"
#include "device/dlpc230/protocol.h"

namespace mb::dlpc230 {

/// A DLPC23x-Q1 with its check-byte pin set to CRC. It starts in standby.
class Dlpc230Emulator : public BusEmulator {
public:
    Dlpc230Emulator();

    /// One chip-select period. The reply trails the request by one byte.
    QByteArray spiExchange(const QByteArray& bytes);
    /// High from an emergency shutdown until a power cycle.
    [[nodiscard]] bool hostIrq() const;
    /// For this long after each write, the short status stays as it was, as while a command is queued.
    void setQueueTime(Milliseconds time);

protected:
    QByteArray receive(const QByteArray& bytes) override;
    [[nodiscard]] std::optional<Playback> screen(Project fed) const override;
    void changeInput(const QString& name, double value) override;

private:
    void powerOn();
    [[nodiscard]] Mode mode() const;
    [[nodiscard]] QByteArray shortStatus() const;
    bool execute(const CommandSpec& command, const QByteArray& data);

    std::map<Code, CommandValues> m_written;
    std::map<Code, CommandValues> m_inEffect;
    std::optional<QByteArray> m_fetched;
    int m_tag = 0;
    bool m_commandError = false;
    bool m_communicationError = false;
    bool m_shutDown = false;
    Nanoseconds m_busyUntil{0};
    Milliseconds m_queueTime{0};
    Nanoseconds m_queuedUntil{0};
    QByteArray m_statusWhileQueued;
    bool m_hasVsync = true;
    double m_temperatureC = 25;
};

} // namespace mb::dlpc230
