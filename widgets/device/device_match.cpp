#include "widgets/device/device_match.h"

#include "engine/workflow/assessment.h"

namespace mb {

DeviceMatch::DeviceMatch(Document& document) : m_document(document)
{
    connect(&document, &Document::projectChanged, this, &DeviceMatch::changed);
    connect(&document, &Document::compiled, this, &DeviceMatch::compare);
    connect(&m_job, &Job::failed, this, [this](const QString& reason) { settle(std::nullopt, reason); });
}

bool DeviceMatch::isPending() const
{
    return m_expectsHoldings || (m_holdings && (m_isComparing || m_document.isCompiling()));
}

void DeviceMatch::expectHoldings()
{
    if (!std::exchange(m_expectsHoldings, true))
        emit changed();
}

void DeviceMatch::setHoldings(Holdings holdings)
{
    m_holdings = std::move(holdings);
    m_expectsHoldings = false;
    compare();
}

void DeviceMatch::forget(const QString& reason)
{
    m_job.cancel();
    m_holdings = nullptr;
    m_expectsHoldings = false;
    settle(std::nullopt, reason);
}

void DeviceMatch::compare()
{
    if (!m_holdings || m_document.isCompiling())
        return;
    if (m_document.playback().mirrors.isEmpty()) {
        m_job.cancel();
        settle(std::nullopt, tr("The project cannot be compiled. Problems says why."));
        return;
    }
    m_isComparing = true;
    m_job.start(
        [this, holdings = m_holdings, assessment = m_document.assessment()](const Progress&) -> Job::Then {
            return [this, comparison = holdings(assessment->project, assessment->compilation)] {
                settle(comparison, {});
            };
        });
}

void DeviceMatch::settle(std::optional<Comparison> comparison, const QString& whyUnknown)
{
    m_isComparing = false;
    m_comparison = std::move(comparison);
    m_whyUnknown = whyUnknown;
    emit changed();
}

} // namespace mb
