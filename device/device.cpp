#include "device/device.h"

#include "engine/core/text.h"
#include <algorithm>

namespace mb {

StatusLine healthLine(const QString& label, bool good, const QString& whenGood, const QString& whenBad,
                      Lamp badLamp)
{
    return {label, good ? whenGood : whenBad, good ? Lamp::Good : badLamp};
}

Lamp DeviceStatus::worstLamp() const
{
    return lines.empty() ? Lamp::Plain : std::ranges::max(lines, {}, &StatusLine::lamp).lamp;
}

QString Device::adviceOnLacking() const
{
    return Tr::tr("This controller cannot do that. --chipset names another.");
}

} // namespace mb
