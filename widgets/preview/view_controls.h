#pragma once

#include <QWidget>

class QComboBox;

namespace mb {

class ScenePlayer;

/// Chooses the player's view, and the plane or the exposure time that goes with it.
class ViewChooser : public QWidget {
    Q_OBJECT

public:
    explicit ViewChooser(ScenePlayer& player);

private:
    void apply();
    void follow();

    ScenePlayer& m_player;
    QComboBox* m_view;
    QComboBox* m_plane;
    QComboBox* m_exposure;
};

/// Switches on the faults of a video link, and says how many mirrors they make wrong.
class LinkControls : public QWidget {
    Q_OBJECT

public:
    explicit LinkControls(ScenePlayer& player);
};

} // namespace mb
