#include "widgets/learn/presenter.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/learn/lesson_view.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QScreen>

namespace mb {

Presenter::Presenter(LessonPlayer& player, QWidget* parent) : QWidget(parent, Qt::Window), m_player(player)
{
    setObjectName("presenter");
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Presenter"));
    setFocusPolicy(Qt::StrongFocus);
    QFont large = font();
    large.setPixelSize(std::max(screen()->size().height() / 38, 14));
    setFont(large);

    QLabel* title = plainLabel();
    QLabel* keys = hintLabel();
    keys->setWordWrap(false);
    large.setPixelSize(large.pixelSize() * 2 / 3);
    keys->setFont(large);
    const auto refresh = [this, title, keys] {
        title->setText(m_player.lesson().title);
        keys->setText(
            fill(tr("← → step    ↑ ↓ speed ×%1    P pause    Enter answer    Esc leave"), m_player.speed()));
    };
    connect(&player, &LessonPlayer::stepChanged, this, refresh);
    connect(&player, &LessonPlayer::speedChanged, this, refresh);
    refresh();
    QBoxLayout* column = columnOf({boxed(rowOf({title, nullptr, keys})), new LessonView(player, true)});
    column->setStretch(1, 1);
    column->setContentsMargins(28, 12, 28, 12);
    setLayout(column);
    for (QWidget* child : findChildren<QWidget*>())
        child->setFocusPolicy(Qt::NoFocus);
}

void Presenter::keyPressEvent(QKeyEvent* event)
{
    constexpr double slowest = 0.125;
    switch (event->key()) {
    case Qt::Key_Right:
    case Qt::Key_PageDown:
    case Qt::Key_Space:
        m_player.advance(1);
        break;
    case Qt::Key_Left:
    case Qt::Key_PageUp:
    case Qt::Key_Backspace:
        m_player.advance(-1);
        break;
    case Qt::Key_Up:
        // The speeds that flash are chosen on the page, where the choice says so.
        m_player.setSpeed(
            std::clamp(2 * m_player.speed(), slowest, std::max(m_player.speed(), LessonPlayer::calmSpeed)));
        break;
    case Qt::Key_Down:
        m_player.setSpeed(std::max(m_player.speed() / 2, slowest));
        break;
    case Qt::Key_P:
    case Qt::Key_B:
    case Qt::Key_Period:
        m_player.setSpeed(m_player.speed() > 0 ? 0 : 1);
        break;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        m_player.setValues(m_player.step().solution);
        break;
    case Qt::Key_Escape:
        close();
        break;
    default:
        QWidget::keyPressEvent(event);
    }
}

} // namespace mb
