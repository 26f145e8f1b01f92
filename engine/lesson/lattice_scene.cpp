#include "engine/core/text.h"
#include "engine/lesson/scenes.h"
#include "engine/render/array_image.h"

namespace mb {
namespace {

constexpr QRgb litMirror = 0xFFF0B429;
constexpr QRgb unlitMirror = 0xFF46505E;

QImage mirrorsWith(const Lattice& lattice, const std::function<bool(QPoint)>& isLit)
{
    constexpr int cornerMirrors = 64;
    QImage picture(lattice.mirrors(), QImage::Format_RGB32);
    picture.fill(unlitMirror);
    for (int row = 0; row < cornerMirrors; ++row) {
        for (int column = 0; column < cornerMirrors; ++column)
            picture.setPixel(column, row, isLit({column, row}) ? litMirror : unlitMirror);
    }
    return picture;
}

QImage closeUp(const Lattice& lattice, const QImage& mirrors, QSizeF areaUm)
{
    return Framing::ofArea(lattice, QRectF({}, areaUm), 1100,
                           {.finish = MirrorFinish::Outlined, .surroundColor = 0xFF14171C})
        .render({mirrors});
}

void paintMirrorNumbers(const Canvas& canvas, const Lattice& lattice, const QImage& image, QPoint chosen)
{
    constexpr double scale = 8;
    const QPointF centre = lattice.centreUm(chosen);
    const QPointF origin(20, 18);
    canvas.picture({origin, QSizeF(64.8, 40.5) * scale}, image);
    for (int row = 0; row < 7; ++row) {
        for (int column = 0; column < 5 + row % 2; ++column) {
            const bool lit = row == chosen.y() || column == chosen.x();
            canvas.text(origin + lattice.centreUm({column, row}) * scale, fill("%1,%2", column, row),
                        Qt::AlignCenter, lit ? Qt::black : Qt::white,
                        QPoint(column, row) == chosen ? 18 : 14);
        }
    }
    canvas.heading({670, 80}, fill(Tr::tr("Column %1, row %2"), chosen.x(), chosen.y()));
    canvas.text({670, 130}, fill(Tr::tr("%1 µm from the left\n%2 µm from the top"), centre.x(), centre.y()));
    canvas.text({670, 230},
                fill(Tr::tr("Along a row: %1 µm\nFrom row to row: %2 µm"), lattice.columnPitchUm,
                     lattice.rowPitchUm()),
                Qt::AlignCenter, canvas.muted());
}

void stageNumbering(const SceneInputs& inputs, Stage& stage)
{
    const Lattice lattice = stage.project.lattice();
    const QPoint chosen(inputs.whole("column"), inputs.whole("row"));
    const QPointF centre = lattice.centreUm(chosen);
    stage.readings = {{"x_um", centre.x()}, {"y_um", centre.y()}};
    const QImage image = closeUp(
        lattice,
        mirrorsWith(lattice,
                    [&](QPoint mirror) { return mirror.y() == chosen.y() || mirror.x() == chosen.x(); }),
        {64.8, 40.5});
    stage.paint = [=](const Canvas& canvas, double) { paintMirrorNumbers(canvas, lattice, image, chosen); };
}

void stageBlock(const SceneInputs& inputs, Stage& stage)
{
    const Lattice lattice = stage.project.lattice();
    const QRect block(3, 4, inputs.whole("width"), inputs.whole("height"));
    const QSizeF sizeUm(block.width() * lattice.columnPitchUm, block.height() * lattice.rowPitchUm());
    stage.readings = {{"aspect", sizeUm.width() / sizeUm.height()}};
    const QImage mirrors = mirrorsWith(lattice, [&](QPoint mirror) { return block.contains(mirror); });
    const QImage image = closeUp(lattice, mirrors, {259.2, 172.8});
    stage.paint = [=](const Canvas& canvas, double) {
        constexpr double cell = 9;
        for (int row = 0; row < 32; ++row) {
            for (int column = 0; column < 24; ++column)
                canvas.box({40 + column * cell, 22 + row * cell, cell - 0.8, cell - 0.8},
                           mirrors.pixelColor(column, row));
        }
        canvas.text({148, 326}, fill(Tr::tr("In the file: %1 × %2 pixels"), block.width(), block.height()));
        canvas.arrow({272, 166}, {322, 166}, canvas.muted());
        canvas.picture({338, 22, 432, 288}, image,
                       fill(Tr::tr("On the mirrors: %1 × %2 µm"), sizeUm.width(), sizeUm.height()));
    };
}

void stageComparison(const SceneInputs& inputs, Stage& stage)
{
    const bool corrects = inputs.whole("correct") != 0;
    const auto circleOn = [&](const Lattice& lattice) {
        // A whole radius would leave a lone mirror at each of the four poles.
        const double radius = inputs.number("radius") + 0.35;
        const QPoint middle = lattice.mirrorAt({135, 108});
        return mirrorsWith(lattice, [&](QPoint mirror) {
            const QPointF away =
                corrects ? (lattice.centreUm(mirror) - lattice.centreUm(middle)) / lattice.columnPitchUm
                         : QPointF(mirror - middle);
            return std::hypot(away.x(), away.y()) <= radius;
        });
    };
    const Lattice diamond = stage.project.lattice();
    const Lattice square = findDmd("dlp650le").lattice;
    const QImage onDiamond = circleOn(diamond);
    QRectF lit;
    for (int index = 0; index < 64 * 64; ++index) {
        if (const QPoint mirror(index % 64, index / 64); onDiamond.pixel(mirror) == litMirror)
            lit |= QRectF(diamond.centreUm(mirror), QSizeF(1, 1));
    }
    stage.readings = {{"aspect", lit.width() / lit.height()}};
    stage.paint = [left = closeUp(square, circleOn(square), {270, 216}),
                   right = closeUp(diamond, onDiamond, {270, 216})](const Canvas& canvas, double) {
        canvas.picture({25, 22, 360, 288}, left, Tr::tr("Orthogonal: DLP650LE"));
        canvas.picture({415, 22, 360, 288}, right, Tr::tr("Diamond: DLP4500"));
    };
}

Stage buildLatticeStage(const SceneInputs& inputs)
{
    Stage stage;
    playGenerated(
        stage.project, "dots",
        {{"pitch", 270}, {"diameter", 2 * inputs.number("radius") * stage.project.lattice().columnPitchUm}},
        Microseconds(10'000));
    std::array{stageNumbering, stageBlock, stageComparison}.at(inputs.whole("view"))(inputs, stage);
    return stage;
}

} // namespace

SceneKind latticeScene()
{
    return {"lattice",
            {SceneControl::choice("view", Tr::tr("View"),
                                  {Tr::tr("Numbering"), Tr::tr("A block"), Tr::tr("Two lattices")}),
             {"column", Tr::tr("Column"), 1, 0, 4},
             {"row", Tr::tr("Row"), 2, 0, 6},
             {"width", Tr::tr("Width"), 12, 2, 18, 1, "px"},
             {"height", Tr::tr("Height"), 12, 2, 26, 1, "px"},
             {"radius", Tr::tr("Radius"), 8, 3, 9, 1, "px"},
             SceneControl::choice("correct", Tr::tr("Sampling"),
                                  {Tr::tr("Pixel for pixel"), Tr::tr("At the mirror centres")})},
            {"x_um", "y_um", "aspect"},
            buildLatticeStage};
}

} // namespace mb
