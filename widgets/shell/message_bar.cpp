#include "widgets/shell/message_bar.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/message_room.h"
#include "widgets/shell/problems_view.h"

#include <QBoxLayout>
#include <QDockWidget>
#include <QPushButton>
#include <QToolButton>

namespace mb {
namespace {

/// Of the gravest findings, the first that has a fix, or else the first.
std::optional<Finding> findingToLeadWith(const Findings& findings)
{
    const auto leadsLess = [](const Finding& left, const Finding& right) {
        return left.severity != right.severity ? left.severity < right.severity : !left.fix && right.fix;
    };
    const auto worst = std::ranges::max_element(findings, leadsLess);
    return worst == findings.end() ? std::nullopt : std::optional(*worst);
}

} // namespace

MessageBar::MessageBar(Workbench& workbench, QDockWidget* problems, QDockWidget* log)
    : QToolBar(tr("Problems and Log")), m_workbench(workbench), m_problems(problems),
      m_summary(new VerdictLabel),
      m_reveal(button("revealWorstProblem", tr("Show"), tr("Go to the field that this is about"),
                      [this] {
                          if (m_worst)
                              emit m_workbench.revealRequested(Field(m_worst->field));
                      })),
      m_fix(button("fixWorstProblem", {}, tr("Apply this fix. It can be undone."), [this] {
          if (m_worst)
              applyFixOf(m_workbench, *m_worst);
      }))
{
    setObjectName("messageBar");
    setMovable(false);
    toggleViewAction()->setVisible(false);

    m_summary->setObjectName("worstProblem");

    QToolButton* problemsTab = createTab("problemsTab", problems, log, QKeySequence("Ctrl+Shift+M"),
                                         tr("Every rule that the project breaks"));
    problemsTab->setMinimumWidth(fontMetrics().horizontalAdvance(fill(tr("Problems (%1)"), 9999)) +
                                 2 * fontMetrics().height());
    QToolButton* logTab = createTab("logTab", log, problems, QKeySequence("Ctrl+Shift+U"),
                                    tr("The commands to and from the device"));
    logTab->setMinimumWidth(4 * fontMetrics().height());
    QBoxLayout* row = rowOf({problemsTab, logTab, roomFor(m_summary, 2), m_fix, m_reveal});
    row->setStretch(2, 1);
    QWidget* content = boxed(row);
    row->setContentsMargins(2, 0, 4, 0);
    content->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    addWidget(content);

    connect(&workbench.document(), &Document::findingsChanged, this, &MessageBar::showWorst);
    showWorst();
}

QToolButton* MessageBar::createTab(const QString& name, QDockWidget* dock, QDockWidget* other,
                                   const QKeySequence& keys, const QString& help)
{
    QAction* toggle = dock->toggleViewAction();
    toggle->setShortcut(keys);
    toggle->setToolTip(toolTipText(fill("%1 (%2)", help, keys.toString(QKeySequence::NativeText))));
    connect(toggle, &QAction::toggled, other, [other](bool isOpen) {
        if (isOpen)
            other->hide();
    });
    connect(toggle, &QAction::triggered, dock, [dock](bool isOpen) {
        if (isOpen)
            dock->widget()->setFocus();
    });
    auto* tab = new QToolButton;
    tab->setObjectName(name);
    tab->setDefaultAction(toggle);
    return tab;
}

void MessageBar::showWorst()
{
    const Findings findings = m_workbench.document().findings();
    const int problems = count(findings, Severity::Error) + count(findings, Severity::Warning);
    m_problems->setWindowTitle(problems == 0 ? tr("Problems") : fill(tr("Problems (%1)"), problems));
    m_worst = findingToLeadWith(findings);
    if (m_worst)
        m_summary->set(verdictOf(m_worst->severity), m_worst->message);
    else
        m_summary->set(Verdict::Good, tr("No rule is broken."));
    m_reveal->setVisible(m_worst && !m_worst->field.page.isEmpty());
    m_fix->setVisible(m_worst && m_worst->fix);
    if (m_worst && m_worst->fix) {
        m_fix->setText(QString(m_worst->fix->label).replace("&", "&&"));
        m_fix->setAccessibleName(m_worst->fix->label);
    }
}

void MessageBar::foldEmptyProblems()
{
    if (!m_worst)
        m_problems->hide();
}

} // namespace mb
