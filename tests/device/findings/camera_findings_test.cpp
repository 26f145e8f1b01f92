#include "tests/device/findings/finding_case.h"

// The limits are sums of the times that each case gives. The usual entry is lit for all of its 10 ms.

namespace mb::test {
namespace {

FindingCases cameraFindingCases()
{
    using enum Severity;
    return {
        patchCase("camera.missed-trigger", Error, "delay, exposure and readout fill the period",
                  R"({"camera": {"delay_us": 100, "exposure_us": 6000, "readout_us": %1}})", {3900, 3901}),
        patchCase("camera.stray-light", Warning, "the exposure ends as the next pattern begins",
                  R"({"camera": {"exposure_us": %1}, "sequence": {"entries": [{}, {"number": 1}]}})",
                  {10'000, 10'001}),
        patchCase("camera.unequal-rows", Warning, "the last row closes as the pattern ends",
                  R"({"camera": {"shutter": "rolling", "exposure_us": 6000, "readout_us": %1},
                          "sequence": {"entries": [{"period_us": 20000}]}})",
                  {4000, 4001}),
        patchCase("camera.cut-greys", Warning, "the exposure holds every bit plane",
                  R"({"camera": {"exposure_us": %1}, "sequence": {"entries": [{"bit_depth": 8}]}})",
                  {10'000, 9999}),
        patchCase("camera.little-light", Warning, "half of the pattern's light",
                  R"({"camera": {"delay_us": %1}, "sequence": {"entries": [{"period_us": 20000}]}})",
                  {5000, 5001}),
        patchCase(
            "trigger.undriven", Note, "a clock is named for entries that wait",
            R"({"camera": {}, "trigger_inputs": {"in1_period_us": %1}, "sequence": {"entries": [{"trigger": "rising"}]}})",
            {20'000, 0}),
        patchCase(
            "trigger.lost", Error, "an edge comes as the period ends",
            R"({"trigger_inputs": {"in1_period_us": %1}, "sequence": {"entries": [{"trigger": "rising"}]}})",
            {10'000, 9999}),
        patchCase(
            "trigger.ignored", Warning, "an entry waits for the clock",
            R"({"trigger_inputs": {"in1_period_us": 20000}, "sequence": {"entries": [{"trigger": "%1"}]}})",
            {"rising", "internal"})};
}

MB_FINDING_TOPIC(cameraFindingCases)

} // namespace
} // namespace mb::test
