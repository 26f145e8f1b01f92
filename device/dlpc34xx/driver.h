#pragma once

#include "device/registry.h"

namespace mb::dlpc34xx {

DeviceDriver driver();

/// The device named `unit`, over a transport that is already open.
std::unique_ptr<DocumentedDevice> deviceOver(const DeviceUri& unit, std::unique_ptr<I2cTransport> transport,
                                             std::shared_ptr<TrafficLog> log);

} // namespace mb::dlpc34xx
