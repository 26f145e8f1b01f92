#include "widgets/preview/preview_panel.h"

namespace mb {

PreviewPanel::PreviewPanel(Workbench& /*workbench*/) {}

QWidget* PreviewPanel::createPlaybackControls()
{
    return new QWidget;
}

} // namespace mb
