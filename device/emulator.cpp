#include "device/emulator.h"

namespace mb {

std::unique_ptr<StreamTransport> openLoopback(const std::shared_ptr<Emulator>& emulator)
{
    return openLoopback([emulator] { return emulator->connect(nullptr); },
                        [emulator](Milliseconds time) { emulator->advance(time); });
}

} // namespace mb
