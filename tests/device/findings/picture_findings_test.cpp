#include "tests/device/findings/finding_case.h"

namespace mb::test {
namespace {

FindingCases patternCases()
{
    using enum Severity;
    const InputFile project = projectFile(R"({"pattern_sets": [{"id": 1, "files": ["pattern.png"]}],
                                              "sequence": {"entries": [{"set": 1, "index": 0}]}})");
    const auto showing = [&](const InputFile& pattern) { return checkTrial({project, pattern}); };
    const Trial sound = showing(pictureFile("pattern.png"));
    return {patchCase("pattern.missing", Error, "the set has two",
                      withStripes(R"({"sequence": {"entries": [{"set": 1, "index": %1}]}})"), {1, 2}),
            {"pattern.wrong-size", Error, "912 × 1140, DLP4500 6.9", sound,
             showing(pictureFile("pattern.png", {913, 1140}))},
            {"pattern.unreadable", Error, "a picture", sound, showing(textFile("pattern.png", "no picture"))},
            {"pattern.vanishes", Warning, "one bit keeps levels from 128",
             showing(pictureFile("pattern.png", {912, 1140}, 128)),
             showing(pictureFile("pattern.png", {912, 1140}, 127))}};
}

FindingCases lightCases()
{
    using enum Severity;
    // The LightCrafter 4500's currents in A at level v, by a third-party driver, which also gives the limit:
    // red 0.0175 v + 0.4495, green 0.0181 v + 0.3587, blue 0.0160 v + 0.1529.
    return {patchCase("light.current-limit", Warning, "4.3 A in red",
                      R"({"sequence": {"entries": [{"leds": "r"}]}, "settings": {"red_level": %1}})",
                      {220, 221}),
            patchCase("light.current-limit", Warning, "4.3 A in green",
                      R"({"settings": {"green_level": %1}})", {217, 218}),
            patchCase("light.current-limit", Warning, "4.3 A in green and blue together",
                      R"({"sequence": {"entries": [{"leds": "gb"}]},
                          "settings": {"green_level": 100, "blue_level": %1}})",
                      {123, 124}),
            patchCase("light.manual-lights-dark-entry", Warning, "no LED is on by hand",
                      R"({"sequence": {"entries": [{"leds": ""}]},
                          "settings": {"led_manual": true, "red_manual_on": %1}})",
                      {false, true}),
            patchCase("light.model-invalid", Warning, "x + y is at most 1, CIE 1931",
                      R"({"light": {"figures": {"dlpc350": {"red_x": 0.7, "red_y": %1}}}})", {0.3, 0.301})};
}

FindingCases displayOptionCases()
{
    using enum Severity;
    const auto headUp = [](const QString& keys, const QString& dmd, const QString& input) {
        return both(videoProject("dlpc230"),
                    R"({"dmd": ")" + dmd + R"(", "video": {)" + input + R"(}, "display": {)" + keys + "}}");
    };
    const QString small = R"("h_active": 960, "v_active": 480)";
    const QString right = headUp(R"("bezel_right": %1)", "dlp5530", small);
    const QString down = headUp(R"("bezel_down": %1)", "dlp5530", small);
    return {patchCase("display.bezel", Error, "10 % of 960 to the right, DLPU041", right, {96, 98}),
            patchCase("display.bezel", Error, "10 % of 960 to the left, DLPU041", right, {-96, -98}),
            patchCase("display.bezel", Error, "steps of 2 across, DLPU041", right, {2, 3}),
            patchCase("display.bezel", Error, "50 % of 480 down, DLPU041", down, {240, 244}),
            patchCase("display.bezel", Error, "steps of 4 down, DLPU041", down, {4, 6}),
            patchCase("display.bezel", Error, "steps of 32 on a DLP4620S, DLPU041",
                      headUp(R"("bezel_right": %1)", "dlp4620", R"("h_active": 1358, "v_active": 566)"),
                      {32, 30}),
            patchCase("display.mode", Error, "a headlight is not calibrated, DLPU048",
                      headUp(R"("mode": "calibration", "application": "%1")", "dlp5530", small),
                      {"head-up-display", "headlight"})};
}

FindingCases renderCases()
{
    const auto rendering = [](const QString& mode) {
        return commandTrial("render @setup.mbench --entry 1 --width 64 -o @out.png",
                            {projectFile(R"({"sequence": {"entries": [{"solid": true}]},
                                             "settings": {"display_mode": ")" +
                                         mode + R"("}})")});
    };
    return {{"render.video-mode", Severity::Note, "only pattern mode plays the table", rendering("pattern"),
             rendering("video")}};
}

FindingCases pictureFindingCases()
{
    return joined({patternCases(), lightCases(), displayOptionCases(), renderCases()});
}

MB_FINDING_TOPIC(pictureFindingCases)

} // namespace
} // namespace mb::test
