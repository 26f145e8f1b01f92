#pragma once

#include "device/transport/transport.h"

namespace mb {

/// A Linux spidev node, in mode 0 with 8-bit words. Throws LinkError.
std::unique_ptr<SpiTransport> openSpiDev(const QString& path, std::uint32_t clockHz);

} // namespace mb
