#include "tests/device/findings/finding_case.h"

namespace mb::test {
namespace {

/// 1100 × 1180 clocks at 60 Hz, so 70 800 lines a second.
constexpr auto dlpc350SixtyHz = R"("pixel_clock_hz": 77880000,
    "h_active": 912, "h_front": 48, "h_sync": 64, "h_back": 76,
    "v_active": 1140, "v_front": 4, "v_sync": 6, "v_back": 30)";
/// Table 4 of the DLPC350's datasheet: 1042 × 1170 clocks.
constexpr auto dlpc350TableFour = R"("pixel_clock_hz": 146000000,
    "h_active": 912, "h_front": 56, "h_sync": 64, "h_back": 10,
    "v_active": 1140, "v_front": 17, "v_sync": 10, "v_back": 3)";
/// CTA-861: 2200 × 1125 clocks.
constexpr auto fullHdSixtyHz = R"("pixel_clock_hz": 148500000,
    "h_active": 1920, "h_front": 88, "h_sync": 44, "h_back": 148,
    "v_active": 1080, "v_front": 4, "v_sync": 5, "v_back": 36)";
/// CTA-861: 1650 × 750 clocks.
constexpr auto hdSixtyHz = R"("pixel_clock_hz": 74250000,
    "h_active": 1280, "h_front": 110, "h_sync": 40, "h_back": 220,
    "v_active": 720, "v_front": 5, "v_sync": 5, "v_back": 20)";
/// Table 6-1 of the DLPC23x's datasheet: 1232 × 1185 clocks.
constexpr auto dlpc230SixtyHz = R"("pixel_clock_hz": 87595000,
    "h_active": 1152, "h_front": 40, "h_sync": 8, "h_back": 32,
    "v_active": 1152, "v_front": 19, "v_sync": 8, "v_back": 6)";

QString timingPatch(const QString& keys)
{
    return R"({"video": {)" + keys + "}}";
}

/// A change to a sound timing.
struct TimingChange {
    QString code;
    QString limit;
    QString keys;
    Sides sides;
    Severity severity = Severity::Error;
};

FindingCases timingChangeCases(const QString& project, const QString& soundTiming,
                               const std::vector<TimingChange>& changes)
{
    FindingCases cases;
    for (const TimingChange& change : changes) {
        cases.push_back(patchCase(change.code, change.severity, change.limit,
                                  both(both(project, timingPatch(soundTiming)), timingPatch(change.keys)),
                                  change.sides));
    }
    return cases;
}

QString fpdLinkProject(const QString& chipset)
{
    return both(videoProject(chipset), R"({"settings": {"input_source": "fpd-link"}})");
}

constexpr auto pixelClockKey = R"("pixel_clock_hz": %1)";

FindingCases dlpc350TimingCases()
{
    const Severity warning = Severity::Warning;
    // 370 µs are 26.2 lines, and 154286 ÷ 912 is 169.2 pixels.
    const FindingCases parallel = timingChangeCases(
        videoProject("dlpc350"), dlpc350SixtyHz,
        {{"timing.pixel-clock", "from 12 MHz, DLPC350 6.7", pixelClockKey, {12'000'000, 11'999'999}},
         {"timing.pixel-clock", "to 150 MHz, DLPC350 6.7", pixelClockKey, {150'000'000, 150'000'001}},
         {"timing.frame-rate", "from 10 Hz less 0.5 %, DLPC350 8.1", pixelClockKey, {12'916'000, 12'915'000}},
         {"timing.size",
          "to 1280 × 800, DLPC350 8.1",
          R"("h_active": %1, "v_active": 800)",
          {1280, 1281},
          warning},
         {"timing.h-sync", "16, DLPC350 table 3", R"("h_sync": %1)", {16, 15}},
         {"timing.h-back-reading", "10 after sync, DLPC350 table 3", R"("h_back": %1)", {10, 9}, warning},
         {"timing.h-back", "10 with sync, DLPC350 table 3", R"("h_sync": 5, "h_back": %1)", {5, 4}},
         {"timing.h-blanking", "170, DLPC350 table 3", R"("h_back": %1)", {58, 57}},
         {"timing.v-front", "2, DLPC350 table 3", R"("v_front": %1)", {2, 1}},
         {"timing.v-sync", "1, DLPC350 table 3", R"("v_sync": %1)", {1, 0}},
         {"timing.v-back-reading", "27 after sync, DLPC350 table 3", R"("v_back": %1)", {27, 26}, warning},
         {"timing.v-back", "27 with sync, DLPC350 table 3", R"("v_back": %1)", {21, 20}},
         {"timing.v-blanking", "27 + 3, DLPC350 table 3", R"("v_back": %1)", {20, 19}},
         {"timing.no-sync", "horizontal", R"("h_sync": %1)", {1, 0}},
         {"timing.no-sync", "vertical", R"("v_sync": %1)", {1, 0}}});
    const FindingCases fpdLink = timingChangeCases(
        fpdLinkProject("dlpc350"), dlpc350SixtyHz,
        {{"timing.pixel-clock", "from 20 MHz, DLPC350 6.8", pixelClockKey, {20'000'000, 19'999'999}},
         {"timing.pixel-clock", "to 90 MHz, DLPC350 6.8", pixelClockKey, {90'000'000, 90'000'001}}});
    const FindingCases highRate = timingChangeCases(
        videoProject("dlpc350"), dlpc350TableFour,
        {{"timing.frame-rate", "to 120 Hz and 0.5 %, DLPC350 8.1", pixelClockKey, {147'031'000, 147'033'000}},
         {"timing.h-blanking", "128, DLPC350 table 4", R"("h_back": %1)", {8, 7}},
         {"timing.v-blanking", "30, DLPC350 table 4", R"("v_back": %1)", {3, 2}},
         {"timing.high-rate-table", "146 MHz", pixelClockKey, {146'000'000, 145'999'999}, warning},
         {"timing.high-rate-table", "horizontal front porch", R"("h_front": %1)", {56, 55}, warning},
         {"timing.high-rate-table", "horizontal sync", R"("h_sync": %1)", {64, 63}, warning},
         {"timing.high-rate-table", "horizontal back porch", R"("h_back": %1)", {10, 9}, warning},
         {"timing.high-rate-table", "vertical front porch", R"("v_front": %1)", {17, 16}, warning},
         {"timing.high-rate-table", "vertical sync", R"("v_sync": %1)", {10, 9}, warning},
         {"timing.high-rate-table", "vertical back porch", R"("v_back": %1)", {3, 2}, warning}});
    const FindingCases streamed = timingChangeCases(
        R"({"sequence": {"source": "video-port", "trigger_mode": 0}})", dlpc350SixtyHz,
        {{"timing.not-native", "912 × 1140, DLPC350 8.4.1", R"("h_active": %1)", {912, 911}}});
    const FindingCases unused = timingChangeCases(
        "{}", dlpc350SixtyHz,
        {{"timing.h-sync", "16, with the port unused", R"("h_sync": %1)", {16, 15}, Severity::Note}});
    return joined({parallel, fpdLink, highRate, streamed, unused});
}

FindingCases dlpc3439TimingCases()
{
    const FindingCases fullHd = timingChangeCases(
        videoProject("dlpc3439"), fullHdSixtyHz,
        {{"timing.pixel-clock", "from 1 MHz, DLPC3439 6.12", pixelClockKey, {1'000'000, 999'999}},
         {"timing.pixel-clock", "to 150 MHz, DLPC3439 6.12", pixelClockKey, {150'000'000, 150'000'001}},
         {"timing.frame-rate", "from 10 Hz, DLPC3439 7.2.1", pixelClockKey, {24'750'000, 24'749'999}},
         {"timing.frame-rate", "to 62 Hz, DLPC3439 7.2.1", pixelClockKey, {153'450'000, 153'450'001}},
         {"timing.size", "1920 × 1080, DLPC3439 7.2.1", R"("h_active": %1)", {1920, 1919}},
         {"timing.h-front", "8, DLPC3439 6.11", R"("h_front": %1)", {8, 7}},
         {"timing.h-sync", "from 4, DLPC3439 6.11", R"("h_sync": %1)", {4, 3}},
         {"timing.h-sync", "to 128, DLPC3439 6.11", R"("h_sync": %1)", {128, 129}},
         {"timing.h-back", "4 with sync, DLPC3439 6.11", R"("h_sync": 3, "h_back": %1)", {1, 0}},
         {"timing.h-blanking", "8 + 4, DLPC3439 6.11", R"("h_sync": 4, "h_back": 0, "h_front": %1)", {8, 7}},
         {"timing.v-front", "1, DLPC3439 6.11", R"("v_front": %1)", {1, 0}},
         {"timing.v-sync", "1, DLPC3439 6.11", R"("v_sync": %1)", {1, 0}},
         {"timing.v-back", "2 with sync, DLPC3439 6.11", R"("v_sync": 1, "v_back": %1)", {1, 0}},
         {"timing.v-blanking", "6 + 8, DLPC3439 6.11", R"("v_back": %1)", {5, 4}}});
    const FindingCases stereo = timingChangeCases(
        videoProject("dlpc3439"), hdSixtyHz,
        {{"timing.frame-rate", "from 98 Hz, DLPC3439 7.2.1", pixelClockKey, {121'275'000, 121'274'999}},
         {"timing.frame-rate", "to 102 Hz, DLPC3439 7.2.1", pixelClockKey, {126'225'000, 126'225'001}},
         {"timing.frame-rate", "from 118 Hz, DLPC3439 7.2.1", pixelClockKey, {146'025'000, 146'024'999}},
         {"timing.frame-rate", "to 122 Hz, DLPC3439 7.2.1", pixelClockKey, {150'975'000, 150'975'001}}});
    return joined({fullHd, stereo});
}

FindingCases dlpc230TimingCases()
{
    const FindingCases parallel = timingChangeCases(
        videoProject("dlpc230"), dlpc230SixtyHz,
        {{"timing.pixel-clock", "from 12 MHz, DLPC23x 5.13", pixelClockKey, {12'000'000, 11'999'999}},
         {"timing.pixel-clock", "to 110 MHz, DLPC23x 5.13", pixelClockKey, {110'000'000, 110'000'001}},
         {"timing.frame-rate", "from 58 Hz, DLPC23x 5.15", pixelClockKey, {84'675'360, 84'675'359}},
         {"timing.frame-rate", "to 61 Hz, DLPC23x 5.15", pixelClockKey, {89'055'120, 89'055'121}},
         {"timing.size", "1152 × 1152, DLPC23x 6.2.1", R"("v_active": %1)", {1152, 1151}},
         {"timing.h-front", "8, DLPC23x 5.15", R"("h_front": %1)", {8, 7}},
         {"timing.h-sync", "8, DLPC23x 5.15", R"("h_sync": %1)", {8, 7}},
         {"timing.h-back", "9 with sync, DLPC23x 5.15", R"("h_back": %1)", {1, 0}},
         {"timing.h-blanking", "64, DLPC23x 5.15", R"("h_back": %1)", {16, 15}},
         {"timing.h-total", "8191, DLPC23x 5.15", R"("h_back": %1)", {6991, 6992}},
         {"timing.v-front", "1, DLPC23x 5.15", R"("v_front": %1)", {1, 0}},
         {"timing.v-sync", "1, DLPC23x 5.15", R"("v_sync": %1)", {1, 0}},
         {"timing.v-back", "2 with sync, DLPC23x 5.15", R"("v_sync": 1, "v_back": %1)", {1, 0}},
         {"timing.v-blanking", "14, DLPC23x 5.15", R"("v_front": 1, "v_back": %1)", {5, 4}}});
    const FindingCases openLdi = timingChangeCases(
        fpdLinkProject("dlpc230"), dlpc230SixtyHz,
        {{"timing.pixel-clock", "from 20 MHz, DLPC23x 5.14", pixelClockKey, {20'000'000, 19'999'999}},
         {"timing.pixel-clock", "to 110 MHz, DLPC23x 5.14", pixelClockKey, {110'000'000, 110'000'001}}});
    return joined({parallel, openLdi});
}

FindingCases uncheckableTimingCases()
{
    // No file with a stopped clock can be opened, so only an edit gets that far.
    const InputFile project = projectFile(videoProject("dlpc350"));
    return {patchCase("timing.not-checked", Severity::Note, "the DLPC4430 has no published limits",
                      videoProject("%1"), {"dlpc3439", "dlpc4430"}),
            {"timing.invalid", Severity::Error, "a clock of 1 kHz", editedClockTrial(project, 1000),
             editedClockTrial(project, 999)}};
}

FindingCase signalCase(const QString& code, Severity severity, const QString& limit, const QString& patch,
                       const Sides& sides)
{
    const QString matching = R"({"lock": 2, "pixel_clock_hz": 77880000, "line_rate_hz": 70800,
        "frame_rate_hz": 60, "h": {"active": 912, "total": 1100, "start": 140, "positive": true},
        "v": {"active": 1140, "total": 1180, "start": 36, "positive": true}})";
    const InputFile project = projectFile(both(
        timingPatch(dlpc350SixtyHz), timingPatch(R"("h_sync_positive": true, "v_sync_positive": true)")));
    return {code, severity, limit, signalTrial(project, both(matching, patch.arg(sides.inside.toString()))),
            signalTrial(project, both(matching, patch.arg(sides.past.toString())))};
}

FindingCases measuredSignalCases()
{
    using enum Severity;
    // 0.07 % is our own allowance, which tells 59.94 Hz from 60 Hz.
    return {
        signalCase("timing.not-locked", Note, "not measuring", R"({"lock": %1})", {2, 0}),
        signalCase("timing.not-locked", Note, "searching", R"({"lock": %1})", {2, 1}),
        signalCase("timing.not-locked", Warning, "failed", R"({"lock": %1})", {2, 3}),
        signalCase("timing.measured-frame-rate", Warning, "0.07 %", R"({"frame_rate_hz": %1})",
                   {59.959, 59.957}),
        signalCase("timing.measured-line-rate", Warning, "0.07 %", R"({"line_rate_hz": %1})",
                   {70'849, 70'850}),
        signalCase("timing.measured-pixel-clock", Warning, "0.07 %", R"({"pixel_clock_hz": %1})",
                   {77'934'500, 77'934'600}),
        signalCase("timing.measured-h-active", Warning, "exact", R"({"h": {"active": %1}})", {912, 913}),
        signalCase("timing.measured-h-total", Warning, "exact", R"({"h": {"total": %1}})", {1100, 1101}),
        signalCase("timing.measured-h-start", Note, "exact", R"({"h": {"start": %1}})", {140, 141}),
        signalCase("timing.measured-h-polarity", Note, "equal", R"({"h": {"positive": %1}})", {true, false}),
        signalCase("timing.measured-v-active", Warning, "exact", R"({"v": {"active": %1}})", {1140, 1139}),
        signalCase("timing.measured-v-total", Warning, "exact", R"({"v": {"total": %1}})", {1180, 1179}),
        signalCase("timing.measured-v-start", Note, "exact", R"({"v": {"start": %1}})", {36, 35}),
        signalCase("timing.measured-v-polarity", Note, "equal", R"({"v": {"positive": %1}})", {true, false})};
}

FindingCases timingFindingCases()
{
    return joined({dlpc350TimingCases(), dlpc3439TimingCases(), dlpc230TimingCases(),
                   uncheckableTimingCases(), measuredSignalCases()});
}

MB_FINDING_TOPIC(timingFindingCases)

} // namespace
} // namespace mb::test
