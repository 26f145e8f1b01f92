#include "device/failure_recovery.h"

#include "device/transport/interruption.h"
#include "device/transport/transport.h"
#include "engine/core/error.h"
#include "engine/core/progress.h"

namespace mb {

void makeSafeOnFailure(const std::function<void()>& steps, const std::function<QString()>& makeSafe)
{
    const auto recover = [&makeSafe] {
        const Interruption::Shield shield;
        return makeSafe();
    };
    try {
        steps();
    } catch (const LinkError& error) {
        throw LinkError(error.failure(), error.message() + recover());
    } catch (const DeviceError& error) {
        throw DeviceError(error.message() + recover());
    } catch (const Cancelled&) {
        recover();
        throw;
    }
}

} // namespace mb
