#include "device/failure_recovery.h"

#include "device/transport/transport.h"
#include "engine/core/error.h"
#include "engine/core/progress.h"

namespace mb {

void makeSafeOnFailure(const std::function<void()>& steps, const std::function<QString()>& makeSafe)
{
    try {
        steps();
    } catch (const LinkError& error) {
        throw LinkError(error.failure(), error.message() + makeSafe());
    } catch (const DeviceError& error) {
        throw DeviceError(error.message() + makeSafe());
    } catch (const Cancelled&) {
        makeSafe();
        throw;
    }
}

} // namespace mb
