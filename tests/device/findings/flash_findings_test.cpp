#include "tests/device/findings/finding_case.h"
#include "tests/device/findings/flash_fixture.h"

namespace mb::test {
namespace {

FindingCase imageCase(const QString& code, Severity severity, const QString& limit,
                      const FlashFixture& inside, const FlashFixture& past)
{
    return {code, severity, limit, commandTrial("flash info @flash.bin", {flashFile(inside)}),
            commandTrial("flash info @flash.bin", {flashFile(past)})};
}

FlashFixture withSettingByte(int place, int value)
{
    return {.settingBytes = {{place, value}}};
}

FindingCases storedImageCases()
{
    using enum Severity;
    constexpr int standby = FlashFixture::standbyAt;
    constexpr int version = FlashFixture::majorVersionAt;
    constexpr int depth = FlashFixture::depthAndLedsAt;
    return {
        imageCase("flash.impossible-setting", Warning, "a switch is 0 or 1", withSettingByte(standby, 1),
                  withSettingByte(standby, 2)),
        imageCase("flash.boots-to-standby", Warning, "AUTOSTART is 0", withSettingByte(standby, 0),
                  withSettingByte(standby, 1)),
        imageCase("flash.unknown-layout", Warning, "block version 3", withSettingByte(version, 3),
                  withSettingByte(version, 2)),
        imageCase("flash.garbled-sequence", Warning, "8 bit, DLPC350 table 8", withSettingByte(depth, 0x28),
                  withSettingByte(depth, 0x29)),
        imageCase("flash.damaged-picture", Error, "not a byte short", {}, {.extraBytes = -1}),
        imageCase("flash.trailing-bytes", Note, "not a byte over", {}, {.extraBytes = 1}),
        imageCase("flash.picture-size", Warning, "912 × 1140, DLP4500 6.9", {}, {.pictureSize = {912, 1139}}),
        imageCase("flash.no-pictures", Note, "one picture", {.pictures = 1}, {.pictures = 0}),
        imageCase("flash.single-picture", Warning, "TI's GUI needs two", {.pictures = 2}, {.pictures = 1}),
        imageCase("flash.empty-slot", Warning, "every counted slot is used", {}, {.emptySlots = 1}),
        imageCase("flash.no-firmware", Note, "the program is not blank", {}, {.hasFirmware = false})};
}

/// Checks an image whose one picture, of four pixels, ends at `endOffset`.
Trial imageEndingAt(qint64 endOffset)
{
    constexpr qint64 areaBytes = FlashFixture::pictureTableBytes + FlashFixture::pictureHeaderBytes + 4 * 3;
    return checkTrial(
        {flashFile({.pictures = 1, .pictureSize = {4, 1}, .pictureAreaAt = endOffset - areaBytes})});
}

FindingCases flashCapacityCases()
{
    using enum Severity;
    return {{"flash.nearly-full", Note, "30 MiB, TI's tools", imageEndingAt(31'457'280),
             imageEndingAt(31'457'281)},
            {"flash.too-large", Error, "below 32 MiB, TI's tools", imageEndingAt(33'554'431),
             imageEndingAt(33'554'432)},
            patchCase("flash.too-many-pictures", Error, "256, TI's tools; the stripes add a picture",
                      withStripes(R"({"sequence": {"entries": [{"picture": %1}, {"set": 1, "index": 0}]}})"),
                      {254, 255})};
}

FindingCases flashPlanCases()
{
    using enum Severity;
    const QString onImage = R"({"flash_image": "flash.bin"})";
    const InputFiles sound{projectFile(onImage), flashFile()};
    const InputFiles unknownLayout{projectFile(onImage),
                                   flashFile(withSettingByte(FlashFixture::majorVersionAt, 2))};
    const auto planning = [](const InputFiles& files) {
        return commandTrial("flash plan @" + files.front().name, files);
    };
    const auto showing = [&](const QString& entries) {
        const QString patch = R"({"sequence": {"entries": [)" + entries + "]}}";
        return planning({projectFile(withStripes(both(onImage, patch))), flashFile()});
    };
    const auto building = [](const QString& entry) {
        return commandTrial("flash build --settings @setup.mbench @given.png -o @out.bin",
                            {projectFile(withStripes(R"({"sequence": {"entries": [)" + entry + "]}}")),
                             pictureFile("given.png")});
    };
    return {
        {"flash.picture-not-storable", Error, "the base supplies two",
         showing(R"({"picture": 1}, {"set": 1, "index": 0})"),
         showing(R"({"picture": 2}, {"set": 1, "index": 0})")},
        {"flash.startup-picture-missing", Error, "the image holds two", showing(R"({"picture": 1})"),
         showing(R"({"picture": 2})")},
        {"flash.settings-not-storable", Error, "block version 3", planning(sound), planning(unknownLayout)},
        {"flash.settings-not-storable", Warning, "block version 3, before any export", checkTrial(sound),
         checkTrial(unknownLayout)},
        patchCase("flash.token-not-written", Warning, "a token of the image's layout",
                  both(onImage, R"({"settings": {"other_tokens": {"%1": 1}}})"),
                  {"DATAPATH.SPLASHSTARTUPTIMEOUT", "DATAPATH.UNHEARD_OF"}, {flashFile()}),
        {"flash.base-unreadable", Error, "the base is still there", checkTrial(sound),
         checkTrial(sound, "flash.bin")},
        {"flash.pictures-appended", Note, "the setup packs no patterns", building(R"({"picture": 0})"),
         building(R"({"set": 1, "index": 0})")}};
}

FindingCases flashFindingCases()
{
    return joined({storedImageCases(), flashCapacityCases(), flashPlanCases()});
}

MB_FINDING_TOPIC(flashFindingCases)

} // namespace
} // namespace mb::test
