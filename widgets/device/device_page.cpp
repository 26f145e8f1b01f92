#include "widgets/device/device_page.h"

namespace mb {

DevicePage::DevicePage(Workbench& workbench) : Page(workbench) {}

QWidget* DevicePage::createToolbarControls()
{
    return new QWidget;
}

QWidget* DevicePage::createLogView()
{
    return new QWidget;
}

} // namespace mb
