#include "widgets/learn/lesson_player.h"

#include "device/registry.h"

namespace mb {

LessonPlayer::LessonPlayer(QObject* parent) : QObject(parent)
{
    connect(&m_job, &Job::failed, this, [this](const QString& message) {
        m_problem = message;
        m_solved = false;
        emit stageChanged();
    });
    goTo(0, 0);
}

double LessonPlayer::seconds() const
{
    const double passed = m_secondsBefore + m_speed * double(m_clock.elapsed()) / 1000;
    return m_stage && m_stage->loopSeconds > 0 ? std::fmod(passed, m_stage->loopSeconds) : 0;
}

void LessonPlayer::goTo(int lesson, int step)
{
    m_lesson = lesson;
    m_step = step;
    m_values = this->step().start;
    m_stage.reset();
    m_solved = false;
    m_secondsBefore = 0;
    m_clock.start();
    rebuild();
    emit stepChanged();
    emit stageChanged();
}

void LessonPlayer::advance(int steps)
{
    const int wanted = m_step + steps;
    if (wanted >= 0 && wanted < std::ssize(lesson().steps))
        goTo(m_lesson, wanted);
    else if (wanted < 0 && m_lesson > 0)
        goTo(m_lesson - 1, int(m_shelf.lessons.at(m_lesson - 1).steps.size()) - 1);
    else if (wanted > 0 && m_lesson + 1 < std::ssize(m_shelf.lessons))
        goTo(m_lesson + 1, 0);
}

void LessonPlayer::setValues(const SceneValues& values)
{
    if (std::exchange(m_values, values) == values)
        return;
    rebuild();
    emit valuesChanged();
}

void LessonPlayer::setPicture(const QString& path)
{
    m_picturePath = path;
    rebuild();
    emit valuesChanged();
}

void LessonPlayer::setSpeed(double speed)
{
    m_secondsBefore = seconds();
    m_clock.start();
    m_speed = speed;
    emit speedChanged();
}

void LessonPlayer::rebuild()
{
    m_problem.clear();
    m_job.start(
        [this, scene = lesson().scene,
         inputs = SceneInputs{m_values, m_picturePath, playbackOnEmulator}](const Progress&) -> Job::Then {
            return [this, built = std::make_shared<const Stage>(scene->build(inputs))] {
                m_stage = built;
                m_solved = step().isSolved(m_values, *built);
                emit stageChanged();
            };
        });
}

} // namespace mb
