#pragma once

#include "engine/lesson/lesson.h"
#include "widgets/document/jobs.h"

#include <QElapsedTimer>

namespace mb {

/// Where the learner is, and the scene that goes with it. It knows neither the open project nor any device.
class LessonPlayer : public QObject {
    Q_OBJECT

public:
    /// Faster than this, a scene may flash more than three times a second.
    static constexpr double calmSpeed = 2;

    explicit LessonPlayer(QObject* parent);

    [[nodiscard]] const LessonShelf& shelf() const { return m_shelf; }
    [[nodiscard]] int lessonIndex() const { return m_lesson; }
    [[nodiscard]] int stepIndex() const { return m_step; }
    [[nodiscard]] const Lesson& lesson() const { return m_shelf.lessons.at(m_lesson); }
    [[nodiscard]] const LessonStep& step() const { return lesson().steps.at(m_step); }
    [[nodiscard]] const SceneValues& values() const { return m_values; }
    [[nodiscard]] const QString& picturePath() const { return m_picturePath; }
    /// Null until the step's first scene is ready; after that it lags while isBusy().
    [[nodiscard]] const std::shared_ptr<const Stage>& stage() const { return m_stage; }
    [[nodiscard]] bool isBusy() const { return m_job.isRunning(); }
    [[nodiscard]] bool isSolved() const { return m_solved; }
    [[nodiscard]] const QString& problem() const { return m_problem; }
    [[nodiscard]] double speed() const { return m_speed; }
    /// Within the scene's loop.
    [[nodiscard]] double seconds() const;

    void goTo(int lesson, int step);
    /// Past a lesson's end it goes on to the next.
    void advance(int steps);
    void setValues(const SceneValues& values);
    void setPicture(const QString& path);
    /// 0 pauses.
    void setSpeed(double speed);

signals:
    void stepChanged();
    void valuesChanged();
    void stageChanged();
    void speedChanged();

private:
    void rebuild();

    LessonShelf m_shelf = loadLessons();
    int m_lesson = 0;
    int m_step = 0;
    SceneValues m_values;
    QString m_picturePath;
    std::shared_ptr<const Stage> m_stage;
    bool m_solved = false;
    QString m_problem;
    double m_speed = 1;
    double m_secondsBefore = 0;
    QElapsedTimer m_clock;
    Job m_job;
};

} // namespace mb
