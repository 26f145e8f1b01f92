#include "widgets/device/embedded_emulator.h"

namespace mb {

EmbeddedEmulator::EmbeddedEmulator(const DeviceDriver& driver) : m_emulator(driver.makeEmulator({}))
{
    m_silence.setSingleShot(true);
    m_silence.setInterval(std::chrono::seconds(1));
    connect(&m_silence, &QTimer::timeout, this, &EmbeddedEmulator::clientsFellSilent);
    m_emulator->setListener([this] {
        ++m_changeCount;
        if (m_isChangeAnnounced.exchange(true))
            return;
        QMetaObject::invokeMethod(
            this,
            [this] {
                m_isChangeAnnounced = false;
                emit changed();
            },
            Qt::QueuedConnection);
    });
}

EmbeddedEmulator::~EmbeddedEmulator()
{
    m_emulator->setListener({});
}

Conversation EmbeddedEmulator::serveClient(const std::shared_ptr<TrafficLog>& log)
{
    return [this, converse = m_emulator->connect(log)](QByteArray& inbox) {
        const qint64 changesBefore = m_changeCount;
        QByteArray answer = converse(inbox);
        if (m_changeCount != changesBefore)
            m_hasClientWritten = true;
        if (!m_isTrafficAnnounced.exchange(true))
            QMetaObject::invokeMethod(this, &EmbeddedEmulator::noteClientTraffic, Qt::QueuedConnection);
        return answer;
    };
}

void EmbeddedEmulator::noteClientTraffic()
{
    m_isTrafficAnnounced = false;
    const bool hasWritten = m_hasClientWritten.exchange(false);
    if (hasWritten || m_silence.isActive())
        m_silence.start();
    if (hasWritten)
        emit clientWrote();
}

} // namespace mb
