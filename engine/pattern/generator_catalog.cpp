#include "engine/core/text.h"
#include "engine/pattern/generator.h"
#include "engine/pattern/mirror_sampling.h"

#include <QPainter>

#include <bit>
#include <numbers>

namespace mb {
namespace {

using Values = const QVariantMap&;

GeneratorParameter inversesParameter()
{
    return {"inverses", Tr::tr("Add inverses"),
            Tr::tr("Follow each pattern with its inverse. That costs no planes, cancels ambient light and "
                   "balances the mirrors' landed duty."),
            false};
}

GeneratorParameter directionParameter()
{
    return {.key = "direction",
            .label = Tr::tr("Direction"),
            .help = Tr::tr("The way the stripes run"),
            .initial = QString("vertical"),
            .choices = {"vertical", "horizontal"}};
}

GeneratorParameter angleParameter()
{
    return {
        "angle", Tr::tr("Angle"), Tr::tr("0° gives vertical stripes and 90° horizontal ones"), 0.0, -180, 180,
        "°"};
}

GeneratorParameter lengthParameter(const QString& key, const QString& label, double initialUm)
{
    return {key, label, Tr::tr("Measured on the array"), initialUm, 1, 100'000, "µm"};
}

GeneratorParameter stepsParameter()
{
    return {"steps", Tr::tr("Steps"), Tr::tr("Patterns in one turn of the phase"), 4, 3, 64};
}

bool isVertical(Values values)
{
    return values["direction"] == "vertical";
}

/// Samples `level(position)` across the stripes, where the position runs from 0 to 1 over the array.
template <typename Level>
QImage sampleAcross(Values values, const Lattice& lattice, Level level)
{
    const double extentUm = isVertical(values) ? lattice.sizeUm().width() : lattice.sizeUm().height();
    return sampleAlong(lattice, isVertical(values) ? 0 : 90, [&](double um) { return level(um / extentUm); });
}

int cosineLevel(double turns)
{
    return qRound(127.5 + 127.5 * std::cos(2 * std::numbers::pi * turns));
}

int single(Values /*values*/)
{
    return 1;
}

auto countIn(const char* key)
{
    return [key](Values values) { return values[key].toInt(); };
}

Generator codeGenerator(const QString& kind, const QString& title, const QString& summary, bool gray)
{
    return {kind,
            title,
            summary,
            1,
            {{"bits", Tr::tr("Bits"), Tr::tr("The array is divided into 2 to this power stripes"), 10, 1, 12},
             directionParameter(),
             inversesParameter()},
            countIn("bits"),
            [gray](Values values, int index, const Lattice& lattice) {
                const int bits = values["bits"].toInt();
                return sampleAcross(values, lattice, [=](double position) {
                    const int stripe = cellAt(position, 1.0 / (1 << bits));
                    const int code = gray ? stripe ^ stripe >> 1 : stripe;
                    return onIf((code >> (bits - 1 - index) & 1) != 0);
                });
            }};
}

QImage renderPhaseShift(Values values, int index, const Lattice& lattice)
{
    const double periodUm = values["period"].toDouble();
    const double shift = index / values["steps"].toDouble();
    return sampleAlong(lattice, values["angle"].toDouble(),
                       [=](double um) { return cosineLevel(um / periodUm - shift); });
}

Generator phaseShiftGenerator()
{
    return {"phase",
            Tr::tr("Phase shift"),
            Tr::tr("A cosine fringe, moved by an equal part of its period in each step."),
            8,
            {stepsParameter(), lengthParameter("period", Tr::tr("Period"), 691.2), angleParameter()},
            countIn("steps"),
            renderPhaseShift};
}

QImage renderMultiFrequency(Values values, int index, const Lattice& lattice)
{
    const int steps = values["steps"].toInt();
    const int group = index / steps;
    const double fringes = values["fringes"].toDouble() * std::pow(values["ratio"].toDouble(), group);
    const double shift = static_cast<double>(index % steps) / steps;
    return sampleAcross(values, lattice,
                        [=](double position) { return cosineLevel(position * fringes - shift); });
}

Generator multiFrequencyGenerator()
{
    return {"multi-phase",
            Tr::tr("Multi-frequency phase shift"),
            Tr::tr("Phase shift at several frequencies, coarse to fine, for unwrapping."),
            8,
            {stepsParameter(),
             {"frequencies", Tr::tr("Frequencies"), Tr::tr("Groups of steps"), 3, 1, 8},
             {"fringes", Tr::tr("First fringes"), Tr::tr("Periods across the array in the first group"), 1.0,
              0.1, 1000},
             {"ratio", Tr::tr("Ratio"), Tr::tr("Each group's frequency over the one before"), 8.0, 0.1, 64},
             directionParameter()},
            [](Values values) { return values["steps"].toInt() * values["frequencies"].toInt(); },
            renderMultiFrequency};
}

QImage renderGrating(Values values, int index, const Lattice& lattice)
{
    const double periodUm = values["period"].toDouble();
    const double shiftUm = periodUm * index / values["steps"].toDouble();
    const double lit = values["duty"].toDouble() / 100;
    return sampleAlong(lattice, values["angle"].toDouble(),
                       [=](double um) { return onIf(partOfCell(um - shiftUm, periodUm) < lit); });
}

Generator gratingGenerator()
{
    return {
        "grating",
        Tr::tr("Grating"),
        Tr::tr("Straight bars of a given period and angle."),
        1,
        {lengthParameter("period", Tr::tr("Period"), 432),
         angleParameter(),
         {"duty", Tr::tr("Bar width"), Tr::tr("The lit part of each period"), 50.0, 0, 100, "%"},
         {"steps", Tr::tr("Steps"), Tr::tr("Patterns, each moved by an equal part of the period"), 1, 1, 64},
         inversesParameter()},
        countIn("steps"),
        renderGrating};
}

QImage renderCheckerboard(Values values, int /*index*/, const Lattice& lattice)
{
    const double sizeUm = values["size"].toDouble();
    return sampleMirrors(
        lattice, [=](double x, double y) { return onIf((cellAt(x, sizeUm) + cellAt(y, sizeUm)) % 2 == 0); });
}

Generator checkerboardGenerator()
{
    return {"checkerboard",
            Tr::tr("Checkerboard"),
            Tr::tr("True squares, for calibration."),
            1,
            {lengthParameter("size", Tr::tr("Square"), 615.6), inversesParameter()},
            single,
            renderCheckerboard};
}

/// A grid and an array of dots differ only in what they light, given the offset from the nearest node.
template <typename IsLit>
Generator nodeGenerator(const QString& kind, const QString& title, const QString& summary,
                        const GeneratorParameter& size, IsLit isLit)
{
    return {kind,
            title,
            summary,
            1,
            {lengthParameter("pitch", Tr::tr("Pitch"), 540), size, inversesParameter()},
            single,
            [key = size.key, isLit](Values values, int /*index*/, const Lattice& lattice) {
                const double pitchUm = values["pitch"].toDouble();
                const double radiusUm = values[key].toDouble() / 2;
                const QSizeF middleUm = lattice.sizeUm() / 2;
                const auto fromNode = [=](double um) {
                    return std::abs(partOfCell(um + pitchUm / 2, pitchUm) - 0.5) * pitchUm;
                };
                return sampleMirrors(lattice, [&](double x, double y) {
                    return onIf(
                        isLit(fromNode(x - middleUm.width()), fromNode(y - middleUm.height()), radiusUm));
                });
            }};
}

QImage renderRamp(Values values, int /*index*/, const Lattice& lattice)
{
    const int levels = values["levels"].toInt();
    return sampleAcross(values, lattice, [=](double position) {
        return qRound(255.0 * cellAt(position, 1.0 / levels) / (levels - 1));
    });
}

Generator rampGenerator()
{
    return {"ramp",
            Tr::tr("Ramp"),
            Tr::tr("Black to white across the array, for checking linearity."),
            8,
            {directionParameter(),
             {"levels", Tr::tr("Levels"), Tr::tr("Equal steps from black to white"), 256, 2, 256},
             inversesParameter()},
            single,
            renderRamp};
}

QImage renderLineScan(Values values, int index, const Lattice& lattice)
{
    const double extentUm = isVertical(values) ? lattice.sizeUm().width() : lattice.sizeUm().height();
    const double middle = (index + 0.5) / values["steps"].toDouble();
    const double halfWidth = values["width"].toDouble() / 2 / extentUm;
    return sampleAcross(values, lattice,
                        [=](double position) { return onIf(std::abs(position - middle) <= halfWidth); });
}

Generator lineScanGenerator()
{
    return {"line-scan",
            Tr::tr("Line scan"),
            Tr::tr("One line that crosses the array in equal steps."),
            1,
            {{"steps", Tr::tr("Steps"), Tr::tr("Positions of the line"), 24, 1, 1824},
             lengthParameter("width", Tr::tr("Line width"), 108),
             directionParameter()},
            countIn("steps"),
            renderLineScan};
}

QImage renderHadamard(Values values, int index, const Lattice& lattice)
{
    const int side = 1 << values["order"].toInt();
    const QSizeF cellUm = lattice.sizeUm() / side;
    const unsigned row = values["first"].toUInt() + index;
    return sampleMirrors(lattice, [=](double x, double y) {
        const unsigned cell = cellAt(y, cellUm.height()) * side + cellAt(x, cellUm.width());
        return onIf(std::popcount(row & cell) % 2 == 0);
    });
}

int hadamardPatternCount(Values values)
{
    const int rowsLeft = (1 << 2 * values["order"].toInt()) - values["first"].toInt();
    return std::clamp(rowsLeft, 0, values["count"].toInt());
}

Generator hadamardGenerator()
{
    return {"hadamard",
            Tr::tr("Hadamard"),
            Tr::tr("Rows of a Sylvester matrix laid on a grid of cells, for single-pixel imaging."),
            1,
            {{"order", Tr::tr("Order"), Tr::tr("The grid has 2 to this power cells on a side"), 2, 1, 8},
             {"first", Tr::tr("First row"), Tr::tr("The row of the matrix to start at"), 0, 0, 65535},
             {"count", Tr::tr("At most"), Tr::tr("Patterns to make, if the matrix has that many left"), 256,
              1, 1824},
             inversesParameter()},
            hadamardPatternCount,
            renderHadamard};
}

/// The finaliser of SplitMix64: the same bits on every platform, and any cell without those before it.
std::uint64_t mixBits(std::uint64_t bits)
{
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
}

QImage renderRandom(Values values, int index, const Lattice& lattice)
{
    const std::uint64_t series = mixBits((values["seed"].toULongLong() << 16) + index + 1);
    const double sizeUm = values["size"].toDouble();
    const auto threshold = static_cast<std::uint64_t>(values["density"].toDouble() / 100 * 0x1p32);
    return sampleMirrors(lattice, [=](double x, double y) {
        const std::uint64_t cell = static_cast<std::uint64_t>(cellAt(y, sizeUm)) << 32 | cellAt(x, sizeUm);
        return onIf(mixBits(series + cell * 0x9E3779B97F4A7C15) >> 32 < threshold);
    });
}

Generator randomGenerator()
{
    return {"random",
            Tr::tr("Random"),
            Tr::tr("Random square cells. The same seed always gives the same patterns."),
            1,
            {{"seed", Tr::tr("Seed"), Tr::tr("Picks the series"), 1, 0, 2'000'000'000},
             {"count", Tr::tr("Patterns"), Tr::tr("How many to make"), 8, 1, 1824},
             lengthParameter("size", Tr::tr("Cell"), 108),
             {"density", Tr::tr("Lit cells"), Tr::tr("The chance that a cell is lit"), 50.0, 0, 100, "%"},
             inversesParameter()},
            countIn("count"),
            renderRandom};
}

QImage renderText(Values values, int /*index*/, const Lattice& lattice)
{
    // Drawn on square pixels as fine as the rows, then read at the mirror centres.
    const double pixelUm = lattice.rowPitchUm();
    QImage canvas((lattice.sizeUm() / pixelUm).toSize(), QImage::Format_RGB32);
    canvas.fill(Qt::black);
    QPainter painter(&canvas);
    QFont font("DejaVu Sans");
    font.setBold(true);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    font.setPixelSize(std::clamp(qRound(values["height"].toDouble() / pixelUm), 1, canvas.height()));
    painter.setFont(font);
    painter.setPen(Qt::white);
    painter.drawText(canvas.rect(), Qt::AlignCenter | Qt::TextWordWrap, values["text"].toString());
    painter.end();
    return sampleMirrors(lattice, [&](double x, double y) {
        return onIf(qGreen(canvas.pixel(cellAt(x, pixelUm), cellAt(y, pixelUm))) >= 128);
    });
}

} // namespace

const std::vector<Generator>& allGenerators()
{
    static const std::vector<Generator> generators{
        codeGenerator(
            "gray", Tr::tr("Gray code"),
            Tr::tr("Stripes that number the array, coarse to fine. Neighbours differ in one bit only."),
            true),
        codeGenerator("binary", Tr::tr("Binary code"),
                      Tr::tr("Stripes that number the array, coarse to fine."), false),
        phaseShiftGenerator(),
        multiFrequencyGenerator(),
        gratingGenerator(),
        checkerboardGenerator(),
        nodeGenerator("grid", Tr::tr("Grid"), Tr::tr("Crossed lines through the middle of the array."),
                      lengthParameter("width", Tr::tr("Line width"), 32.4),
                      [](double x, double y, double half) { return x <= half || y <= half; }),
        nodeGenerator("dots", Tr::tr("Dots"), Tr::tr("Round dots on a square grid."),
                      lengthParameter("diameter", Tr::tr("Diameter"), 216),
                      [](double x, double y, double radius) { return x * x + y * y <= radius * radius; }),
        rampGenerator(),
        lineScanGenerator(),
        hadamardGenerator(),
        randomGenerator(),
        {"text",
         Tr::tr("Text"),
         Tr::tr("Words in their true shape, centred."),
         1,
         {{"text", Tr::tr("Text"), Tr::tr("What to write"), QString("DLP")},
          lengthParameter("height", Tr::tr("Height"), 2500),
          inversesParameter()},
         single,
         renderText}};
    return generators;
}

} // namespace mb
