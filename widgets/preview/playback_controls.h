#pragma once

#include <QWidget>

class QToolButton;

namespace mb {

class ScenePlayer;

/// Step back, play or pause, step forward, and speed.
class PlaybackControls : public QWidget {
    Q_OBJECT

public:
    explicit PlaybackControls(ScenePlayer& player);
};

/// A flat button that shows only its icon.
QToolButton* previewToolButton(const QString& name, const QString& icon, const QString& text,
                               const QString& help);

} // namespace mb
