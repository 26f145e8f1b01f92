#include "widgets/device/steady_display.h"

namespace mb {

SteadyDisplay::SteadyDisplay(std::function<void(const Indication&)> display) : m_display(std::move(display))
{
    m_retry.setSingleShot(true);
    m_retry.setInterval(std::chrono::milliseconds(50));
    m_retry.callOnTimeout([this] { update(); });
}

void SteadyDisplay::show(const Indication& indication)
{
    m_wanted = indication;
    m_patience.reset();
    update();
}

void SteadyDisplay::showIfItLasts(const Indication& indication)
{
    m_wanted = indication;
    if (!m_patience)
        m_patience.emplace(std::chrono::milliseconds(400));
    update();
}

void SteadyDisplay::update()
{
    constexpr std::size_t mostChangesPerSecond = 3;
    if (m_wanted == m_shown)
        return;
    std::erase_if(m_recentChanges, [](const QDeadlineTimer& change) { return change.hasExpired(); });
    // A new tooltip alone catches no eye, and neither does the first text.
    const bool isSeen =
        !m_shown.text.isEmpty() && (m_wanted.text != m_shown.text || m_wanted.verdict != m_shown.verdict);
    if (isSeen) {
        if (m_recentChanges.size() == mostChangesPerSecond || (m_patience && !m_patience->hasExpired())) {
            if (!m_retry.isActive())
                m_retry.start();
            return;
        }
        m_recentChanges.emplace_back(std::chrono::seconds(1));
    }
    m_shown = m_wanted;
    m_display(m_shown);
}

} // namespace mb
