#include "engine/timing/timing_export.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/timing/edid.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace mb {
namespace {

/// Named after their true rates, and told apart where those are the same.
QStringList modeNamesOf(const std::vector<VideoTiming>& timings)
{
    QStringList names;
    for (const VideoTiming& timing : timings) {
        const QString name = fill("%1x%2_%3", timing.horizontal.active, timing.vertical.active,
                                  QString::number(timing.refreshHz(), 'f', 2));
        names << (names.contains(name) ? fill("%1-%2", name, names.size() + 1) : name);
    }
    return names;
}

QString modelineArguments(const QString& name, const VideoTiming& timing)
{
    const auto edges = [](const AxisTiming& axis) {
        return fill("%1 %2 %3 %4", axis.active, axis.active + axis.front,
                    axis.active + axis.front + axis.sync, axis.total());
    };
    const auto sign = [](const AxisTiming& axis) { return QString(axis.syncPositive ? "+" : "-"); };
    return fill("\"%1\" %2 %3 %4 %5hsync %6vsync", name,
                QString::number(static_cast<double>(timing.pixelClockHz) / 1e6, 'f', 3),
                edges(timing.horizontal), edges(timing.vertical), sign(timing.horizontal),
                sign(timing.vertical));
}

QString modelinesText(const std::vector<VideoTiming>& timings)
{
    const QStringList names = modeNamesOf(timings);
    QString text;
    for (int index = 0; index < names.size(); ++index)
        text += fill("Modeline %1\n", modelineArguments(names[index], timings[index]));
    return text;
}

QString xrandrText(const std::vector<VideoTiming>& timings, const QString& output)
{
    // The name goes into a shell script.
    static const QRegularExpression connector(R"(\A[A-Za-z0-9][A-Za-z0-9._-]{0,63}\z)");
    if (!connector.match(output).hasMatch()) {
        throw InputError(
            fill(Tr::tr("%1 is not the name of an xrandr output, such as HDMI-1 or DP-2."), quoted(output)));
    }
    const QStringList names = modeNamesOf(timings);
    QString text;
    for (int index = 0; index < names.size(); ++index) {
        text += fill("xrandr --newmode %1\nxrandr --addmode %2 \"%3\"\n",
                     modelineArguments(names[index], timings[index]), output, names[index]);
    }
    return text + fill("xrandr --output %1 --mode \"%2\"\n", output, names.front());
}

QString deviceTreeText(const std::vector<VideoTiming>& timings)
{
    const auto axisLines = [](const QString& letter, const AxisTiming& axis) {
        return fill("\t\t%1active = <%2>;\n\t\t%1front-porch = <%3>;\n\t\t%1sync-len = <%4>;\n"
                    "\t\t%1back-porch = <%5>;\n\t\t%1sync-active = <%6>;\n",
                    letter, axis.active, axis.front, axis.sync, axis.back, int(axis.syncPositive));
    };
    QString text = "display-timings {\n\tnative-mode = <&timing0>;\n";
    int index = 0;
    for (const VideoTiming& timing : timings) {
        text += fill("\n\t/* %1 Hz */\n\ttiming%2: timing%2 {\n\t\tclock-frequency = <%3>;\n%4%5\t};\n",
                     timing.refreshHz(), index++, timing.pixelClockHz, axisLines("h", timing.horizontal),
                     axisLines("v", timing.vertical));
    }
    return text + "};\n";
}

int raspberryPiAspectCode(QSize size)
{
    constexpr std::array ratios{4. / 3, 14. / 9, 16. / 9, 5. / 4, 16. / 10, 15. / 9, 21. / 9, 64. / 27};
    const double ratio = static_cast<double>(size.width()) / size.height();
    const auto* nearest =
        std::ranges::min_element(ratios, {}, [&](double candidate) { return std::abs(candidate - ratio); });
    return static_cast<int>(nearest - ratios.data()) + 1;
}

QString raspberryPiText(const VideoTiming& timing)
{
    const auto parts = [](const AxisTiming& axis) {
        return fill("%1 %2 %3 %4 %5", axis.active, int(axis.syncPositive), axis.front, axis.sync, axis.back);
    };
    const QString numbers =
        fill("%1 %2 0 0 0 %3 0 %4 %5", parts(timing.horizontal), parts(timing.vertical),
             std::llround(timing.refreshHz()), timing.pixelClockHz, raspberryPiAspectCode(timing.size()));
    return fill("hdmi_group=2\nhdmi_mode=87\nhdmi_timings=%1\n\n# For the parallel (DPI) port instead:\n"
                "#dpi_group=2\n#dpi_mode=87\n#dpi_timings=%1\n",
                numbers);
}

QByteArray encodeTimings(const std::vector<VideoTiming>& timings, TimingFormat format, const QString& output)
{
    switch (format) {
    case TimingFormat::Modeline:
        return modelinesText(timings).toUtf8();
    case TimingFormat::Xrandr:
        return xrandrText(timings, output).toUtf8();
    case TimingFormat::DeviceTree:
        return deviceTreeText(timings).toUtf8();
    case TimingFormat::RaspberryPi:
        return raspberryPiText(timings.front()).toUtf8();
    case TimingFormat::Edid:
        break;
    }
    return writeEdid(timings);
}

std::optional<QString> misfitOfAxis(const AxisTiming& axis, const QString& direction, int mostPart,
                                    const FormatBounds& bounds)
{
    struct Part {
        QString name;
        int value;
        int most;
    };
    for (const Part& part :
         {Part{Tr::tr("active size"), axis.active, bounds.mostActive},
          Part{Tr::tr("front porch"), axis.front, mostPart}, Part{Tr::tr("sync width"), axis.sync, mostPart},
          Part{Tr::tr("blanking"), axis.blanking(), bounds.mostBlanking},
          Part{Tr::tr("back porch"), axis.back, bounds.mostBlanking}}) {
        if (part.value < bounds.leastPart || part.value > part.most) {
            return fill(Tr::tr("the %1 %2 is %3, and the format holds %4 to %5"), direction, part.name,
                        part.value, bounds.leastPart, part.most);
        }
    }
    return std::nullopt;
}

} // namespace

FormatBounds boundsOf(TimingFormat format)
{
    switch (format) {
    case TimingFormat::Modeline:
    case TimingFormat::Xrandr:
        return {.clockStepHz = 1000}; // the X server keeps kilohertz
    case TimingFormat::RaspberryPi:
        return {.mostTimings = 1};
    case TimingFormat::Edid:
        // Checkers take a clock below 10 MHz, or a porch of zero, for corrupt data.
        return {.clockStepHz = edidClockStepHz,
                .leastClockHz = 10'000'000,
                .mostClockHz = 0xFFFF * edidClockStepHz,
                .mostActive = 4095,
                .mostBlanking = 4095,
                .leastPart = 1,
                .mostHPart = 1023,
                .mostVPart = 63,
                .mostTimings = mostWrittenEdidTimings};
    case TimingFormat::DeviceTree:
        break;
    }
    return {};
}

std::optional<QString> misfitOf(const VideoTiming& timing, TimingFormat format)
{
    const FormatBounds bounds = boundsOf(format);
    if (timing.pixelClockHz < bounds.leastClockHz || timing.pixelClockHz > bounds.mostClockHz) {
        const auto hertz = [](qint64 value) { return formatFrequency(static_cast<double>(value)); };
        return fill(Tr::tr("the pixel clock is %1, and the format holds %2 to %3"),
                    hertz(timing.pixelClockHz), hertz(bounds.leastClockHz), hertz(bounds.mostClockHz));
    }
    if (auto misfit = misfitOfAxis(timing.horizontal, Tr::tr("horizontal"), bounds.mostHPart, bounds))
        return misfit;
    return misfitOfAxis(timing.vertical, Tr::tr("vertical"), bounds.mostVPart, bounds);
}

TimingExport exportTimings(const std::vector<VideoTiming>& timings, TimingFormat format,
                           const QString& xrandrOutput)
{
    if (timings.empty())
        throw InputError(Tr::tr("There is no timing to write."));
    const FormatBounds bounds = boundsOf(format);
    const QString formatName = nameOf(timingFormatNames, format);
    TimingExport exported;
    for (const VideoTiming& timing : timings) {
        if (std::ssize(exported.written) == bounds.mostTimings) {
            exported.findings.push_back(
                {.severity = Severity::Warning,
                 .code = "timing.modes-left-out",
                 .message =
                     fill(Tr::tr("The %3 format takes %1 of the %2 modes; the later ones are left out."),
                          bounds.mostTimings, timings.size(), formatName)});
            break;
        }
        auto problem = faultOf(timing);
        if (!problem)
            problem = misfitOf(timing, format);
        if (problem)
            throw RuleError(fill(Tr::tr("%1 cannot be written as %2: %3."), sizeText(timing.size()),
                                 formatName, *problem));
        VideoTiming rounded = timing;
        rounded.pixelClockHz =
            (timing.pixelClockHz + bounds.clockStepHz / 2) / bounds.clockStepHz * bounds.clockStepHz;
        if (rounded != timing) {
            exported.findings.push_back(
                {.code = "timing.clock-rounded",
                 .message = fill(Tr::tr("The format rounds the pixel clock from %1 to %2 Hz, which makes the "
                                        "rate %3 Hz instead of %4 Hz."),
                                 timing.pixelClockHz, rounded.pixelClockHz, toText(rounded.refreshHz(), 4),
                                 toText(timing.refreshHz(), 4))});
        }
        exported.written.push_back(rounded);
    }
    exported.bytes = encodeTimings(exported.written, format, xrandrOutput);
    return exported;
}

QString exportText(const TimingExport& exported, TimingFormat format)
{
    if (format != TimingFormat::Edid)
        return QString::fromUtf8(exported.bytes);
    constexpr int bytesPerRow = 16;
    QString text;
    for (qsizetype offset = 0; offset < exported.bytes.size(); offset += bytesPerRow)
        text += QString::fromLatin1(exported.bytes.mid(offset, bytesPerRow).toHex(' ')) + u'\n';
    return text;
}

} // namespace mb
