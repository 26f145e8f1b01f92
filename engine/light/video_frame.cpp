#include "engine/light/video_frame.h"

#include "engine/display/display_model.h"
#include "engine/pattern/image_file.h"

#include <QColor>
#include <QPainter>

#include <cmath>
#include <span>

namespace mb {
namespace {

constexpr std::size_t slotsInPicture = planesInPicture / deepestPattern;

/// The de-gammaed levels of up to three slots, as the 8-bit patterns 0, 1 and 2 of a picture.
Picture packColorSlots(const QImage& onLattice, std::span<const ColorSlot> parts, double gamma)
{
    std::array<uchar, 256> linear{};
    for (int level = 0; level < std::ssize(linear); ++level)
        linear.at(level) = static_cast<uchar>(qRound(255 * degamma(level, gamma)));

    QImage packed(onLattice.size(), QImage::Format_RGB32);
    for (int row = 0; row < packed.height(); ++row) {
        const auto* in = reinterpret_cast<const QRgb*>(onLattice.constScanLine(row));
        auto* out = reinterpret_cast<QRgb*>(packed.scanLine(row));
        for (int column = 0, columns = packed.width(); column < columns; ++column) {
            // Flat areas are common, and worth the comparison.
            if (column > 0 && in[column] == in[column - 1]) {
                out[column] = out[column - 1];
                continue;
            }
            std::uint32_t planes = 0;
            for (std::size_t slot = 0; slot < parts.size(); ++slot)
                planes |= std::uint32_t{linear[slotLevel(in[column], parts[slot].color)]} << (8 * slot);
            out[column] = pixelOfPlanes(planes);
        }
    }
    return Picture::fromImage(packed);
}

/// The times that mix to daylight white are taken as equal light. A wheel is taken to be made for white.
PerLed<double> ledStrengthsOf(const Project& project)
{
    PerLed<double> whiteTimes;
    for (const ColorSlot& slot : colorSlots(project)) {
        for (const Led led : allLeds)
            whiteTimes[led] += slot.color[led] ? slot.share : 0;
    }
    if (!hasColorWheel(project))
        whiteTimes =
            solveCycles(lightOutput(project).primaries, daylightD65).value_or(PerLed<double>{1, 1, 1});
    const double least = std::min({whiteTimes.red, whiteTimes.green, whiteTimes.blue});
    if (least <= 0)
        return {1, 1, 1};
    return {least / whiteTimes.red, least / whiteTimes.green, least / whiteTimes.blue};
}

} // namespace

QImage videoTestPicture(const Lattice& lattice)
{
    constexpr int width = 1280;
    const int height =
        std::clamp(qRound(width * lattice.sizeUm().height() / lattice.sizeUm().width()), 16, 4096);
    QImage picture(width, height, QImage::Format_RGB32);
    QPainter painter(&picture);
    const std::array<QColor, 8> bars{Qt::white,   Qt::yellow, Qt::cyan, Qt::green,
                                     Qt::magenta, Qt::red,    Qt::blue, Qt::black};
    const int barWidth = width / static_cast<int>(bars.size());
    for (int bar = 0; bar < std::ssize(bars); ++bar)
        painter.fillRect(bar * barWidth, 0, barWidth, height, bars.at(bar));
    for (int column = 0; column < width; ++column) {
        const int level = column * 256 / width;
        painter.fillRect(column, height * 6 / 10, 1, height, QColor::fromHsv(column * 360 / width, 200, 230));
        painter.fillRect(column, height * 8 / 10, 1, height, QColor(level, level, level));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(128, 128, 128), height / 50.0));
    painter.drawEllipse(QPointF(width / 2.0, height / 2.0), height * 0.4, height * 0.4);
    painter.end();
    return picture;
}

QImage resampleToLattice(const QImage& picture, const Lattice& lattice, bool keepShape)
{
    const QImage pixels = picture.convertToFormat(QImage::Format_RGB32);
    if (keepShape || pixels.size() == lattice.mirrors())
        return fitToLattice(pixels, lattice, Fit::CorrectShape, {});
    if (!lattice.isDiamond())
        return pixels.scaled(lattice.mirrors(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);

    // Alternate rows lie half a pitch apart, so they take alternate columns of a picture twice as wide.
    const QImage wide =
        pixels.scaled(2 * lattice.columns, lattice.rows, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    QImage sampled(lattice.mirrors(), QImage::Format_RGB32);
    for (int row = 0; row < lattice.rows; ++row) {
        const bool indented = lattice.centreUm({0, row}).x() > lattice.centreUm({0, row + 1}).x();
        const QRgb* in = reinterpret_cast<const QRgb*>(wide.constScanLine(row)) + (indented ? 1 : 0);
        auto* out = reinterpret_cast<QRgb*>(sampled.scanLine(row));
        for (std::ptrdiff_t column = 0; column < lattice.columns; ++column)
            out[column] = in[2 * column];
    }
    return sampled;
}

QImage videoPictureOnLattice(const Project& project)
{
    return displayFrame(project).mirrors;
}

double degamma(int level, double gamma)
{
    return std::pow(level / 255.0, gamma);
}

Program videoFrameProgram(const Project& project, const QImage& picture)
{
    const QImage onLattice = resampleToLattice(picture, project.lattice(), project.light.keepsShape);
    std::vector<ColorSlot> parts = colorSlots(project);
    std::erase_if(parts, [](const ColorSlot& slot) { return slot.share <= 0; });

    Program program{.settings = project.settings, .triggerMode = TriggerMode::VariableInternalOrExternal};
    program.settings.displayMode = DisplayMode::Pattern;
    program.ledStrengths = ledStrengthsOf(project);
    program.settings.invertData = false;
    program.settings.leds.manual =
        project.settings.leds.manual && lightSupport(project.chipset()).takesEnables;
    for (std::size_t first = 0; first < parts.size(); first += slotsInPicture) {
        const auto packed = std::span(parts).subspan(first, std::min(slotsInPicture, parts.size() - first));
        program.pictures.push_back(packColorSlots(onLattice, packed, project.light.gamma));
    }

    // Rounding the end of each plane, not its length, keeps the frame's length exact.
    std::chrono::duration<double, std::nano> exactEnd(0);
    Microseconds end(0);
    const std::size_t showings = parts.size() * colorCyclesPerFrame(project);
    for (std::size_t showing = 0; showing < showings; ++showing) {
        const std::size_t slot = showing % parts.size();
        const auto pattern = static_cast<int>(slot % slotsInPicture);
        const auto pictureIndex = static_cast<int>(slot / slotsInPicture);
        const bool swaps = program.imageTable.empty() || program.imageTable.back() != pictureIndex;
        if (swaps)
            program.imageTable.push_back(pictureIndex);
        const Nanoseconds length = slotTime(project, parts[slot]);
        for (int bit = deepestPattern - 1; bit >= 0; --bit) {
            exactEnd += length * (double(1 << bit) / highestValue(deepestPattern));
            const Microseconds time =
                std::max(std::chrono::round<Microseconds>(exactEnd) - end, Microseconds(1));
            end += time;
            program.entries.push_back({.patternNumber = pattern * deepestPattern + bit,
                                       .leds = parts[slot].color,
                                       .bufferSwap = swaps && bit == deepestPattern - 1,
                                       .timing = {time, time}});
        }
    }
    program.patternCount = static_cast<int>(program.entries.size());
    return program;
}

Program videoFrameProgram(const Project& project)
{
    return videoFrameProgram(project, displayFrame(project).screen);
}

} // namespace mb
