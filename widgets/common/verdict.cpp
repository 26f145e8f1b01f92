#include "widgets/common/verdict.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QRegularExpression>

namespace mb {
namespace {

constexpr int verdictIconSize = 16;

/// A label wraps at spaces, slashes and hyphens only, and would cut off a long file name that has none.
QString withBreaksInLongWords(QString text)
{
    static const QRegularExpression longRun(R"(([^\s/-]{32})(?=[^\s/-]))");
    return text.replace(longRun, "\\1\u200B");
}

} // namespace

Verdict verdictOf(Severity severity)
{
    if (severity == Severity::Note)
        return Verdict::Neutral;
    return severity == Severity::Error ? Verdict::Bad : Verdict::Caution;
}

Verdict verdictOf(const Findings& findings)
{
    if (hasErrors(findings))
        return Verdict::Bad;
    return count(findings, Severity::Warning) > 0 ? Verdict::Caution : Verdict::Good;
}

QColor verdictColor(Verdict verdict)
{
    constexpr std::array<QRgb, 4> onLight{0x2F6FB3, 0x1B7F3B, 0xA86400, 0xC62828};
    constexpr std::array<QRgb, 4> onDark{0x7AB4F0, 0x5CC77F, 0xF0B040, 0xFF7A70};
    return {(isDarkTheme() ? onDark : onLight).at(static_cast<std::size_t>(verdict))};
}

QIcon verdictIcon(Verdict verdict)
{
    constexpr std::array names{"note", "good", "caution", "bad"};
    return themedIcon(names.at(static_cast<std::size_t>(verdict)),
                      [verdict] { return verdictColor(verdict); });
}

VerdictLabel::VerdictLabel(bool wordWrap, QWidget* parent) : QWidget(parent), m_label(plainLabel())
{
    m_label->setWordWrap(wordWrap);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(verdictIconSize + 5, 0, 0, 0);
    layout->addWidget(m_label);
}

void VerdictLabel::set(Verdict verdict, const QString& text)
{
    m_verdict = verdict;
    m_text = text;
    m_label->setText(m_label->wordWrap() ? withBreaksInLongWords(text) : text);
    update();
}

QString VerdictLabel::text() const
{
    return m_text;
}

void VerdictLabel::paintEvent(QPaintEvent* /*event*/)
{
    if (text().isEmpty())
        return;
    QPainter painter(this);
    verdictIcon(m_verdict).paint(&painter, 0, (height() - verdictIconSize) / 2, verdictIconSize,
                                 verdictIconSize);
}

} // namespace mb
