#pragma once

#include <QWidget>

class QMenu;

namespace mb {

class MirrorView;
class ScenePlayer;
class Workbench;

/// The buttons above the preview: go to a mirror, show the whole array, and a menu for the rest.
class ViewTools : public QWidget {
    Q_OBJECT

public:
    ViewTools(Workbench& workbench, MirrorView& view, ScenePlayer& player);

private:
    QMenu* createGoToMenu();
    QMenu* createMoreMenu();
    void addRowOffsetChoices(QMenu* menu);
    void savePicture();
    void saveAnimation();

    Workbench& m_workbench;
    MirrorView& m_view;
    ScenePlayer& m_player;
};

} // namespace mb
