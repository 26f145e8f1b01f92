#pragma once

#include "engine/lesson/canvas.h"
#include "engine/playback/playback.h"
#include "engine/project/project.h"

namespace mb {

/// Controls and readings by their keys. A choice is its position.
using SceneValues = std::map<QString, double>;

struct SceneControl {
    QString key;
    QString label;
    double initial = 0;
    double least = 0;
    double most = 0;
    double step = 1;
    QString unit;
    QStringList choices;

    static SceneControl choice(const QString& key, const QString& label, const QStringList& choices,
                               int initial = 0)
    {
        return {key, label, double(initial), 0, double(choices.size() - 1), 1, {}, choices};
    }
};

struct SceneInputs {
    SceneValues values;
    QString picturePath; ///< the learner's own; may be empty
    /// Sends a project to an emulator of the scene's own, and gives what that rebuilt from the bytes.
    std::function<Playback(const Project&)> emulate;

    [[nodiscard]] double number(const QString& key) const { return values.at(key); }
    [[nodiscard]] int whole(const QString& key) const { return qRound(values.at(key)); }
};

/// A scene with all its slow work done.
struct Stage {
    /// No scene swaps one picture for another more often than this, so none flashes at its own pace.
    static constexpr double beatSeconds = 0.6;

    SceneValues readings;
    double loopSeconds = 0; ///< zero for a scene that stands still
    /// Quick. The time lies within the loop.
    std::function<void(const Canvas&, double seconds)> paint;
    Project project; ///< what Open in workbench gives
};

struct SceneKind {
    QString name;
    std::vector<SceneControl> controls;
    QStringList readings;
    /// Slow. Throws InputError if the learner's picture cannot be read.
    std::function<Stage(const SceneInputs&)> build;
    bool takesPicture = false;
};

const std::vector<SceneKind>& allSceneKinds();

} // namespace mb
