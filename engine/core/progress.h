#pragma once

#include <QString>

#include <exception>
#include <functional>
#include <utility>

namespace mb {

/// Unwinds slow work that the user has cancelled.
class Cancelled : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// How slow work reports to whoever waits for it. A default one listens to nothing.
class Progress {
public:
    /// Called from the working thread; returns false to cancel.
    using Listener = std::function<bool(qint64 done, qint64 total, const QString& detail)>;

    Progress() = default;
    explicit Progress(Listener listener) : m_listener(std::move(listener)) {}

    /// Throws Cancelled when the work is no longer wanted, so call it only where stopping is safe.
    void report(qint64 done, qint64 total, const QString& detail = {}) const
    {
        if (m_listener && !m_listener(done, total, detail))
            throw Cancelled();
    }

private:
    Listener m_listener;
};

} // namespace mb
