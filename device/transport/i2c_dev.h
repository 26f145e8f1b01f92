#pragma once

#include "device/transport/transport.h"

#include <memory>

namespace mb {

/// The target at a 7-bit `address` behind a Linux i2c-dev node. Throws LinkError.
std::unique_ptr<I2cTransport> openI2cDev(const QString& path, int address);

} // namespace mb
