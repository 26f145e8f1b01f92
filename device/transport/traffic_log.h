#pragma once

#include <QByteArray>
#include <QDateTime>

#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

namespace mb {

/// One command and its answer.
struct TrafficEntry {
    QString text; ///< decoded: "write run_state state=start"
    QByteArray sent;
    QByteArray received;
    bool failed = false;
    QString warning; ///< an emulator's, about a request that the controller takes although it is unwise
    qint64 timeMs = QDateTime::currentMSecsSinceEpoch();

    /// Time, text and bytes on one line.
    [[nodiscard]] QString line() const;
};

/// The newest traffic with devices. Safe to use from any thread.
class TrafficLog {
public:
    static constexpr std::size_t capacity = 20000;

    void add(TrafficEntry entry);
    /// Runs `exchange`, which fills in `entry`, and adds that, also if it throws a LinkError.
    void record(TrafficEntry& entry, const std::function<void()>& exchange);
    /// The entries still held that came after the first `seen`, which is then brought up to date.
    [[nodiscard]] std::vector<TrafficEntry> since(qint64& seen) const;
    [[nodiscard]] QString text() const;
    void clear();

    /// Called on the adding thread for the first entry after each since(). It must not use the log.
    void setListener(std::function<void()> listener);
    /// Also appends every entry to a file that rotates at 2 MiB. False if it cannot be written.
    bool copyToFile(const QString& path);
    /// Also adds every entry to `other`, which thus joins the traffic of several logs.
    void copyToLog(std::shared_ptr<TrafficLog> other);

private:
    mutable std::mutex m_mutex;
    std::deque<TrafficEntry> m_entries;
    qint64 m_added = 0;
    mutable bool m_announced = false;
    std::function<void()> m_listener;
    std::function<void(const TrafficEntry&)> m_file;
    std::shared_ptr<TrafficLog> m_other;
};

} // namespace mb
