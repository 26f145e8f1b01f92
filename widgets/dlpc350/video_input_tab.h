#pragma once

#include "widgets/device/device_session.h"

namespace mb::dlpc350 {

/// The video input and the FPD-Link port, and buttons that change the device's source at once.
QWidget* createVideoInputTab(Workbench& workbench, DeviceSession& session);

} // namespace mb::dlpc350
