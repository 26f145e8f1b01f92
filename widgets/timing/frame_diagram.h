#pragma once

#include "engine/project/video_timing.h"

#include <QWidget>

namespace mb {

/// A frame with its sync, porches and picture labelled, and the sync and data-enable waveforms along two
/// sides. Narrow parts are drawn wider than they are, so that each can carry its label.
class FrameDiagram : public QWidget {
    Q_OBJECT

public:
    explicit FrameDiagram(QWidget* parent = nullptr);

    void setTiming(const VideoTiming& timing);
    [[nodiscard]] const VideoTiming& timing() const { return m_timing; }

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    VideoTiming m_timing;
};

} // namespace mb
