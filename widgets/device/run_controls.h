#pragma once

#include <QWidget>

namespace mb {

class DeviceSession;

/// Run on device, which shows when it waits, and beside it the switch for live mode.
QWidget* createRunControls(DeviceSession& session);

} // namespace mb
