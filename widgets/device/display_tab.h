#pragma once

#include "widgets/device/device_session.h"

class QWidget;

namespace mb {

/// The project's settings for what the controller displays, which Run on device sends.
QWidget* createDisplayTab(Workbench& workbench, DeviceSession& session);

} // namespace mb
