#include "engine/core/text.h"
#include "engine/lesson/scenes.h"
#include "engine/playback/waveforms.h"
#include "engine/project/sequence_edits.h"
#include "engine/render/array_image.h"
#include "engine/render/scene_frame.h"
#include "engine/workflow/assessment.h"

namespace mb {
namespace {

/// The trigger modes that the lesson shows, by the DLPC350's numbers.
enum class TaughtMode { Vsync, Triggered, AlternatingPairs };

using Spans = std::vector<std::pair<double, double>>;

double inMilliseconds(Nanoseconds time)
{
    return double(time.count()) / 1e6;
}

Microseconds millisecondsOf(const SceneInputs& inputs, const QString& key)
{
    return Microseconds(qRound(1000 * inputs.number(key)));
}

/// Draws simulated traces over a common time axis.
struct Lanes {
    Waveforms waveforms;
    double left = 125;
    double width = 655;

    [[nodiscard]] double xOf(Nanoseconds time) const
    {
        return left + width * std::min(inMilliseconds(time) / inMilliseconds(waveforms.duration), 1.0);
    }

    void wire(const Canvas& canvas, double top, const QString& name, const QColor& color) const
    {
        Spans highs;
        for (const Interval& interval : waveforms.trace(name).intervals)
            highs.emplace_back(xOf(interval.start), xOf(interval.end));
        canvas.pulses({left, top, width, 28}, name, highs, color);
    }

    void numbered(const Canvas& canvas, double top, const QString& name, const QString& title,
                  int firstNumber) const
    {
        canvas.text({left - 10, top + 15}, title, Qt::AlignRight);
        for (const Interval& interval : waveforms.trace(name).intervals) {
            const QRectF area(QPointF(xOf(interval.start), top), QPointF(xOf(interval.end), top + 30));
            canvas.box(area, Canvas::tint(interval.value % 2 == 0 ? canvas.blue() : canvas.good(), 80),
                       canvas.paper(), 3);
            if (area.width() > 12)
                canvas.text(area.center(), toText(interval.value + firstNumber));
        }
    }

    void axis(const Canvas& canvas, double y) const
    {
        canvas.arrow({left, y}, {left + width, y}, canvas.muted(), 1);
        canvas.text({left + width, y + 14}, fill("%1 ms", toText(inMilliseconds(waveforms.duration), 0)),
                    Qt::AlignRight, canvas.muted(), 13);
    }
};

/// The two buffers swap at every turn. `loaded` is the share of the next picture that has arrived.
void paintBuffers(const Canvas& canvas, const std::vector<QImage>& pictures, int turn, double loaded)
{
    for (const int buffer : {0, 1}) {
        const bool feeds = buffer == turn % 2;
        const QRectF area(270, 20 + 160 * buffer, 184, 115);
        const QImage& image = pictures.at((turn + (feeds ? 0 : 1)) % 3);
        const double filled = feeds ? 1 : loaded;
        canvas.box(area, canvas.faint());
        canvas.painter().drawImage(QRectF(area.topLeft(), QSizeF(area.width(), area.height() * filled)),
                                   image, QRectF(0, 0, image.width(), image.height() * filled));
        canvas.text(
            {area.center().x(), area.bottom() + 14},
            fill(feeds ? Tr::tr("Buffer %1 feeds the mirrors") : Tr::tr("Buffer %1 is loading"), buffer + 1));
        if (feeds)
            canvas.arrow({462, area.center().y()}, {552, 150}, canvas.amber(), 3);
        else
            canvas.arrow({148, 82.0 + 85 * ((turn + 1) % 3)}, {262, area.center().y()}, canvas.blue(), 3);
    }
}

void stageBuffers(const SceneInputs& inputs, Stage& stage)
{
    Project& project = stage.project;
    playGenerated(project, "multi-phase", {{"steps", 3}, {"frequencies", 3}, {"fringes", 2}, {"ratio", 3}},
                  millisecondsOf(inputs, "exposure"));
    const Compilation compilation = compile(project);
    const double shownMs = 3 * inputs.number("exposure");
    const double loadMs = sequenceLimits(project.chipset()).pictureLoadUs.value / 1000;
    stage.readings = {{"spare_ms", shownMs - loadMs}};
    std::vector<QImage> pictures;
    for (const Picture& picture : compilation.playback.pictures)
        pictures.push_back(asProjected(project, picture.image(), 400));
    constexpr double turnSeconds = 3;
    stage.loopSeconds = 6 * turnSeconds;
    stage.paint = [=](const Canvas& canvas, double seconds) {
        const int turn = int(seconds / turnSeconds);
        const double phase = seconds / turnSeconds - turn;
        const double loaded = std::min(phase * shownMs / loadMs, 1.0);
        for (int index = 0; index < 3; ++index)
            canvas.picture({20, 45.0 + 85 * index, 120, 75}, pictures.at(index));
        canvas.heading({80, 24}, Tr::tr("Flash"));
        paintBuffers(canvas, pictures, turn, loaded);
        canvas.heading({670, 60}, Tr::tr("Mirrors"));
        // Each picture holds three 8-bit patterns, in its green, red and blue bytes.
        const int pattern = std::min(int(phase * 3), 2);
        canvas.picture({560, 82, 220, 137}, unpackLevels(pictures.at(turn % 3), 8 * pattern, 8),
                       fill(Tr::tr("Pattern %1 of 9"), turn % 3 * 3 + pattern + 1));
        canvas.text({670, 295},
                    fill(Tr::tr("Shown for %1 ms\nLoads in %2 ms (estimated)\n%3"), shownMs, loadMs,
                         shownMs < loadMs ? Tr::tr("The swap comes too early") : Tr::tr("Ready in time")),
                    Qt::AlignCenter, shownMs < loadMs ? canvas.bad() : canvas.good());
    };
}

void stageModes(const SceneInputs& inputs, Stage& stage)
{
    Project& project = stage.project;
    const auto mode = static_cast<TaughtMode>(inputs.whole("mode"));
    playGenerated(project, "gray", {{"bits", 4}}, Microseconds(3000));
    const Sequencing& sequencing = sequencingOf(project.chipset());
    sequencing.setSource(project,
                         mode == TaughtMode::Vsync ? PatternSource::VideoPort : PatternSource::Flash);
    sequencing.setTriggerMode(project, int(mode));
    for (SequenceEntry& entry : project.sequence.entries) {
        entry.trigger = mode == TaughtMode::Vsync ? Trigger::Internal : Trigger::ExternalRising;
        entry.blackFill = mode != TaughtMode::Vsync;
    }
    const Nanoseconds period = millisecondsOf(inputs, "trigger_period");
    const Stimulus stimulus{.duration = std::chrono::milliseconds(60),
                            .in1 = {.clockPeriod = mode == TaughtMode::Vsync ? Nanoseconds(0) : period},
                            .in2 = {.clockPeriod = mode == TaughtMode::AlternatingPairs
                                                       ? Nanoseconds(std::chrono::milliseconds(40))
                                                       : Nanoseconds(0)}};
    const Lanes lanes{simulate(inputs.emulate(project), stimulus)};
    const auto shown = lanes.waveforms.trace("PATTERN").intervals.size();
    stage.readings = {{"patterns_shown", double(shown)}};
    stage.paint = [=](const Canvas& canvas, double) {
        canvas.heading({450, 22}, fill(Tr::tr("Mode %1: %2 patterns in 60 ms"), int(mode), shown));
        const auto colorIf = [&](bool matters) { return matters ? canvas.amber() : canvas.muted(); };
        lanes.wire(canvas, 52, "VSYNC", colorIf(mode == TaughtMode::Vsync));
        lanes.wire(canvas, 102, "TRIG_IN_1", colorIf(mode != TaughtMode::Vsync));
        lanes.wire(canvas, 152, "TRIG_IN_2", colorIf(mode == TaughtMode::AlternatingPairs));
        lanes.numbered(canvas, 208, "PATTERN", Tr::tr("Pattern"), 1);
        lanes.wire(canvas, 262, "TRIG_OUT_1", canvas.blue());
        lanes.axis(canvas, 318);
    };
}

void stageCamera(const SceneInputs& inputs, Stage& stage)
{
    Project& project = stage.project;
    playGenerated(project, "gray", {{"bits", 4}}, Microseconds(10'000));
    const Playback playback = inputs.emulate(project);
    const Scene scene = Scene::ofPlayback(playback);
    const Nanoseconds opens = millisecondsOf(inputs, "delay");
    const ViewSettings camera{.view = View::Camera, .exposure = millisecondsOf(inputs, "shutter")};
    const Moment moment = scene.momentAt(opens, camera);
    const double purity = 100 * inMilliseconds(moment.litTimes.at(2)) / inputs.number("shutter");
    stage.readings = {{"purity_percent", purity}};
    const auto renderMoment = [&](const Moment& instant, const ViewSettings& view) {
        return renderArray(frameOf(scene, instant, view).content, project.lattice(), 640);
    };
    stage.paint = [=, lanes = Lanes{simulate(playback, {.duration = std::chrono::milliseconds(45)})},
                   recorded = renderMoment(moment, camera),
                   wanted = renderMoment(scene.momentAt(std::chrono::milliseconds(25), {}), {}),
                   closes = opens + millisecondsOf(inputs, "shutter")](const Canvas& canvas, double) {
        lanes.numbered(canvas, 14, "PATTERN", Tr::tr("Pattern"), 1);
        canvas.pulses({lanes.left, 58, lanes.width, 28}, Tr::tr("Shutter"),
                      {{lanes.xOf(opens), lanes.xOf(closes)}}, canvas.amber());
        lanes.axis(canvas, 100);
        canvas.picture({70, 134, 304, 190}, wanted, Tr::tr("Pattern 3"));
        canvas.picture({426, 134, 304, 190}, recorded,
                       fill(Tr::tr("The camera's frame: %1 % pattern 3"), toText(purity, 0)));
    };
}

Stage buildTriggerStage(const SceneInputs& inputs)
{
    Stage stage;
    std::array{stageBuffers, stageModes, stageCamera}.at(inputs.whole("view"))(inputs, stage);
    return stage;
}

} // namespace

SceneKind triggerScene()
{
    return {
        "triggers",
        {SceneControl::choice("view", Tr::tr("View"), {Tr::tr("Buffers"), Tr::tr("Modes"), Tr::tr("Camera")}),
         {"exposure", Tr::tr("Each pattern"), 40, 10, 120, 5, "ms"},
         SceneControl::choice("mode", Tr::tr("Mode"),
                              {Tr::tr("0: VSYNC"), Tr::tr("1: Trigger"), Tr::tr("2: Pairs")}),
         {"trigger_period", Tr::tr("Trigger period"), 12, 4, 20, 1, "ms"},
         {"delay", Tr::tr("Opens at"), 15, 0, 28, 1, "ms"},
         {"shutter", Tr::tr("Open for"), 12, 1, 15, 1, "ms"}},
        {"spare_ms", "patterns_shown", "purity_percent"},
        buildTriggerStage};
}

} // namespace mb
