#pragma once

#include "device/comparison.h"
#include "widgets/document/document.h"

namespace mb {

/// Keeps what was last read from the device compared with the project, off the interface thread.
class DeviceMatch : public QObject {
    Q_OBJECT

public:
    explicit DeviceMatch(Document& document);

    /// Nothing while it is not known; whyUnknown() then tells the reason.
    [[nodiscard]] const std::optional<Comparison>& comparison() const { return m_comparison; }
    [[nodiscard]] const QString& whyUnknown() const { return m_whyUnknown; }
    /// Whether comparison() lags behind the project or the device.
    [[nodiscard]] bool isPending() const;

    /// The device may have changed, and setHoldings() or forget() will follow.
    void expectHoldings();
    void setHoldings(Holdings holdings);
    void forget(const QString& reason);

signals:
    void changed();

private:
    void compare();
    void settle(std::optional<Comparison> comparison, const QString& whyUnknown);

    Document& m_document;
    Holdings m_holdings;
    std::optional<Comparison> m_comparison;
    QString m_whyUnknown;
    bool m_expectsHoldings = false;
    bool m_isComparing = false;
    Job m_job;
};

} // namespace mb
