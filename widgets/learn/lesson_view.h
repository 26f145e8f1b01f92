#pragma once

#include "widgets/learn/lesson_player.h"

#include <QWidget>

class QFormLayout;
class QLabel;

namespace mb {

class VerdictLabel;

/// A step: its scene, its words, its controls and its task. The page and the presenter each have one.
class LessonView : public QWidget {
    Q_OBJECT

public:
    /// With `forPresenter`, no control takes the keyboard, so that the arrow keys always turn the page.
    LessonView(LessonPlayer& player, bool forPresenter);

private:
    void showStep();
    void addControl(const SceneControl& control);
    void showVerdict();

    LessonPlayer& m_player;
    bool m_forPresenter;
    QLabel* m_title;
    QLabel* m_text;
    QLabel* m_task;
    VerdictLabel* m_verdict;
    QFormLayout* m_controls;
};

} // namespace mb
