#pragma once

#include "engine/lesson/stage.h"

namespace mb {

// One file for each.
SceneKind mirrorScene();
SceneKind latticeScene();
SceneKind planesScene();
SceneKind colorScene();
SceneKind triggerScene();
SceneKind scanScene();
SceneKind wearScene();
SceneKind frameScene();

/// Adds a generator's patterns to the end of the sequence, in green, each for `time`.
void playGenerated(Project& project, const QString& kind, const QVariantMap& parameters, Microseconds time);

/// A DLP4500 in video mode that shows the learner's picture, or else the test picture.
Project videoLessonProject(const SceneInputs& inputs);

/// The video picture of such a project, with a pixel for each mirror. Throws InputError.
QImage videoPictureOnLattice(const Project& project);
/// A picture with a pixel for each of the project's mirrors, in true proportions.
QImage asProjected(const Project& project, const QImage& perMirror, int widthPx = 640);

} // namespace mb
