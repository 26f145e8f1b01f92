#pragma once

#include "engine/pattern/bit_planes.h"
#include "engine/project/leds.h"

#include <QImage>

#include <array>
#include <cstdint>
#include <vector>

namespace mb {

/// How summed light becomes a pixel's level.
enum class Response {
    Linear, ///< a camera's raw numbers
    Srgb,   ///< so that the screen gives off light in the same proportions
};

/// The light that the planes of one picture let through, as shares of full scale.
struct PlaneLight {
    /// Added where the plane's bit is set. Negative for an inverted pattern.
    std::array<PerLed<double>, planesInPicture> perPlane{};
    PerLed<double> base; ///< where no bit is set

    /// A pattern of `bitDepth` planes from `first`, or a solid one at depth 0, lit for `shares` of full
    /// scale.
    void add(int first, int bitDepth, bool inverted, const PerLed<double>& shares);
};

/// Sums light mirror by mirror, a picture at a time. Each colour may add up to 1.
class Integrator {
public:
    explicit Integrator(QSize mirrors);

    /// `picture` is RGB32 of the array's size, or null for all zeros.
    void add(const QImage& picture, const PlaneLight& light);
    /// The rows are divided equally among the bands, from the top, and each band has its own light.
    void add(const QImage& picture, const std::vector<PlaneLight>& bands);
    [[nodiscard]] QImage image(Response response) const;

private:
    /// One table for each byte of a pixel takes eight planes at a time.
    using Tables = std::array<std::array<std::uint64_t, 256>, 3>;

    static Tables tablesOf(const PlaneLight& light);
    void addRow(const QImage& picture, int row, const Tables& tables);

    QSize m_mirrors;
    std::vector<std::uint64_t> m_sums; ///< three fixed-point colours in each
};

} // namespace mb
