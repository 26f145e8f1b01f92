#include "device/transport/traffic_log.h"

#include "device/transport/transport.h"
#include "engine/core/files.h"
#include "engine/core/text.h"

#include <QFile>
#include <spdlog/logger.h>
#include <spdlog/sinks/rotating_file_sink.h>

namespace mb {

QString TrafficEntry::line() const
{
    QString written = QDateTime::fromMSecsSinceEpoch(timeMs).toString("HH:mm:ss.zzz  ") + text;
    if (!warning.isEmpty())
        written += Tr::tr("  Warning: ") + warning;
    if (!sent.isEmpty())
        written += "  > " + QString::fromLatin1(sent.toHex(' '));
    if (!received.isEmpty())
        written += "  < " + QString::fromLatin1(received.toHex(' '));
    return written;
}

void TrafficLog::record(TrafficEntry& entry, const std::function<void()>& exchange)
{
    try {
        exchange();
    } catch (const LinkError& error) {
        entry.text += ": " + error.message();
        entry.failed = true;
        add(entry);
        throw;
    }
    add(entry);
}

void TrafficLog::add(TrafficEntry entry)
{
    const std::scoped_lock lock(m_mutex);
    if (m_file)
        m_file(entry);
    if (m_other)
        m_other->add(entry);
    if (m_entries.size() == capacity)
        m_entries.pop_front();
    m_entries.push_back(std::move(entry));
    ++m_added;
    if (m_listener && !std::exchange(m_announced, true))
        m_listener();
}

std::vector<TrafficEntry> TrafficLog::since(qint64& seen) const
{
    const std::scoped_lock lock(m_mutex);
    const qint64 fresh = std::min<qint64>(m_added - seen, std::ssize(m_entries));
    seen = m_added;
    m_announced = false;
    return {m_entries.end() - fresh, m_entries.end()};
}

QString TrafficLog::text() const
{
    const std::scoped_lock lock(m_mutex);
    QString lines;
    for (const TrafficEntry& entry : m_entries)
        lines += entry.line() + u'\n';
    return lines;
}

void TrafficLog::clear()
{
    const std::scoped_lock lock(m_mutex);
    m_entries.clear();
}

void TrafficLog::setListener(std::function<void()> listener)
{
    const std::scoped_lock lock(m_mutex);
    m_listener = std::move(listener);
    m_announced = false;
}

void TrafficLog::copyToLog(std::shared_ptr<TrafficLog> other)
{
    const std::scoped_lock lock(m_mutex);
    m_other = std::move(other);
}

bool TrafficLog::copyToFile(const QString& path)
{
    try {
        const auto logger = std::make_shared<spdlog::logger>(
            "traffic", std::make_shared<spdlog::sinks::rotating_file_sink_st>(
                           QFile::encodeName(path).toStdString(), 2 * mebibyte, 2));
        logger->set_pattern("%Y-%m-%d %v");
        logger->flush_on(spdlog::level::err);
        const std::scoped_lock lock(m_mutex);
        m_file = [logger](const TrafficEntry& entry) {
            const std::string line = entry.line().toStdString();
            logger->log(entry.failed ? spdlog::level::err : spdlog::level::info, spdlog::string_view_t(line));
        };
        return true;
    } catch (const spdlog::spdlog_ex&) {
        return false;
    }
}

} // namespace mb
