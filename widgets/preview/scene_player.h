#pragma once

#include "engine/render/scene_frame.h"
#include "widgets/document/jobs.h"

#include <QElapsedTimer>
#include <QTimer>

namespace mb {

/// Either a steady pace of steps, however long each really lasts, or a share of real time.
struct PlaybackSpeed {
    int stepsPerSecond = 2;
    int slowdown = 0; ///< 1 for real time; 0 to go by steps

    bool operator==(const PlaybackSpeed&) const = default;
};

/// Moves through a scene and keeps the frame for the present time ready. Frames that need pixels are made
/// off the interface thread; the last one stays until the next is there.
class ScenePlayer : public QObject {
    Q_OBJECT

public:
    explicit ScenePlayer(QObject* parent = nullptr);

    [[nodiscard]] const Scene& scene() const { return *m_scene; }
    [[nodiscard]] const ViewSettings& settings() const { return m_settings; }
    [[nodiscard]] const SceneFrame& frame() const { return m_frame; }
    /// The entry that frame() shows, or -1.
    [[nodiscard]] int shownEntry() const { return m_shown.entry; }
    [[nodiscard]] Nanoseconds time() const { return m_time; }
    [[nodiscard]] int stepCount() const { return static_cast<int>(m_steps.size()); }
    [[nodiscard]] int stepAt(Nanoseconds time) const;
    [[nodiscard]] PlaybackSpeed speed() const { return m_speed; }
    [[nodiscard]] bool isPlaying() const { return m_playing; }
    /// frame() lags behind.
    [[nodiscard]] bool isBusy() const { return m_job.isRunning(); }

    /// Stays at the same entry where the new scene has it.
    void setScene(Scene scene);
    void setSettings(const ViewSettings& settings);
    void setSpeed(PlaybackSpeed speed);
    void setPlaying(bool playing);
    /// While nobody can see it, playing takes no time and no CPU.
    void setWatched(bool watched);

    // These pause.
    void seek(Nanoseconds time);
    /// Numbers past either end wrap around.
    void goToStep(int step);

signals:
    void frameChanged();
    void timeChanged();
    /// The scene, the settings, the speed, or whether it plays.
    void stateChanged();
    /// A frame is taking long.
    void progressed(qint64 done, qint64 total);

private:
    void invalidate();
    void setTime(Nanoseconds time);
    void advance();
    void refresh();
    void show(const Moment& moment, const SceneFrame& frame);
    void scheduleAdvance();

    std::shared_ptr<const Scene> m_scene = std::make_shared<Scene>();
    ViewSettings m_settings;
    std::vector<Nanoseconds> m_steps{Nanoseconds(0)};
    Nanoseconds m_time{0};
    PlaybackSpeed m_speed;
    bool m_playing = true;
    bool m_watched = true;

    SceneFrame m_frame;
    Moment m_shown;
    /// The moment last asked for, unless the scene or the settings have changed since.
    std::optional<Moment> m_requested;
    bool m_summing = false;

    QTimer m_timer{this};
    QElapsedTimer m_sinceAdvance;
    Job m_job;
};

} // namespace mb
