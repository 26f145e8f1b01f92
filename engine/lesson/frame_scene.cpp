#include "engine/core/text.h"
#include "engine/lesson/scenes.h"
#include "engine/timing/timing_check.h"

namespace mb {
namespace {

double blankingPercent(const VideoTiming& timing)
{
    return 100 - 100.0 * timing.horizontal.active * timing.vertical.active / double(timing.clocksPerFrame());
}

void paintRaster(const Canvas& canvas, const VideoTiming& timing, const QImage& picture, double phase)
{
    constexpr double scale = 0.25;
    const AxisTiming& across = timing.horizontal;
    const AxisTiming& down = timing.vertical;
    const QRectF whole(30, 14, across.total() * scale, down.total() * scale);
    const QRectF active(whole.topLeft() + QPointF(across.backWithSync(), down.backWithSync()) * scale,
                        QSizeF(timing.size()) * scale);
    canvas.box(whole, canvas.faint(), canvas.muted());
    canvas.box({whole.topLeft(), QSizeF(across.sync * scale, whole.height())}, canvas.amber());
    canvas.box({whole.topLeft(), QSizeF(whole.width(), down.sync * scale)}, canvas.amber());
    canvas.painter().drawImage(active, picture);
    const double y = whole.top() + phase * whole.height();
    canvas.line({{whole.left(), y}, {whole.right(), y}}, canvas.bad(), 2);
    canvas.text({whole.center().x(), whole.bottom() + 14},
                fill(Tr::tr("%1 × %2 clocks, to scale"), across.total(), down.total()));
}

void paintOneLine(const Canvas& canvas, const AxisTiming& line)
{
    // The picture is shortened, so that the blanking can be read.
    const double scale = 190.0 / line.blanking();
    const std::array edges{450.0, 450 + line.sync * scale, 450 + line.backWithSync() * scale,
                           590 + line.backWithSync() * scale, 780.0};
    canvas.heading({600, 20}, Tr::tr("One line"));
    canvas.pulses({444, 44, 336, 22}, "HSYNC", {{edges[0], edges[1]}}, canvas.amber());
    canvas.pulses({444, 80, 336, 22}, Tr::tr("Pixels"), {{edges[2], edges[3]}}, canvas.blue());
    const std::array names{Tr::tr("sync"), Tr::tr("back"), Tr::tr("picture"), Tr::tr("front")};
    const std::array counts{line.sync, line.back, line.active, line.front};
    for (std::size_t part = 0; part < names.size(); ++part)
        canvas.text({(edges.at(part) + edges.at(part + 1)) / 2, 126},
                    fill("%1\n%2", names.at(part), counts.at(part)), Qt::AlignCenter, canvas.muted(), 13);
}

void paintClockGauge(const Canvas& canvas, const VideoTiming& timing, double mostHz)
{
    const auto xOf = [](double hertz) { return 400 + 380 * hertz / 200e6; };
    const auto clockHz = double(timing.pixelClockHz);
    const QColor color = clockHz > mostHz ? canvas.bad() : canvas.good();
    canvas.heading({590, 190}, Tr::tr("Pixel clock"));
    canvas.text({590, 218},
                fill("%1 × %2 × %3 Hz = %4 MHz", timing.horizontal.total(), timing.vertical.total(),
                     toText(timing.refreshHz(), 0), toText(clockHz / 1e6, 1)),
                Qt::AlignCenter, color, 15);
    canvas.box({400, 244, 380, 28}, canvas.faint());
    canvas.box({400, 244, xOf(clockHz) - 400, 28}, Canvas::tint(color, 110));
    canvas.box(
        {400, 244, xOf(timing.refreshHz() * timing.horizontal.active * timing.vertical.active) - 400, 28},
        color);
    canvas.line({{xOf(mostHz), 236}, {xOf(mostHz), 280}}, canvas.ink(), 2);
    canvas.text({xOf(mostHz), 294}, fill(Tr::tr("The DLPC350's limit: %1 MHz"), mostHz / 1e6));
    canvas.text({400, 326},
                fill(Tr::tr("Strong: the picture. Pale: blanking, %1 % of the frame."),
                     toText(blankingPercent(timing), 1)),
                Qt::AlignLeft, canvas.muted(), 13);
}

Stage buildFrameStage(const SceneInputs& inputs)
{
    Stage stage{.loopSeconds = 6, .project = videoLessonProject(inputs)};
    const QSize mirrors = stage.project.lattice().mirrors();
    VideoTiming timing{0,
                       {mirrors.width(), 10, 64, inputs.whole("h_blank") - 74},
                       {mirrors.height(), 3, 10, inputs.whole("v_blank") - 13}};
    timing.pixelClockHz = timing.clocksPerFrame() * inputs.whole("rate");
    stage.project.video.timing = timing;
    const std::vector<LimitCheck> checks =
        checkLimits(timing, videoLimits(stage.project.chipset()), VideoPort::Parallel);
    const double mostHz =
        std::ranges::find(checks, TimingQuantity::PixelClock, &LimitCheck::quantity)->most.value_or(0);
    stage.readings = {{"clock_mhz", double(timing.pixelClockHz) / 1e6},
                      {"blanking_percent", blankingPercent(timing)}};
    stage.paint = [=, picture = videoPictureOnLattice(stage.project)
                                    .scaled(mirrors / 2, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)](
                      const Canvas& canvas, double seconds) {
        paintRaster(canvas, timing, picture, seconds / 6);
        paintOneLine(canvas, timing.horizontal);
        paintClockGauge(canvas, timing, mostHz);
    };
    return stage;
}

} // namespace

SceneKind frameScene()
{
    return {"frame",
            {{"rate", Tr::tr("Frame rate"), 60, 30, 120, 1, "Hz"},
             {"h_blank", Tr::tr("Blanking in a line"), 304, 128, 400, 8, "px"},
             {"v_blank", Tr::tr("Blank lines"), 44, 30, 100, 2}},
            {"clock_mhz", "blanking_percent"},
            buildFrameStage,
            true};
}

} // namespace mb
