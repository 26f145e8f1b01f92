#include "widgets/shell/problems_view.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QHeaderView>
#include <QPainter>
#include <QPushButton>

namespace mb {
namespace {

enum ProblemColumn { SeverityColumn, MessageColumn, FixColumn, SourceColumn };

QString severityWord(Severity severity)
{
    if (severity == Severity::Error)
        return ProblemsView::tr("Error");
    return severity == Severity::Warning ? ProblemsView::tr("Warning") : ProblemsView::tr("Note");
}

bool readsTheSame(const Finding& left, const Finding& right)
{
    return left.severity == right.severity && left.message == right.message &&
           left.fix.has_value() == right.fix.has_value() &&
           (!left.fix || left.fix->label == right.fix->label);
}

} // namespace

ProblemsView::ProblemsView(Workbench& workbench) : m_workbench(workbench)
{
    setObjectName("problems");
    setAccessibleName(tr("Problems"));
    setWhatsThis(tr("The rules that the project breaks. Click one to go to its field."));
    setColumnCount(4);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setWordWrap(true);
    setFrameShape(QFrame::NoFrame);
    setVerticalScrollMode(ScrollPerPixel);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(MessageColumn, QHeaderView::Stretch);
    header()->setSectionResizeMode(SourceColumn, QHeaderView::Fixed);
    header()->resizeSection(SourceColumn, 280);
    // Wrapped rows need new heights when the room for their text changes.
    connect(header(), &QHeaderView::sectionResized, this, [this] { scheduleDelayedItemsLayout(); });

    const auto reveal = [this](QTreeWidgetItem* item) {
        const Field field = m_findings.at(indexOfTopLevelItem(item)).field;
        emit m_workbench.revealRequested(field);
    };
    connect(this, &QTreeWidget::itemClicked, this, reveal);
    connect(this, &QTreeWidget::itemActivated, this, reveal);
    connect(&workbench.document(), &Document::findingsChanged, this, &ProblemsView::refresh);
}

void ProblemsView::refresh()
{
    const Findings shown = std::exchange(m_findings, m_workbench.document().findings());
    if (std::ranges::equal(shown, m_findings, readsTheSame))
        return;
    clear();
    for (const Finding& finding : m_findings)
        addFinding(finding);
    const int problems = count(m_findings, Severity::Error) + count(m_findings, Severity::Warning);
    emit titleChanged(problems == 0 ? tr("Problems") : fill(tr("Problems (%1)"), problems));
}

void ProblemsView::addFinding(const Finding& finding)
{
    const int row = topLevelItemCount();
    const QString source = finding.estimated ? fill(tr("Estimated. %1"), finding.source) : finding.source;
    auto* item = new QTreeWidgetItem(this, {severityWord(finding.severity), finding.message, {}, source});
    item->setIcon(SeverityColumn, verdictIcon(verdictOf(finding.severity)));
    item->setToolTip(MessageColumn, toolTipText(finding.message + "\n" + finding.code));
    item->setToolTip(SourceColumn, toolTipText(source));
    item->setForeground(SourceColumn, QColor(0x80858D));
    if (finding.fix) {
        QPushButton* fix = button("fix:" + finding.code, QString(finding.fix->label).replace("&", "&&"),
                                  tr("Apply this fix. It can be undone."), [this, row] { applyFix(row); });
        setItemWidget(item, FixColumn, fix);
    }
}

void ProblemsView::applyFix(int row)
{
    // While patterns are being read, the findings still speak of the rows as they were.
    if (m_workbench.document().isCompiling() || row >= std::ssize(m_findings) || !m_findings[row].fix)
        return;
    const Fix fix = *m_findings[row].fix;
    m_workbench.attempt([&] { m_workbench.document().edit(fix.label, fix.apply); });
}

void ProblemsView::paintEvent(QPaintEvent* event)
{
    QTreeWidget::paintEvent(event);
    if (!m_findings.empty())
        return;
    QPainter painter(viewport());
    painter.setPen(mutedTextColor());
    painter.drawText(viewport()->rect(), Qt::AlignCenter,
                     tr("No rule is broken. Problems appear here as you type, each with its fix."));
}

} // namespace mb
