#include "engine/core/text.h"
#include "engine/lesson/scenes.h"
#include "engine/light/light_engine.h"
#include "engine/video/video_pictures.h"

namespace mb {
namespace {

void paintSlotBar(const Canvas& canvas, const QRectF& bar, const std::vector<ColorSlot>& parts, int marked)
{
    double left = bar.left();
    for (int index = 0; const ColorSlot& part : parts) {
        const QRectF area(left, bar.top(), part.share * bar.width(), bar.height());
        canvas.box(area, Canvas::ofLight(part.color), canvas.paper());
        canvas.text(area.center(), toText(100 * part.share, 0) + " %", Qt::AlignCenter, Qt::white);
        if (index++ == marked)
            canvas.box(area, {}, canvas.ink());
        left = area.right();
    }
}

void stageSlots(const SceneInputs& /*inputs*/, Stage& stage)
{
    const Project& project = stage.project;
    const QImage picture = asProjected(project, videoPictureOnLattice(project));
    const std::vector<ColorSlot> parts = colorSlots(project);
    std::vector<QImage> fields;
    QStringList captions;
    for (const ColorSlot& part : parts) {
        fields.push_back(withLightGains(
            picture, {double(part.color.red), double(part.color.green), double(part.color.blue)}, 1));
        captions << fill(Tr::tr("On the mirrors: %1, for %2 ms"), colorName(part.color).toLower(),
                         toText(double(slotTime(project, part).count()) / 1e6, 1));
    }
    const PerLed<double>& cycles = project.light.cyclePercent;
    const PerLed<double> usual = LightModel().cyclePercent;
    const QImage seen = withLightGains(
        picture, {cycles.red / usual.red, cycles.green / usual.green, cycles.blue / usual.blue},
        project.light.gamma);
    stage.loopSeconds = 6 * Stage::beatSeconds;
    stage.paint = [=](const Canvas& canvas, double seconds) {
        const int index = std::min(int(seconds / (2 * Stage::beatSeconds)), 2);
        canvas.picture({20, 16, 368, 230}, fields[index], captions[index]);
        canvas.picture({412, 16, 368, 230}, seen, Tr::tr("What the eye sees"));
        canvas.text({110, 313}, Tr::tr("One frame"), Qt::AlignRight);
        paintSlotBar(canvas, {120, 295, 660, 36}, parts, index);
    };
}

void paintGamut(const Canvas& canvas, const QImage& horseshoe, const LightOutput& light)
{
    const auto onChart = [](Chromaticity color) { return QPointF(70 + 360 * color.x, 325 - 360 * color.y); };
    canvas.painter().drawImage(QRectF(onChart({0, 1}), onChart({1, 0})), horseshoe);
    canvas.line({onChart({0, 0.87}), onChart({0, 0}), onChart({0.8, 0})}, canvas.muted());
    for (const double tick : {0.2, 0.4, 0.6, 0.8}) {
        canvas.text(onChart({tick, -0.035}), toText(tick), Qt::AlignCenter, canvas.muted(), 13);
        canvas.text(onChart({-0.02, tick}), toText(tick), Qt::AlignRight, canvas.muted(), 13);
    }
    canvas.text(onChart({0.7, 0.75}), "CIE 1931 x, y", Qt::AlignCenter, canvas.muted());
    const PerLed<ColoredLight>& corners = light.primaries;
    canvas.line({onChart(corners.red.color), onChart(corners.green.color), onChart(corners.blue.color),
                 onChart(corners.red.color)},
                Qt::black);
    canvas.disc(onChart(daylightD65), 8, {}, Qt::black);
    canvas.text(onChart(daylightD65) + QPointF(-12, 0), "D65", Qt::AlignRight, Qt::black);
    canvas.disc(onChart(light.white.color), 4, Qt::black);
}

void stageWhitePoint(const SceneInputs& /*inputs*/, Stage& stage)
{
    const LightOutput light = lightOutput(stage.project);
    stage.paint = [light, parts = colorSlots(stage.project),
                   horseshoe = chromaticityImage(720)](const Canvas& canvas, double) {
        paintGamut(canvas, horseshoe, light);
        canvas.heading({600, 60}, Tr::tr("Shares of the frame"));
        paintSlotBar(canvas, {430, 84, 340, 36}, parts, -1);
        canvas.text({600, 190},
                    fill(Tr::tr("White (the dot): x %1, y %2\n%3\n%4 lumens"), toText(light.white.color.x),
                         toText(light.white.color.y),
                         light.temperature ? fill("%1 K", qRound(light.temperature->kelvin / 10) * 10)
                                           : Tr::tr("Too tinted for a colour temperature"),
                         toText(light.white.lumens, 0)),
                    Qt::AlignCenter, {}, 15);
        canvas.text({600, 270}, Tr::tr("The LED data are estimates."), Qt::AlignCenter, canvas.muted());
    };
}

/// `shift` is how far the eye moves during one round of the colours.
void paintRetina(const Canvas& canvas, const std::vector<ColorSlot>& parts, double left, double shift,
                 const QString& caption)
{
    canvas.box({left, 16, 368, 270}, Qt::black, canvas.faint());
    canvas.painter().setCompositionMode(QPainter::CompositionMode_Plus);
    double start = 0;
    for (const ColorSlot& part : parts) {
        // The eye has moved on by the middle of each slot, so each colour lands on another part of
        // the retina.
        const double x = left + 184 - shift * (start + part.share / 2 - 0.5);
        const QColor color(part.color.red ? 255 : 0, part.color.green ? 255 : 0, part.color.blue ? 255 : 0);
        canvas.box({x - 95, 70, 50, 160}, color);
        canvas.disc({x + 50, 150}, 50, color);
        start += part.share;
    }
    canvas.painter().setCompositionMode(QPainter::CompositionMode_SourceOver);
    canvas.text({left + 184, 312}, caption);
}

void stageBreakUp(const SceneInputs& inputs, Stage& stage)
{
    const std::vector<ColorSlot> parts = colorSlots(stage.project);
    const double roundSeconds =
        double(stage.project.video.framePeriod().count()) / 1e9 / inputs.number("rounds");
    const double sweep = inputs.number("eye_speed") * roundSeconds;
    const double fringe = sweep * (1 - (parts.front().share + parts.back().share) / 2);
    stage.readings["fringe_px"] = fringe;
    stage.paint = [=](const Canvas& canvas, double) {
        paintRetina(canvas, parts, 20, 0, Tr::tr("An eye at rest"));
        paintRetina(canvas, parts, 412, sweep,
                    fill(Tr::tr("A moving eye: red and blue land\n%1 pixels apart"), toText(fringe, 1)));
        if (sweep > 0)
            canvas.arrow({540, 40}, {650, 40}, Qt::white);
    };
}

Stage buildColorStage(const SceneInputs& inputs)
{
    Stage stage{.project = videoLessonProject(inputs)};
    stage.project.light.cyclePercent = {
        inputs.number("red"), 100 - inputs.number("red") - inputs.number("blue"), inputs.number("blue")};
    const Chromaticity white = lightOutput(stage.project).white.color;
    stage.readings = {{"green", stage.project.light.cyclePercent.green},
                      {"distance_from_d65", std::hypot(white.x - daylightD65.x, white.y - daylightD65.y)}};
    std::array{stageSlots, stageWhitePoint, stageBreakUp}.at(inputs.whole("view"))(inputs, stage);
    return stage;
}

} // namespace

SceneKind colorScene()
{
    return {"colour",
            {SceneControl::choice("view", Tr::tr("View"),
                                  {Tr::tr("Slots"), Tr::tr("White point"), Tr::tr("Break-up")}),
             {"red", Tr::tr("Red"), 35, 10, 50, 1, "%"},
             {"blue", Tr::tr("Blue"), 20, 10, 40, 1, "%"},
             {"eye_speed", Tr::tr("Eye speed"), 2400, 0, 4000, 100, "px/s"},
             {"rounds", Tr::tr("Rounds in a frame"), 1, 1, 8}},
            {"green", "distance_from_d65", "fringe_px"},
            buildColorStage,
            true};
}

} // namespace mb
