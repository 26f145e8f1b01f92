#pragma once

#include "engine/playback/streamed_frames.h"
#include "widgets/document/workbench.h"

#include <QPointer>
#include <QWidget>

class QComboBox;
class QPushButton;

namespace mb {

class FramePresenter;

/// Sends the packed frames of a video-port sequence to one of the computer's displays.
class VideoPortTab : public QWidget {
    Q_OBJECT
public:
    explicit VideoPortTab(Workbench& workbench);

    /// `display` counts from 0. Where it is not fit for the frames, the user is asked first.
    void presentOn(int display);

private:
    void listDisplays();
    void refresh();
    [[nodiscard]] Findings findingsFor(int display) const;

    Workbench& m_workbench;
    QComboBox* m_displays;
    VerdictLabel* m_frames;
    VerdictLabel* m_fitness;
    QPushButton* m_useVideoPort;
    QPushButton* m_present;
    QPushButton* m_stop;
    QPointer<FramePresenter> m_presenter;
};

} // namespace mb
