#include "device/transport/transport.h"

#include "engine/core/text.h"

#include <QDeadlineTimer>

#include "device/transport/interruption.h"
#include <cerrno>
#include <system_error>
#include <thread>

namespace mb {

LinkError openFailure(const QString& path, int errorNumber)
{
    switch (errorNumber) {
    case EACCES:
    case EPERM:
        return {LinkFailure::NoPermission,
                fill(Tr::tr("There is no permission to open %1. For USB, copy the udev rule "
                            "installer/70-mirrorbench.rules to /etc/udev/rules.d and plug the device in "
                            "again. For I2C or SPI, join the group that owns the node."),
                     path)};
    case EBUSY:
    case EWOULDBLOCK:
        return {LinkFailure::Busy,
                fill(Tr::tr("%1 is busy: another program is using it. Close that one and try again."), path)};
    case ENOENT:
    case ENODEV:
    case ENXIO:
    case ECONNREFUSED:
        return {LinkFailure::Absent, fill(Tr::tr("No device is present at %1."), path)};
    default:
        return {LinkFailure::Absent,
                fill(Tr::tr("%1 cannot be opened as a device: %2."), path,
                     QString::fromStdString(std::generic_category().message(errorNumber)))};
    }
}

LinkError unpluggedFailure(const QString& path)
{
    return {LinkFailure::Unplugged,
            fill(Tr::tr("The connection to %1 was lost: it was unplugged or switched off."), path)};
}

bool Transport::poll(Milliseconds limit, const std::function<bool()>& done)
{
    // The pauses are counted as well as timed, because an emulator's take no real time.
    const QDeadlineTimer deadline(2 * limit);
    Milliseconds waited(0);
    for (Milliseconds step(5); !done(); step = std::min(2 * step, Milliseconds(100))) {
        if (waited >= limit || deadline.hasExpired())
            return false;
        interruptionPoint();
        pause(step);
        waited += step;
    }
    return true;
}

void Transport::pause(Milliseconds time)
{
    std::this_thread::sleep_for(time);
}

} // namespace mb
