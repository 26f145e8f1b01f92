#pragma once

#include "device/transport/transport.h"

#include <memory>
#include <vector>

namespace mb {

/// The first HID interface of a USB device.
struct HidUnit {
    unsigned short vendor = 0;
    unsigned short product = 0;
    QString node; ///< "/dev/hidraw3"; it can change whenever the device restarts
    QString port; ///< "1-2.4", the socket that it is plugged into; the node where that is not known
    QString serial;
};

std::vector<HidUnit> listHidUnits(unsigned short vendor, unsigned short product);

/// The unit whose node or port is `path` or, with no path, the only unit. Throws LinkError.
HidUnit findHidUnit(unsigned short vendor, unsigned short product, const QString& path);

/// The transport stays with the unit's port, so after a restart it cannot end up at a twin. Throws LinkError.
std::unique_ptr<ReportTransport> openHid(const HidUnit& unit);

} // namespace mb
