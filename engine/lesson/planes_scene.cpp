#include "engine/core/text.h"
#include "engine/lesson/scenes.h"
#include "engine/pattern/bit_planes.h"
#include "engine/project/sequence_limits.h"
#include "engine/video/video_pictures.h"

namespace mb {
namespace {

void paintGreySwatch(const Canvas& canvas, double x, double light, const QString& caption)
{
    // The share of time is a share of light, and a screen's levels are not linear in that.
    const int level = qRound(255 * std::pow(light, 1 / LightModel().gamma));
    canvas.box({x - 55, 195, 110, 110}, QColor(level, level, level), canvas.muted(), 4);
    canvas.text({x, 326}, caption);
}

void paintPlanesOfPixel(const Canvas& canvas, int value, int bits, double seconds)
{
    const double full = highestValue(bits);
    const double beats = std::min(seconds / Stage::beatSeconds, double(bits));
    const int playing = bits - 1 - int(beats);
    const QRectF lane(90, 105, 690, 50);
    std::vector<std::pair<double, double>> highs;
    double gathered = 0;
    double left = lane.left();
    double cursor = lane.right();
    canvas.heading({400, 24}, fill(Tr::tr("%1 of %2 is %3 in binary"), value, highestValue(bits),
                                   QString::number(value, 2).rightJustified(bits, u'0')));
    for (int bit = bits - 1; bit >= 0; --bit) {
        const double width = lane.width() * (1 << bit) / full;
        const bool on = (value >> bit & 1) != 0;
        const double done = std::clamp(beats - (bits - 1 - bit), 0.0, 1.0);
        canvas.box({left, 58, width, 30}, bit == playing ? Canvas::tint(canvas.blue(), 90) : canvas.faint(),
                   canvas.paper());
        if (width > 18)
            canvas.text({left + width / 2, 73},
                        width > 70 ? fill(Tr::tr("bit %1: ×%2"), bit, 1 << bit) : toText(1 << bit));
        if (on)
            highs.emplace_back(left, left + width);
        gathered += on ? done * (1 << bit) : 0;
        cursor = bit == playing ? left + done * width : cursor;
        left += width;
    }
    canvas.text({80, 73}, Tr::tr("Planes"), Qt::AlignRight);
    canvas.pulses(lane, Tr::tr("Mirror"), highs, canvas.amber());
    canvas.line({{cursor, 50}, {cursor, 165}}, canvas.ink());
    paintGreySwatch(canvas, 190, playing >= 0 ? value >> playing & 1 : 0, Tr::tr("The mirror now"));
    paintGreySwatch(canvas, 400, gathered / full, Tr::tr("Light so far"));
    paintGreySwatch(canvas, 610, value / full,
                    fill(Tr::tr("What the eye sees: %1 %"), toText(100 * value / full, 1)));
}

void stageOnePixel(const SceneInputs& inputs, Stage& stage)
{
    const int bits = inputs.whole("bits");
    const int value = inputs.whole("level") >> (deepestPattern - bits);
    const double full = highestValue(bits);
    stage.readings["on_percent"] = 100 * value / full;
    stage.paint = [=](const Canvas& canvas, double seconds) {
        paintPlanesOfPixel(canvas, value, bits, seconds);
    };
}

void stagePlaneByPlane(const SceneInputs& inputs, Stage& stage)
{
    const int bits = inputs.whole("bits");
    const QImage picture = inputs.picturePath.isEmpty()
                               ? resampleToLattice(duskPicture(), stage.project.lattice(), false)
                               : videoPictureOnLattice(stage.project);
    const QImage grey = picture.convertToFormat(QImage::Format_Grayscale8);
    QImage packed(grey.size(), QImage::Format_RGB32);
    packed.fill(Qt::black);
    packLevels(packed, grey, 0, deepestPattern);
    std::vector<QImage> planes;
    std::vector<QImage> sums;
    for (int shown = 1; shown <= bits; ++shown) {
        planes.push_back(asProjected(stage.project, unpackLevels(packed, deepestPattern - shown, 1)));
        sums.push_back(asProjected(stage.project, unpackLevels(packed, deepestPattern - shown, shown)));
    }
    stage.paint = [=](const Canvas& canvas, double seconds) {
        const int index = std::min(int(seconds / Stage::beatSeconds), bits - 1);
        canvas.picture(
            {20, 16, 368, 230}, planes[index],
            fill(Tr::tr("Plane %1 of %2, with weight %3"), index + 1, bits, 1 << (bits - 1 - index)));
        canvas.picture({412, 16, 368, 230}, sums[index],
                       fill(Tr::tr("The planes so far: %1 greys"), 2 << index));
        for (int plane = 0; plane < bits; ++plane) {
            const QRectF thumbnail(400 - 48.0 * bits + 96 * plane + 4, 288, 88, 55);
            canvas.picture(thumbnail, planes[plane]);
            if (plane == index)
                canvas.box(thumbnail.adjusted(-2, -2, 2, 2), {}, canvas.amber());
        }
    };
}

Stage buildPlanesStage(const SceneInputs& inputs)
{
    const int bits = inputs.whole("bits");
    Stage stage{.loopSeconds = (bits + 3) * Stage::beatSeconds, .project = videoLessonProject(inputs)};
    const int fastestHz = sequenceLimits(stage.project.chipset()).preloadedRateHz.at(bits);
    stage.readings = {{"greys", 1 << bits}, {"fastest_hz", fastestHz}};
    (inputs.whole("view") == 0 ? stageOnePixel : stagePlaneByPlane)(inputs, stage);
    stage.paint = [paint = stage.paint, fastestHz, isPixel = inputs.whole("view") == 0](const Canvas& canvas,
                                                                                        double seconds) {
        paint(canvas, seconds);
        if (isPixel)
            canvas.text({780, 178},
                        fill(Tr::tr("A DLPC350 shows up to %1 such patterns a second"), fastestHz),
                        Qt::AlignRight, canvas.muted(), 13);
    };
    return stage;
}

} // namespace

SceneKind planesScene()
{
    return {"planes",
            {SceneControl::choice("view", Tr::tr("View"), {Tr::tr("One pixel"), Tr::tr("A picture")}),
             {"level", Tr::tr("Level"), 165, 0, 255},
             {"bits", Tr::tr("Bit depth"), 8, 1, 8}},
            {"on_percent", "greys", "fastest_hz"},
            buildPlanesStage,
            true};
}

} // namespace mb
