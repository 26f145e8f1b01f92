#include "device/dlpc350/firmware_release.h"

#include "engine/core/text.h"

namespace mb::dlpc350 {

Findings checkImitatedRelease(const FlashTable& table)
{
    const QString release = firmwareRelease(table);
    if (release == imitatedRelease)
        return {};
    return {
        {Severity::Warning,
         "device.emulator-release",
         fill(Tr::tr("The image holds %1, but the emulator imitates firmware %2 whatever it holds. A board "
                     "with this image may behave differently."),
              release.isEmpty() ? Tr::tr("firmware of an unknown release")
                                : fill(Tr::tr("firmware %1"), release),
              imitatedRelease),
         {"device"}}};
}

} // namespace mb::dlpc350
