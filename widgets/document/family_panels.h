#pragma once

#include "widgets/document/page.h"

namespace mb {

class DeviceSession;

/// A page that can write the project as a flash image.
class FlashImagePage : public Page {
public:
    using Page::Page;

    /// Asks for a file name first.
    virtual void exportProjectImage() = 0;
};

/// A tab of the Device page that only one family has. It outlives a change of chipset, with what was typed.
class FamilyDeviceTab : public QWidget {
public:
    /// Asks if it holds changes that are not saved.
    virtual bool mayDiscard() = 0;
};

/// What one family of controllers adds to the common pages. Any function may be null.
struct FamilyPanels {
    std::function<QWidget*(Document&)> createSequenceForms;
    /// In place of the forms that the chipset's display options describe.
    std::function<QWidget*(Workbench&, DeviceSession&)> createDisplayTab;
    QString ownTabTitle;
    std::function<FamilyDeviceTab*(Workbench&, DeviceSession&)> createOwnTab;
};

} // namespace mb
