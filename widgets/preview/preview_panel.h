#pragma once

#include "widgets/document/workbench.h"

#include <QWidget>

namespace mb {

/// The preview with its view controls and its readout.
class PreviewPanel : public QWidget {
    Q_OBJECT

public:
    explicit PreviewPanel(Workbench& workbench);

    /// Play, pause, step and speed, for the toolbar. The caller takes them over.
    QWidget* createPlaybackControls();
};

} // namespace mb
