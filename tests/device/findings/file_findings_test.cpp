#include "tests/device/findings/finding_case.h"
#include "tests/device/findings/flash_fixture.h"

#include <numeric>

namespace mb::test {
namespace {

/// Runs `line` on one text file, in which `sides` stand for %1.
FindingCase textFileCase(const QString& code, Severity severity, const QString& limit, const QString& line,
                         const QString& name, const QString& text, const Sides& sides)
{
    return {code, severity, limit, commandTrial(line, {textFile(name, text.arg(sides.inside.toString()))}),
            commandTrial(line, {textFile(name, text.arg(sides.past.toString()))})};
}

FindingCases projectFileCases()
{
    using enum Severity;
    const InputFile onImage = projectFile(R"({"flash_image": "flash.bin"})");
    const InputFile withVideoPicture =
        projectFile(R"({"settings": {"display_mode": "video"}, "light": {"picture": "video.png"}})");
    const auto retargeting = [](const QString& dmd) {
        return commandTrial("project retarget @setup.mbench -o @out.mbench --dmd " + dmd, {projectFile()});
    };
    const auto relinkingTo = [](const QString& picture) {
        return commandTrial("project relink @setup.mbench --folder @moved -o @out.mbench",
                            {projectFile(R"({"pattern_sets": [{"id": 1, "files": ["old/stripes.png"]}]})"),
                             pictureFile(picture)});
    };
    const auto rebasingOn = [](const QString& image) {
        return commandTrial("check @setup.mbench --flash @" + image,
                            {projectFile(R"({"flash_image": "flash.bin", "flash_edits": {"removed": [1]}})"),
                             flashFile(),
                             {"other.bin", flashFile().bytes}});
    };
    return {{"project.flash-unreadable", Error, "the image is there", checkTrial({onImage, flashFile()}),
             checkTrial({onImage})},
            {"project.edits-on-another-base", Warning, "the image is the one whose pictures were changed",
             rebasingOn("flash.bin"), rebasingOn("other.bin")},
            {"project.unknown-key", Warning, "the keys of docs/file-formats.md",
             checkTrial({projectFile(R"({"settings": {"green_level": 20}})")}),
             checkTrial({projectFile(R"({"settings": {"green_levl": 20}})")})},
            {"light.picture-unreadable", Error, "the video picture is there",
             checkTrial({withVideoPicture, pictureFile("video.png")}), checkTrial({withVideoPicture})},
            {"project.not-carried-over", Warning, "a DMD of the same controller", retargeting("dlp4500nir"),
             retargeting("dlp4710")},
            {"project.file-missing", Error, "the folder has a file of that name",
             relinkingTo("moved/stripes.png"), relinkingTo("moved/other.png")}};
}

FindingCases iniFileCases()
{
    using enum Severity;
    const auto iniCase = [](const QString& code, Severity severity, const QString& limit,
                            const Sides& lastLine) {
        return textFileCase(code, severity, limit, "check @setup.ini", "setup.ini",
                            "DEFAULT.LEDCURRENT_RED 0x97 ;\nDEFAULT.LEDCURRENT_GRN 0x78 ;\n%1 ;\n", lastLine);
    };
    const auto exporting = [](const QString& entry) {
        return commandTrial("convert @setup.mbench -o @out.ini",
                            {projectFile(withStripes(R"({"sequence": {"entries": [)" + entry + "]}}"))});
    };
    const QString blue = "DEFAULT.LEDCURRENT_BLU 0x7D";
    return {iniCase("ini.led-current-absent", Note, "all three are given", {blue, "DEFAULT.DISPMODE 0"}),
            iniCase("ini.repeated-token", Warning, "each token once", {blue, "DEFAULT.LEDCURRENT_GRN 0x78"}),
            iniCase("ini.unknown-token", Warning, "with one value", {blue, "DEFAULT.LEDCURRENT_BLUE 0x7D"}),
            iniCase("ini.unknown-token", Warning, "with no value", {blue, "DEFAULT.LEDCURRENT_BLUE"}),
            iniCase("ini.octal-value", Warning, "07 is 7 either way, but 010 is 8",
                    {"DEFAULT.LEDCURRENT_BLU 07", "DEFAULT.LEDCURRENT_BLU 010"}),
            {"ini.no-pictures", Note, "the project packs no patterns", exporting(R"({"picture": 0})"),
             exporting(R"({"set": 1, "index": 0})")}};
}

FindingCases csvFileCases()
{
    using enum Severity;
    const auto tableWith = [](const QString& row) {
        return checkTrial({textFile("setup.csv", "file,bit_depth,leds,exposure_us,period_us\n" + row),
                           pictureFile("stripes.png")});
    };
    const Trial sound = tableWith("stripes.png,1,g,1000.0,2000");
    return {{"csv.time-rounded", Note, "whole microseconds", sound, tableWith("stripes.png,1,g,1000.1,2000")},
            {"csv.no-leds", Warning, "darkness is spelt out", tableWith("stripes.png,1,none,1000,2000"),
             tableWith("stripes.png,1,,1000,2000")},
            {"csv.entries-only", Note, "a project holds everything",
             commandTrial("convert @setup.mbench -o @out.mbench", {projectFile()}),
             commandTrial("convert @setup.mbench -o @out.csv", {projectFile()})}};
}

/// The first block of an EDID 1.4 with one detailed timing, 1280 × 720 at 74.25 MHz.
InputFile edidAnnouncing(char extensionBlocks)
{
    return {"modes", [extensionBlocks] {
                QByteArray block = QByteArray::fromHex("00ffffffffffff00").leftJustified(128, 0);
                block.replace(18, 2, QByteArray::fromHex("0104"));
                block.replace(54, 18, QByteArray::fromHex("011d007251d01e206e28550000000000001e"));
                block[126] = extensionBlocks;
                block[127] = static_cast<char>(-std::accumulate(block.cbegin(), block.cend(), 0));
                return block;
            }};
}

FindingCases timingFileCases()
{
    using enum Severity;
    const QString check = "timing check @modes --controller dlpc3439";
    const auto convert = [](const QString& format) {
        return "timing convert @modes -o @out --format " + format;
    };
    const QString edges = " 1280 1390 1430 1650 720 725 730 750";
    const QString mode = "Modeline \"720p\" 74.25" + edges + "\n";
    const QString piTimings = "hdmi_timings=1280 1 110 40 220 720 1 5 5 20 0 0 0 60 0 %1 3";
    return {// 1650 × 750 clocks at 60.12 Hz, from which 60 Hz is 0.2 % away, are 74.399 MHz.
            textFileCase("timing.stated-rate", Warning, "0.2 %, twice the step from 59.94 Hz", check, "modes",
                         "Modeline \"1280x720_60.00\" %1" + edges, {74.398, 74.399}),
            textFileCase("timing.mode-skipped", Warning, "progressive only", check, "modes",
                         mode + "Modeline \"second\" 74.25" + edges + " %1", {"+hsync", "interlace"}),
            textFileCase("timing.from-cvt", Note, "porches are given", check, "modes", "%1",
                         {piTimings.arg(74'250'000), "hdmi_cvt=1280 720 60"}),
            {"timing.edid-incomplete", Warning, "every announced block is there",
             commandTrial(check, {edidAnnouncing(0)}), commandTrial(check, {edidAnnouncing(1)})},
            textFileCase("timing.clock-rounded", Note, "steps of 10 kHz, VESA E-EDID", convert("edid"),
                         "modes", piTimings, {74'250'000, 74'250'001}),
            textFileCase("timing.modes-left-out", Warning, "a Raspberry Pi takes one", convert("rpi"),
                         "modes", mode + "%1", {"", "Modeline \"second\" 74.5" + edges})};
}

FindingCases userFolderCases()
{
    using enum Severity;
    return {textFileCase("dmd.skipped", Warning, "at least one column", "dmds", "mirrorbench/dmds/mine.json",
                         R"({"id": "mine", "name": "Mine", "chipset": "dlpc4430", "geometry": {
                             "layout": "orthogonal", "columns": %1, "rows": 800, "column_pitch_um": 10.8,
                             "source": "A test", "tilt_degrees": {"value": 12, "source": "A test"}}})",
                         {1280, 0}),
            textFileCase("lesson.skipped", Warning, "a scene that exists", "lesson list",
                         "mirrorbench/lessons/mine.json",
                         R"({"name": "mine", "title": "Mine", "scene": "%1",
                             "steps": [{"title": "Look", "text": "A mirror.", "task": "Tilt it.",
                                        "explanation": "It tilts.", "goals": {"state": [0, 1]}}]})",
                         {"mirror", "mirrors"}),
            textFileCase("device.flash-part-skipped", Warning, "at least one sector", "device flash-parts",
                         "mirrorbench/flash-parts/mine.json",
                         R"({"name": "Mine", "maker": "0x0002", "device": "0x1234", "algorithm": 0,
                             "sectors": [{"count": %1, "kib": 128}]})",
                         {128, 0})};
}

FindingCases batchFileCases()
{
    // 52h enables the LEDs, and takes one byte.
    return {textFileCase("batch.unsuitable", Severity::Error, "one parameter", "batch check @leds.bf",
                         "leds.bf", "W 36 52 %1\n", {"07", "07 00"})};
}

FindingCases fileFindingCases()
{
    return joined({projectFileCases(), iniFileCases(), csvFileCases(), timingFileCases(), userFolderCases(),
                   batchFileCases()});
}

MB_FINDING_TOPIC(fileFindingCases)

} // namespace
} // namespace mb::test
