#include "tests/device/findings/finding_case.h"
#include "tests/device/findings/flash_fixture.h"

namespace mb::test {
namespace {

/// Runs projectFile(patch) on the built-in emulator, with `sides` for %1.
FindingCase runCase(const QString& code, Severity severity, const QString& limit, const QString& patch,
                    const Sides& sides)
{
    const auto running = [&](const QVariant& value) {
        return commandTrial("device apply @setup.mbench --device emulator --yes",
                            {projectFile(patch.arg(value.toString()))});
    };
    return {code, severity, limit, running(sides.inside), running(sides.past)};
}

FindingCases deviceRunCases()
{
    using enum Severity;
    const auto settingPeriod = [](const QString& period) {
        return commandTrial(
            "device set pwm_setup channel=0 duty_percent=50 --device emulator period=" + period, {});
    };
    return {
        runCase("device.validation", Warning, "a dark time needs a black fill",
                R"({"sequence": {"entries": [{"solid": true, "period_us": 10230, "black_fill": %1}]}})",
                {true, false}),
        runCase(
            "device.no-video-lock", Warning, "the input is a video port",
            R"({"sequence": {"source": "video-port", "trigger_mode": 0, "entries": [{"trigger": "rising"}]},
                        "settings": {"input_source": "%1"}})",
            {"parallel", "test-pattern"}),
        runCase("device.uploaded", Note, "a solid pattern needs no picture",
                withStripes(R"({"sequence": {"entries": [%1]}})"),
                {R"({"solid": true})", R"({"set": 1, "index": 0})"}),
        {"device.rounded", Note, "firmware 4.4.0 keeps an even PWM period", settingPeriod("9332"),
         settingPeriod("9333")}};
}

FindingCases deviceFlashCases()
{
    using enum Severity;
    const auto writing = [](const FlashFixture& image) {
        return commandTrial("device write-flash @flash.bin --device emulator --yes", {flashFile(image)});
    };
    const auto showing = [](int picture) {
        const QString patch = R"({"sequence": {"entries": [{"picture": %1}]}})";
        return servedEmulatorTrial("--flash @flash.bin", "device apply @setup.mbench --keep-flash",
                                   {projectFile(patch.arg(picture)), flashFile()});
    };
    const auto runningOwnImage = [](const QString& faults) {
        return servedEmulatorTrial("--flash @flash.bin " + faults, "device apply @setup.mbench",
                                   {projectFile(R"({"flash_image": "flash.bin"})"), flashFile()});
    };
    return {{"device.emulator-release", Warning, "the layout of firmware 4.4.0, not of 4.1.0",
             writing({.pictures = 0, .pictureAreaAt = 1'437'648}),
             writing({.pictures = 0, .pictureAreaAt = 1'437'584})},
            {"device.image-unread", Warning, "the picture area has its signature", writing({.pictures = 0}),
             writing({.pictures = 0, .hasPictureSignature = false})},
            {"device.picture-missing", Warning, "the device holds two", showing(1), showing(2)},
            {"device.pictures-unconfirmed", Warning, "the device's memory can be read", runningOwnImage({}),
             runningOwnImage("--fault nack=memory")}};
}

FindingCases readBackCases()
{
    const QString patch =
        both(videoProject("dlpc3439"), R"({"display": {"labb": true, "labb_strength": %1}})");
    return {{"device.value-differs", Severity::Note, "the board keeps up to 127",
             weakLabbTrial(projectFile(patch.arg(127))), weakLabbTrial(projectFile(patch.arg(128)))}};
}

FindingCases deviceFindingCases()
{
    return joined({deviceRunCases(), readBackCases(), deviceFlashCases()});
}

MB_FINDING_TOPIC(deviceFindingCases)

} // namespace
} // namespace mb::test
