#include "engine/core/text.h"
#include "engine/lesson/scenes.h"
#include "engine/lesson/structured_light.h"
#include "engine/pattern/image_file.h"

namespace mb {
namespace {

/// From dark blue on the table to yellow at the top, brighter all the way.
QImage heightPicture(const std::vector<double>& heightsMm)
{
    QImage image(ScanRig::cameraPixels, QImage::Format_RGB32);
    std::ranges::transform(heightsMm, reinterpret_cast<QRgb*>(image.bits()), [](double height) {
        const double part = std::clamp((height + 4) / (ScanRig::tallestMm + 6), 0.0, 1.0);
        return qRgb(qRound(15 + 240 * part * part), qRound(35 + 195 * part),
                    qRound(110 + 120 * part - 150 * part * part));
    });
    return image;
}

void paintProfile(const Canvas& canvas, const std::vector<double>& heightsMm, double errorMm)
{
    const auto onChart = [](int x, double height) {
        return QPointF(450 + x * 0.82, 215 - 5.5 * std::clamp(height, -5.0, 35.0));
    };
    const int row = ScanRig::cameraPixels.height() / 2;
    QPolygonF truth;
    QPolygonF measured;
    for (int x = 0; x < ScanRig::cameraPixels.width(); ++x) {
        truth << onChart(x, ScanRig::heightMm({x, row}));
        measured << onChart(x, heightsMm[row * ScanRig::cameraPixels.width() + x]);
    }
    for (const int height : {0, 10, 20, 30}) {
        canvas.line({onChart(0, height), onChart(400, height)}, canvas.faint(), 1);
        canvas.text(onChart(-8, height), toText(height), Qt::AlignRight, canvas.muted(), 13);
    }
    canvas.line(truth, Canvas::tint(canvas.blue(), 110), 6);
    canvas.line(measured, canvas.bad());
    canvas.text({614, 261}, Tr::tr("Height in mm along the dashed line"));
    canvas.text({604, 286}, Tr::tr("true"), Qt::AlignRight, canvas.blue());
    canvas.text({624, 286}, Tr::tr("recovered"), Qt::AlignLeft, canvas.bad());
    canvas.heading({400, 330}, fill(Tr::tr("Error: %1 mm (RMS)"), toText(errorMm, 2)));
}

Stage buildScanStage(const SceneInputs& inputs)
{
    const ScanRig rig{
        inputs.number("angle"), inputs.whole("bits"), inputs.whole("phase") != 0, inputs.number("noise"),
        inputs.picturePath.isEmpty() ? QImage() : greyLevels(readImageFile(inputs.picturePath))};
    Stage stage{.project = rig.project()};
    const Lattice lattice = stage.project.lattice();
    const Playback playback = inputs.emulate(stage.project);
    const std::vector<QImage> frames = rig.photograph(playback, lattice);
    const std::vector<double> heights = rig.recoverHeightsMm(frames);
    const double errorMm = rmsHeightErrorMm(heights);
    stage.readings = {
        {"error_mm", errorMm}, {"stripes", 1 << rig.grayBits}, {"frames", double(frames.size())}};
    if (inputs.whole("view") == 1) {
        stage.paint = [=, map = heightPicture(heights)](const Canvas& canvas, double) {
            canvas.picture({20, 16, 368, 230}, map, Tr::tr("Height, from the camera's frames alone"));
            canvas.line({{20, 131}, {388, 131}}, Qt::white, 1, Qt::DashLine);
            paintProfile(canvas, heights, errorMm);
        };
        return stage;
    }
    std::vector<QImage> patterns;
    for (int entry = 0; entry < std::ssize(frames); ++entry)
        patterns.push_back(asProjected(stage.project, playback.levelsOf(entry)));
    stage.loopSeconds = double(frames.size()) * Stage::beatSeconds;
    stage.paint = [=](const Canvas& canvas, double seconds) {
        const int index = std::min(int(seconds / Stage::beatSeconds), int(frames.size()) - 1);
        const int codes = 2 * rig.grayBits;
        canvas.picture({20, 16, 368, 230}, patterns[index], Tr::tr("What the projector throws"));
        canvas.picture({412, 16, 368, 230}, frames[index], Tr::tr("What the camera sees on the object"));
        canvas.heading({400, 300},
                       index >= codes
                           ? fill(Tr::tr("Fringes, step %1 of %2"), index - codes + 1, ScanRig::phaseSteps)
                           : fill(index % 2 == 0 ? Tr::tr("Gray code, bit %1 of %2")
                                                 : Tr::tr("Gray code, bit %1 of %2, inverse"),
                                  index / 2 + 1, rig.grayBits));
        for (int dot = 0; dot < std::ssize(frames); ++dot)
            canvas.disc({400 + 22 * (dot - (double(frames.size()) - 1) / 2), 334}, 6,
                        dot == index ? canvas.amber() : canvas.faint());
    };
    return stage;
}

} // namespace

SceneKind scanScene()
{
    return {"scan",
            {SceneControl::choice("view", Tr::tr("View"), {Tr::tr("Frames"), Tr::tr("Depth")}),
             {"bits", Tr::tr("Gray code bits"), 4, 2, 8},
             SceneControl::choice("phase", Tr::tr("Phase shift"), {Tr::tr("Off"), Tr::tr("Four steps")}),
             {"angle", Tr::tr("Projector angle"), 25, 5, 45, 5, "°"},
             {"noise", Tr::tr("Camera noise"), 2, 0, 20}},
            {"error_mm", "stripes", "frames"},
            buildScanStage,
            true};
}

} // namespace mb
