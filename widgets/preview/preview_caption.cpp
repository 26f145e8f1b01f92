#include "widgets/preview/preview_caption.h"

#include "widgets/common/controls.h"
#include <QGridLayout>
#include <QLabel>

namespace mb {

PreviewCaption::PreviewCaption() : m_title(plainLabel()), m_time(hintLabel()), m_detail(hintLabel())
{
    m_title->setObjectName("previewTitle");
    m_time->setObjectName("previewTime");
    m_detail->setObjectName("previewDetail");
    QFont bold = m_title->font();
    bold.setBold(true);
    m_title->setFont(bold);
    m_title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_time->setWordWrap(false);
    m_time->setAlignment(Qt::AlignRight | Qt::AlignTop);
    m_detail->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    m_detail->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(1);
    grid->addWidget(m_title, 0, 0, 1, 2);
    grid->addWidget(m_detail, 1, 0);
    grid->addWidget(m_time, 1, 1);
    grid->setColumnStretch(0, 1);
    grid->setRowStretch(1, 1);
    setFixedHeight(3 * fontMetrics().lineSpacing() + 6);
}

void PreviewCaption::setTitle(const QString& title)
{
    m_wholeTitle = title;
    m_title->setToolTip(toolTipText(title));
    fitTitle();
}

// It may hold the name of a user's file, which has any length.
void PreviewCaption::fitTitle()
{
    m_title->setText(m_title->fontMetrics().elidedText(m_wholeTitle, Qt::ElideMiddle, width()));
}

void PreviewCaption::setDetail(const QString& detail)
{
    m_detail->setText(detail);
    m_detail->setToolTip(toolTipText(detail));
}

void PreviewCaption::setTime(const QString& time)
{
    m_time->setText(time);
}

void PreviewCaption::resizeEvent(QResizeEvent* /*event*/)
{
    fitTitle();
}

} // namespace mb
