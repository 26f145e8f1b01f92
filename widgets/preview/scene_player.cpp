#include "widgets/preview/scene_player.h"

#include <algorithm>

namespace mb {

ScenePlayer::ScenePlayer(QObject* parent) : QObject(parent)
{
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &ScenePlayer::advance);
    connect(&m_job, &Job::idle, this, &ScenePlayer::refresh);
    connect(&m_job, &Job::failed, this, [this](const QString& message) { show({}, {.problem = message}); });
    connect(&m_job, &Job::progressed, this, [this](qint64 done, qint64 total) {
        if (done > 1)
            emit progressed(done, total);
    });
}

int ScenePlayer::stepAt(Nanoseconds time) const
{
    return std::max(static_cast<int>(std::ranges::upper_bound(m_steps, time) - m_steps.begin()) - 1, 0);
}

void ScenePlayer::setScene(Scene scene)
{
    const Timeline& before = m_scene->timeline();
    const int entry = before.showingAt(m_time);
    if (entry >= 0 && entry < std::ssize(scene.timeline().showings)) {
        const Showing& now = scene.timeline().showings[entry];
        const Nanoseconds sameOffset = now.start + (m_time - before.showings[entry].start);
        m_time = sameOffset < now.exposureEnd ? sameOffset : now.start;
    } else {
        m_time = {};
    }
    m_scene = std::make_shared<const Scene>(std::move(scene));
    invalidate();
}

void ScenePlayer::setSettings(const ViewSettings& settings)
{
    if (std::exchange(m_settings, settings) != settings)
        invalidate();
}

void ScenePlayer::invalidate()
{
    m_steps = m_scene->stepTimes(m_settings);
    m_requested.reset();
    // A sum can take long. A single picture is left to finish, so that a dragged slider still shows some.
    if (m_summing)
        m_job.cancel();
    emit stateChanged();
    setTime(m_time);
}

void ScenePlayer::setSpeed(PlaybackSpeed speed)
{
    m_speed = speed;
    m_timer.stop();
    m_sinceAdvance.invalidate();
    scheduleAdvance();
    emit stateChanged();
}

void ScenePlayer::setPlaying(bool playing)
{
    if (std::exchange(m_playing, playing) == playing)
        return;
    scheduleAdvance();
    emit stateChanged();
}

void ScenePlayer::setWatched(bool watched)
{
    m_watched = watched;
    scheduleAdvance();
}

void ScenePlayer::seek(Nanoseconds time)
{
    setPlaying(false);
    setTime(time);
}

void ScenePlayer::goToStep(int step)
{
    seek(m_steps[(step % stepCount() + stepCount()) % stepCount()]);
}

void ScenePlayer::setTime(Nanoseconds time)
{
    m_time =
        m_scene->isStill() ? Nanoseconds(0) : std::max(time, Nanoseconds(0)) % m_scene->timeline().duration;
    emit timeChanged();
    refresh();
}

void ScenePlayer::advance()
{
    if (m_speed.slowdown == 0) {
        setTime(m_steps[(stepAt(m_time) + 1) % stepCount()]);
        return;
    }
    const Nanoseconds passed(m_sinceAdvance.nsecsElapsed());
    m_sinceAdvance.start();
    setTime(m_time + passed / m_speed.slowdown);
}

void ScenePlayer::scheduleAdvance()
{
    // Where the only step is a pattern, its dark time still comes and goes in real time.
    const bool changes =
        stepCount() > 1 || (m_speed.slowdown > 0 && !m_scene->isStill() && !m_scene->sumsLight(m_settings));
    if (!m_playing || !m_watched || !changes) {
        m_timer.stop();
        m_sinceAdvance.invalidate();
        return;
    }
    // The wait begins when a frame is there, so that a late one is not followed by an early one.
    if (m_timer.isActive() || m_job.isRunning())
        return;
    if (!m_sinceAdvance.isValid())
        m_sinceAdvance.start();
    constexpr int screenIntervalMs = 16;
    m_timer.start(m_speed.slowdown == 0 ? 1000 / m_speed.stepsPerSecond : screenIntervalMs);
}

void ScenePlayer::refresh()
{
    const Moment moment = m_scene->momentAt(m_time, m_settings);
    if (!m_job.isRunning() && moment != m_requested) {
        m_requested = moment;
        m_summing = !moment.litTimes.empty();
        if (isQuickFrame(*m_scene, moment, m_settings)) {
            show(moment, frameOf(*m_scene, moment, m_settings));
        } else {
            m_job.start([this, moment, scene = m_scene,
                         settings = m_settings](const Progress& progress) -> Job::Then {
                return [this, moment, frame = frameOf(*scene, moment, settings, progress)] {
                    show(moment, frame);
                };
            });
        }
    }
    scheduleAdvance();
}

void ScenePlayer::show(const Moment& moment, const SceneFrame& frame)
{
    m_shown = moment;
    m_frame = frame;
    emit frameChanged();
}

} // namespace mb
