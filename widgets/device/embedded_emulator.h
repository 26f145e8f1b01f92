#pragma once

#include "device/registry.h"
#include <QObject>
#include <QTimer>
#include <atomic>

namespace mb {

/// The window's own emulator, and the watch on what happens to it apart from the session's traffic.
class EmbeddedEmulator : public QObject {
    Q_OBJECT

public:
    explicit EmbeddedEmulator(const DeviceDriver& driver);
    ~EmbeddedEmulator() override;

    [[nodiscard]] const std::shared_ptr<Emulator>& emulator() const { return m_emulator; }
    /// For a client of its socket. Any thread may ask for one, which must end before this object does.
    [[nodiscard]] Conversation serveClient(const std::shared_ptr<TrafficLog>& log);

signals:
    /// What it shows may have changed, by anyone's doing.
    void changed();
    void clientWrote();
    /// Clients have written, and then sent nothing for a second.
    void clientsFellSilent();

private:
    void noteClientTraffic();

    std::shared_ptr<Emulator> m_emulator;
    std::atomic<qint64> m_changeCount = 0;
    std::atomic<bool> m_isChangeAnnounced = false;
    std::atomic<bool> m_isTrafficAnnounced = false;
    std::atomic<bool> m_hasClientWritten = false;
    QTimer m_silence;
};

} // namespace mb
