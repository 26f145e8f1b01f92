#include "engine/dlpc350/flash/flash_limits.h"

#include "engine/chipset/chipset.h"
#include "engine/chipset/dmd.h"

namespace mb::dlpc350 {
namespace {

const Chipset& chipsetOfImageFormat()
{
    return findChipset("dlpc350");
}

FlashLimits readFlashLimits()
{
    const JsonNode description = flashDescription();
    return FlashLimits{.capacityBytes = readFigure(description["capacity_bytes"]),
                       .advisedBytes = readFigure(description["advised_bytes"]),
                       .pictures = readFigure(description["pictures"]),
                       .lattice = findDmd(chipsetOfImageFormat().defaultDmd).lattice};
}

} // namespace

JsonNode flashDescription()
{
    return chipsetOfImageFormat().section("flash");
}

const FlashLimits& flashLimits()
{
    static const FlashLimits limits = readFlashLimits();
    return limits;
}

} // namespace mb::dlpc350
