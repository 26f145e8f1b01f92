#pragma once

#include "device/procedures.h"
#include "device/registry.h"

namespace mb::test {

/// Throws InputError if the device is not of that kind.
inline std::unique_ptr<DocumentedDevice> openDocumented(const QString& chipsetId, const DeviceUri& uri,
                                                        const DeviceContext& context = {})
{
    std::unique_ptr<Device> device = openDevice(chipsetId, uri, context);
    device->require<DocumentedDevice>();
    return std::unique_ptr<DocumentedDevice>(dynamic_cast<DocumentedDevice*>(device.release()));
}

} // namespace mb::test
