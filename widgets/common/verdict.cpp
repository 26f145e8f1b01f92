#include "widgets/common/verdict.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>

namespace mb {
namespace {

constexpr int verdictIconSize = 16;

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

VerdictLabel::VerdictLabel(bool wordWrap, QWidget* parent) : QWidget(parent), m_text(plainLabel())
{
    m_text->setWordWrap(wordWrap);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(verdictIconSize + 5, 0, 0, 0);
    layout->addWidget(m_text);
}

void VerdictLabel::set(Verdict verdict, const QString& text)
{
    m_verdict = verdict;
    m_text->setText(text);
    update();
}

QString VerdictLabel::text() const
{
    return m_text->text();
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
