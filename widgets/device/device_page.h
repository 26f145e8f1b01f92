#pragma once

#include "widgets/document/page.h"

namespace mb {

class DevicePage : public Page {
    Q_OBJECT

public:
    explicit DevicePage(Workbench& workbench);

    /// The device chooser and Run on device, for the toolbar. The caller takes them over.
    QWidget* createToolbarControls();
    /// The contents of the Log dock. The caller takes them over.
    QWidget* createLogView();
};

} // namespace mb
