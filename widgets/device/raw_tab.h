#pragma once

#include "widgets/device/device_session.h"

class QWidget;

namespace mb {

/// Bytes that the user types, for a controller whose commands are not known.
QWidget* createRawTab(Workbench& workbench, DeviceSession& session);

} // namespace mb
