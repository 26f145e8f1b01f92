#include "widgets/shell/notice_banner.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QBoxLayout>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace mb {

NoticeBanner::NoticeBanner(QWidget* parent)
    : QWidget(parent), m_label(new VerdictLabel), m_button(button("noticeAction", {}, {}, [this] {
          hide();
          std::exchange(m_action, nullptr)();
      }))
{
    setObjectName("noticeBanner");
    m_label->setObjectName("notice");
    auto* dismiss = new QToolButton;
    describe(dismiss, "dismissNotice", tr("Dismiss"), tr("Hide this message"));
    dismiss->setIcon(themedIcon("close"));
    dismiss->setAutoRaise(true);
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);

    QBoxLayout* row = rowOf({m_label, m_button, dismiss});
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
    offer(verdict, text, {}, nullptr);
}

void NoticeBanner::offer(Verdict verdict, const QString& text, const QString& actionText,
                         std::function<void()> action)
{
    m_label->set(verdict, text);
    m_action = std::move(action);
    m_button->setText(actionText);
    m_button->setAccessibleName(actionText);
    m_button->setVisible(m_action != nullptr);
    if (m_action == nullptr && (verdict == Verdict::Good || verdict == Verdict::Neutral))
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
