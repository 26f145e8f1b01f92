#pragma once

#include "widgets/learn/lesson_player.h"

#include <QWidget>

namespace mb {

/// The lesson on a whole screen in large type, run from the keyboard or a clicker. Closing deletes it.
class Presenter : public QWidget {
    Q_OBJECT

public:
    Presenter(LessonPlayer& player, QWidget* parent);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    LessonPlayer& m_player;
};

} // namespace mb
