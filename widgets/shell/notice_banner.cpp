#include "widgets/shell/notice_banner.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/document/document.h"

#include <QBoxLayout>
#include <QEvent>
#include <QPainter>
#include <QPushButton>

#include <QScrollBar>
#include <QTimer>
#include <QToolButton>

namespace mb {
namespace {

bool quotesAnError(const QString& text, const Findings& findings)
{
    return std::ranges::any_of(findings, [&text](const Finding& finding) {
        return finding.severity == Severity::Error && !finding.message.isEmpty() &&
               text.contains(finding.message);
    });
}

std::chrono::milliseconds readingTime(const QString& text)
{
    using namespace std::chrono_literals;
    return 6s + text.size() * 50ms;
}

} // namespace

class NoticeBanner::Card : public QWidget {
public:
    Card(Kind noticeKind, Verdict verdict, const QString& text) : kind(noticeKind)
    {
        label->set(verdict, text);
        label->setAccessibleName(text);
        dismiss->setIcon(themedIcon("close"));
        dismiss->setAutoRaise(true);
        auto* grid = new QGridLayout(this);
        grid->setContentsMargins(10, 6, 4, 6);
        grid->setVerticalSpacing(4);
        grid->addWidget(label, 0, 0);
        grid->addWidget(dismiss, 0, 1, Qt::AlignTop);
        grid->addLayout(choices, 1, 0, 1, 2);
        grid->setColumnStretch(0, 1);
    }

    void setNewest(bool isNewest) const
    {
        label->setObjectName(isNewest ? "notice" : "earlierNotice");
        describe(dismiss, isNewest ? "dismissNotice" : "dismissEarlierNotice", NoticeBanner::tr("Dismiss"),
                 NoticeBanner::tr("Hide this message"));
    }

    const Kind kind;
    VerdictLabel* const label = new VerdictLabel;
    QToolButton* const dismiss = new QToolButton;
    QBoxLayout* const choices = rowOf({});
    /// The edit that the notice came with, if any, is over, so the next change of the project outdates it.
    bool isCauseSettled = false;

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.fillRect(rect(), palette().base());
        QColor color = verdictColor(label->verdict());
        painter.setPen(color);
        color.setAlphaF(0.14F);
        painter.setBrush(color);
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
};

NoticeBanner::NoticeBanner(Document& document, QWidget* window)
    : QScrollArea(window), m_document(document), m_column(columnOf({}))
{
    setObjectName("noticeBanner");
    setAccessibleName(tr("Notices"));
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::TabFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setWidgetResizable(true);
    m_column->setSpacing(0);
    setWidget(boxed(m_column));
    hide();

    connect(&document, &Document::projectChanged, this, [this] {
        removeIf([](const Card& card) { return card.kind == Kind::Outcome && card.isCauseSettled; });
    });
    connect(&document, &Document::replaced, this,
            [this] { removeIf([](const Card& card) { return card.kind != Kind::Failure; }); });
    for (const auto ended : {&Document::editCommitted, &Document::gestureAbandoned})
        connect(&document, ended, this, &NoticeBanner::settleCauses, Qt::QueuedConnection);
}

void NoticeBanner::post(Verdict verdict, const QString& text)
{
    offer(verdict, text, {});
}

void NoticeBanner::offer(Verdict verdict, const QString& text, const std::vector<Choice>& choices)
{
    Kind kind = choices.empty() ? Kind::Outcome : Kind::Offer;
    if (choices.empty() && verdict == Verdict::Bad && !quotesAnError(text, m_document.assessment()->findings))
        kind = Kind::Failure;
    removeIf([&](const Card& card) { return card.kind == Kind::Outcome || card.label->text() == text; });

    auto* card = new Card(kind, verdict, text);
    const auto remove = [this, card] { removeIf([card](const Card& other) { return &other == card; }); };
    connect(card->dismiss, &QToolButton::clicked, this, remove);
    if (!choices.empty())
        card->choices->addStretch(1);
    for (const Choice& choice : choices) {
        card->choices->addWidget(button(choice.name, choice.text, {}, [remove, action = choice.action] {
            remove();
            if (action)
                action();
        }));
    }
    if (kind == Kind::Outcome && (verdict == Verdict::Good || verdict == Verdict::Neutral)) {
        auto* lifetime = new QTimer(card);
        connect(lifetime, &QTimer::timeout, this, [card, remove] {
            if (!card->underMouse())
                remove();
        });
        lifetime->start(readingTime(text));
    }
    m_cards.push_back(card);
    m_column->insertWidget(0, card);
    card->show();
    place();
    verticalScrollBar()->setValue(0);
    QMetaObject::invokeMethod(this, &NoticeBanner::settleCauses, Qt::QueuedConnection);
}

void NoticeBanner::dismissNewest()
{
    if (!m_cards.empty())
        removeIf([newest = m_cards.back()](const Card& card) { return &card == newest; });
}

void NoticeBanner::settleCauses()
{
    for (Card* card : m_cards)
        card->isCauseSettled = card->isCauseSettled || !m_document.isMidGesture();
}

void NoticeBanner::removeIf(const std::function<bool(const Card&)>& isOver)
{
    for (Card* card : std::exchange(m_cards, {})) {
        if (!isOver(*card)) {
            m_cards.push_back(card);
            continue;
        }
        // Later, because its own button may be what is running.
        card->setParent(nullptr);
        card->deleteLater();
    }
    place();
}

void NoticeBanner::floatIn(std::function<QRect()> room, std::initializer_list<QWidget*> watched)
{
    m_room = std::move(room);
    for (QWidget* widget : watched)
        widget->installEventFilter(this);
}

bool NoticeBanner::eventFilter(QObject* watched, QEvent* event)
{
    const QEvent::Type type = event->type();
    const bool movesRoom =
        type == QEvent::Resize || type == QEvent::Move || type == QEvent::Show || type == QEvent::Hide;
    // Later, when the rest of the window has been laid out too.
    if (movesRoom && !m_cards.empty() && watched != this && !isAncestorOf(qobject_cast<QWidget*>(watched)))
        QMetaObject::invokeMethod(this, &NoticeBanner::place, Qt::QueuedConnection);
    return QScrollArea::eventFilter(watched, event);
}

void NoticeBanner::place()
{
    for (const Card* card : m_cards)
        card->setNewest(card == m_cards.back());
    if (m_cards.empty()) {
        hide();
        return;
    }
    const QRect room = m_room ? m_room() : parentWidget()->rect();
    const int width = std::min(room.width(), 34 * fontMetrics().height());
    m_column->invalidate();
    setGeometry(room.right() + 1 - width, room.top(), width,
                std::min(room.height(), m_column->totalHeightForWidth(width)));
    show();
    raise();
}

} // namespace mb
