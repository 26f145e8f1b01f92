#include "widgets/shell/notice_banner.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QBoxLayout>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace mb {

NoticeBanner::NoticeBanner(QWidget* parent) : QWidget(parent), m_label(new VerdictLabel), m_choices(rowOf({}))
{
    setObjectName("noticeBanner");
    m_label->setObjectName("notice");
    auto* dismiss = new QToolButton;
    describe(dismiss, "dismissNotice", tr("Dismiss"), tr("Hide this message"));
    dismiss->setIcon(themedIcon("close"));
    dismiss->setAutoRaise(true);
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);

    QBoxLayout* row = rowOf({m_label, dismiss});
    row->insertLayout(1, m_choices);
    row->setStretch(0, 1);
    row->setContentsMargins(10, 4, 6, 4);
    setLayout(row);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);

    m_lifetime.setSingleShot(true);
    m_lifetime.setInterval(std::chrono::seconds(8));
    connect(&m_lifetime, &QTimer::timeout, this, &QWidget::hide);
    hide();
}

void NoticeBanner::post(Verdict verdict, const QString& text)
{
    offer(verdict, text, {});
}

void NoticeBanner::offer(Verdict verdict, const QString& text, const std::vector<Choice>& choices)
{
    m_label->set(verdict, text);
    for (QPushButton* old : findChildren<QPushButton*>()) {
        // Its own click may be what brought the new message.
        old->setParent(nullptr);
        old->deleteLater();
    }
    for (const Choice& choice : choices) {
        m_choices->addWidget(button(choice.name, choice.text, {}, [this, action = choice.action] {
            hide();
            if (action)
                action();
        }));
    }
    if (choices.empty() && (verdict == Verdict::Good || verdict == Verdict::Neutral))
        m_lifetime.start();
    else
        m_lifetime.stop();
    show();
    update();
}

void NoticeBanner::paintEvent(QPaintEvent* /*event*/)
{
    QColor tint = verdictColor(m_label->verdict());
    tint.setAlphaF(0.14F);
    QPainter(this).fillRect(rect(), tint);
}

} // namespace mb
