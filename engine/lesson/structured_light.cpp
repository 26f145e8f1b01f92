#include "engine/lesson/structured_light.h"

#include "engine/lesson/scenes.h"

#include <QRandomGenerator>
#include <QtMath>

namespace mb {
namespace {

constexpr double mmInPixel = ScanRig::cameraWidthMm / ScanRig::cameraPixels.width();
/// The projector's field begins this far to the left of the camera's.
constexpr double fieldMarginMm = 5;

double smoothBump(double distance, double radius)
{
    return distance < radius ? (1 + std::cos(std::numbers::pi * distance / radius)) / 2 : 0;
}

} // namespace

double ScanRig::heightMm(QPoint pixel)
{
    const QPointF mm = (QPointF(pixel) + QPointF(0.5, 0.5)) * mmInPixel;
    return tallestMm * smoothBump(std::hypot(mm.x() - 75, mm.y() - 62), 56) +
           10 * smoothBump(std::abs(mm.x() - 160 - (mm.y() - 62) / 8), 22);
}

Project ScanRig::project() const
{
    Project project;
    playGenerated(project, "gray", {{"bits", grayBits}, {"inverses", true}}, Microseconds(10'000));
    if (usesPhase)
        playGenerated(
            project, "phase",
            {{"steps", phaseSteps}, {"period", 2 * project.lattice().sizeUm().width() / (1 << grayBits)}},
            Microseconds(10'000));
    return project;
}

std::vector<QImage> ScanRig::photograph(const Playback& playback, const Lattice& lattice) const
{
    const double slope = std::tan(qDegreesToRadians(angleDegrees));
    const QImage brightness =
        paint.isNull() ? paint
                       : paint.scaled(cameraPixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                             .convertToFormat(QImage::Format_Grayscale8);
    QRandomGenerator random(1);
    // The sum of three uniform numbers is near enough to normal, and the same with every library.
    const auto noise = [&] {
        return 2 * noiseLevels *
               (random.generateDouble() + random.generateDouble() + random.generateDouble() - 1.5);
    };
    std::vector<QPoint> mirrors;
    for (int index = 0; index < cameraPixels.width() * cameraPixels.height(); ++index) {
        const QPoint pixel(index % cameraPixels.width(), index / cameraPixels.width());
        const double acrossMm = fieldMarginMm + (pixel.x() + 0.5) * mmInPixel + heightMm(pixel) * slope;
        const double down = 0.05 + 0.9 * pixel.y() / cameraPixels.height();
        mirrors.push_back(lattice.mirrorAt(
            {acrossMm / projectorWidthMm * lattice.sizeUm().width(), down * lattice.sizeUm().height()}));
    }

    std::vector<QImage> frames;
    for (int entry = 0; entry < std::ssize(playback.steps); ++entry) {
        const QImage levels = playback.levelsOf(entry);
        QImage frame(cameraPixels, QImage::Format_Grayscale8);
        for (int y = 0, index = 0; y < frame.height(); ++y) {
            uchar* out = frame.scanLine(y);
            for (int x = 0; x < frame.width(); ++x, ++index) {
                const double reflects =
                    brightness.isNull() ? 1 : 0.3 + 0.7 * brightness.constScanLine(y)[x] / 255;
                const double light = 25 + 0.8 * levels.constScanLine(mirrors[index].y())[mirrors[index].x()];
                out[x] = static_cast<uchar>(std::clamp(qRound(reflects * light + noise()), 0, 255));
            }
        }
        frames.push_back(frame);
    }
    return frames;
}

std::vector<double> ScanRig::recoverHeightsMm(const std::vector<QImage>& frames) const
{
    const double stripeMm = projectorWidthMm / (1 << grayBits);
    std::vector<double> heights;
    for (int y = 0; y < cameraPixels.height(); ++y) {
        for (int x = 0; x < cameraPixels.width(); ++x) {
            const auto level = [&](int frame) { return int(frames.at(frame).constScanLine(y)[x]); };
            int stripe = 0;
            for (int bit = 0; bit < grayBits; ++bit)
                stripe = stripe << 1 | ((stripe & 1) ^ int(level(2 * bit) > level(2 * bit + 1)));
            double acrossMm = (stripe + 0.5) * stripeMm;
            if (usesPhase) {
                const int first = 2 * grayBits;
                const double turn =
                    std::atan2(level(first + 1) - level(first + 3), level(first) - level(first + 2)) /
                    (2 * std::numbers::pi);
                // The code need only be right to within a stripe to say which fringe this is.
                acrossMm = (std::round(acrossMm / (2 * stripeMm) - turn) + turn) * 2 * stripeMm;
            }
            heights.push_back((acrossMm - fieldMarginMm - (x + 0.5) * mmInPixel) /
                              std::tan(qDegreesToRadians(angleDegrees)));
        }
    }
    return heights;
}

double rmsHeightErrorMm(const std::vector<double>& heightsMm)
{
    const int width = ScanRig::cameraPixels.width();
    double sum = 0;
    for (int index = 0; const double height : heightsMm) {
        sum += std::pow(height - ScanRig::heightMm({index % width, index / width}), 2);
        ++index;
    }
    return std::sqrt(sum / double(heightsMm.size()));
}

} // namespace mb
