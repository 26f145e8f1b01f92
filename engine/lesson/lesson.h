#pragma once

#include "engine/core/progress.h"
#include "engine/lesson/stage.h"

namespace mb {

struct LessonStep {
    QString title;
    QString text;
    SceneValues start;   ///< every control of the scene
    QStringList offered; ///< the controls that the learner gets
    QString task;
    /// The task is done when each of these readings or controls lies within its pair.
    std::map<QString, std::pair<double, double>> goals;
    QString explanation; ///< shown then
    SceneValues solution;

    [[nodiscard]] bool isSolved(const SceneValues& values, const Stage& stage) const;
};

/// A file of resources/lessons, or of userFolder("lessons").
struct Lesson {
    QString name;
    QString title;
    const SceneKind* scene = nullptr;
    std::vector<LessonStep> steps;
};

struct LessonShelf {
    std::vector<Lesson> lessons;
    QStringList skipped; ///< why each faulty file was passed over

    /// Throws InputError, listing the known ones, for any other name.
    [[nodiscard]] const Lesson& find(const QString& name) const;
};

LessonShelf loadLessons();

/// Throws InputError if the scene has no such control, or the value is outside its range.
void setSceneValue(const SceneKind& scene, SceneValues& values, const QString& key, double value);

struct StageExport {
    int widthPx = 1200;
    bool dark = false;
};

/// One loop of the scene at its own pace, as AnimationFile writes it. Returns the files.
QStringList exportStage(const Stage& stage, const QString& path, const StageExport& options,
                        const Progress& progress = {});
QImage stagePicture(const Stage& stage, double seconds, const StageExport& options);

} // namespace mb
