#include "tests/device/findings/finding_case.h"

namespace mb::test {
namespace {

/// One allowed range of a figure under "board". A figure with several ranges has a row for each.
struct BoardRange {
    QString key;
    std::optional<double> least;
    std::optional<double> most;
    QString source;
};

/// Each end is allowed, and a thousandth of the unit beyond it is not.
FindingCases boardRangeCases(const QString& chipset, const std::vector<BoardRange>& ranges)
{
    FindingCases cases;
    for (const BoardRange& range : ranges) {
        const QString code = "power." + QString(range.key).replace(u'_', u'-');
        const QString patch = both(videoProject(chipset), R"({"board": {")" + range.key + R"(": %1}})");
        for (const auto& [end, step] : {std::pair{range.least, -0.001}, std::pair{range.most, 0.001}}) {
            if (end) {
                const QString limit =
                    QString("%1 %2, %3").arg(step < 0 ? "from" : "to").arg(*end).arg(range.source);
                cases.push_back(patchCase(code, Severity::Error, limit, patch, {*end, *end + step}));
            }
        }
    }
    return cases;
}

FindingCases dlpc350PowerCases()
{
    return boardRangeCases("dlpc350", {{"vdd12", 1.116, 1.26, "DLPC350 6.3"},
                                       {"vdd18", 1.71, 1.89, "DLPC350 6.3"},
                                       {"vdd_dmd", 1.8, 2.0, "DLPC350 6.3"},
                                       {"vdd33", 3.135, 3.465, "DLPC350 6.3"},
                                       {"park_warning", 500, {}, "DLPC350 10.1"},
                                       {"flash_size", {}, 128, "DLPC350 9.2.1.2"},
                                       {"flash_access", {}, 100.5, "DLPC350 9.2.1.2"},
                                       {"vcc", 2.375, 2.625, "DLP4500 6.4"},
                                       {"vref", 1.6, 2, "DLP4500 6.4"},
                                       {"voffset", 8.25, 8.75, "DLP4500 6.4"},
                                       {"vbias", 15.5, 16.5, "DLP4500 6.4"},
                                       {"vreset", -10.5, -9.5, "DLP4500 6.4"},
                                       {"discharged", -4, 4, "DLP4500 9.3"}});
}

FindingCases dlpc3439PowerCases()
{
    return boardRangeCases("dlpc3439", {{"vdd", 1.045, 1.155, "DLPC3439 6.3"},
                                        {"vddlp12", 1.02, 1.28, "DLPC3439 6.3, two ranges that overlap"},
                                        {"vdd_pll", 1.025, 1.155, "DLPC3439 6.3"},
                                        {"vcc18", 1.64, 1.96, "DLPC3439 6.3"},
                                        {"vcc_intf", 1.64, 1.96, "DLPC3439 6.3"},
                                        {"vcc_intf", 2.28, 2.72, "DLPC3439 6.3"},
                                        {"vcc_intf", 3.02, 3.58, "DLPC3439 6.3"},
                                        {"vcc_flsh", 1.64, 1.96, "DLPC3439 6.3"},
                                        {"vcc_flsh", 2.28, 2.72, "DLPC3439 6.3"},
                                        {"vcc_flsh", 3.02, 3.58, "DLPC3439 6.3"},
                                        {"vddlp12_delay", 0, 100, "DLPC3439 10.2"},
                                        {"park_warning", 32, {}, "DLPC3439 10.4"},
                                        {"flash_size", 1, 64, "DLPC3439 6.13"},
                                        {"flash_clock", 1.42, 36, "DLPC3439 6.13"}});
}

FindingCases dlpc230PowerCases()
{
    return boardRangeCases("dlpc230", {{"vcck", 1.045, 1.155, "DLPC23x 5.3"},
                                       {"vcc11a", 1.01, 1.19, "DLPC23x 5.3"},
                                       {"vcc18", 1.65, 1.95, "DLPC23x 5.3"},
                                       {"vcc3io", 3.02, 3.58, "DLPC23x 5.3"},
                                       {"ramp", 0.5, 10, "DLPC23x 5.12"},
                                       {"alignment", {}, 10, "DLPC23x 5.12"},
                                       {"reset_hold", 5, {}, "DLPC23x 5.12"},
                                       {"reset_to_off", 1, {}, "DLPC23x 5.12"},
                                       {"flash_clock", 9.998, 50.01, "DLPC23x 5.18"},
                                       {"flash_size", 16, 128, "DLPC23x 7.3.4"},
                                       {"flash_size", 256, 256, "DLPC23x 7.3.4"},
                                       {"flash_size", 512, 512, "DLPC23x 7.3.4"},
                                       {"flash_lines", 1, 1, "DLPC23x 7.3.4"},
                                       {"flash_lines", 2, 2, "DLPC23x 7.3.4"},
                                       {"flash_lines", 4, 4, "DLPC23x 7.3.4"}});
}

FindingCases dlpc4430PowerCases()
{
    return boardRangeCases("dlpc4430", {{"vcc", 3.0, 3.6, "DLP650LE 6.4"},
                                        {"vcci", 3.0, 3.6, "DLP650LE 6.4"},
                                        {"voffset", 8.25, 8.75, "DLP650LE 6.4"},
                                        {"vbias", {}, 26.5, "DLP650LE 6.4"},
                                        {"vreset", -27, {}, "DLP650LE 6.4"},
                                        {"bias_delay", 1, {}, "DLP650LE table 9-2"},
                                        {"offset_hold", 100, {}, "DLP650LE table 9-2"}});
}

FindingCases derivedPowerCases()
{
    using enum Severity;
    const QString logicRails = both(videoProject("dlpc4430"), R"({"board": {"vcc": 3.3, "vcci": %1}})");
    return {patchCase("power.bias-delta", Error, "8.75 V, DLP4500 6.4",
                      R"({"board": {"voffset": 8.25, "vbias": %1}})", {17, 17.001}),
            patchCase("power.logic-delta", Error, "0.3 V above, DLP650LE 6.4", logicRails, {3.6, 3.601}),
            patchCase("power.logic-delta", Error, "0.3 V below, DLP650LE 6.4", logicRails, {3.0, 2.999}),
            patchCase("power.flash-bandwidth", Error, "47 Mbit/s, DLPC23x 7.3.4",
                      both(videoProject("dlpc230"), R"({"board": {"flash_lines": 2, "flash_clock": %1}})"),
                      {23.5, 23.499}),
            patchCase("power.vcc", Warning, "the DLP4500's limit is an estimate for the DLP4500NIR",
                      R"({"dmd": "dlp4500nir", "board": {"vcc": %1}})", {2.625, 2.626})};
}

FindingCases powerFindingCases()
{
    return joined({dlpc350PowerCases(), dlpc3439PowerCases(), dlpc230PowerCases(), dlpc4430PowerCases(),
                   derivedPowerCases()});
}

MB_FINDING_TOPIC(powerFindingCases)

} // namespace
} // namespace mb::test
