#include "device/dlpc350/emulator/still_picture.h"

namespace mb::dlpc350 {

Program stillPictureProgram(const ControllerSettings& settings, const Picture& picture)
{
    constexpr Microseconds thirdOfAFrame(5556);
    constexpr PerLed<int> channelNumbers{1, 0, 2};
    Program program{.settings = settings,
                    .patternCount = allLeds.size(),
                    .fixedTiming = {thirdOfAFrame, thirdOfAFrame},
                    .imageTable = {0},
                    .pictures = {picture}};
    program.settings.invertData = false;
    for (const Led led : allLeds) {
        TableEntry entry{
            .patternNumber = channelNumbers[led], .bitDepth = deepestPattern, .bufferSwap = led == Led::Red};
        entry.leds[led] = true;
        program.entries.push_back(entry);
    }
    applyFixedTiming(program);
    return program;
}

} // namespace mb::dlpc350
