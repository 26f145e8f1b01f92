#pragma once

#include "engine/core/progress.h"

#include <QImage>

#include "engine/playback/playback.h"
#include "engine/project/operating_conditions.h"
#include <vector>

namespace mb {

struct DutyStatistics {
    static constexpr int bins = 101;

    double minPercent = 0;
    double maxPercent = 0;
    double meanPercent = 0;
    double worstPercent = 0; ///< of the mirror farthest from 50/50
    QPoint worstMirror;
    std::array<int, bins> histogram{}; ///< mirrors by their duty, to the nearest percent
};

/// The share of time, from 0 to 1, for which each mirror is landed on.
class DutyMap {
public:
    DutyMap() = default;
    DutyMap(QSize mirrors, float duty);

    [[nodiscard]] QSize size() const { return m_size; }
    [[nodiscard]] float at(QPoint mirror) const { return row(mirror.y())[mirror.x()]; }
    [[nodiscard]] const float* row(int index) const { return &m_duties[std::size_t(index) * m_size.width()]; }
    [[nodiscard]] float* row(int index) { return &m_duties[std::size_t(index) * m_size.width()]; }

    void add(const DutyMap& other, double weight);
    /// Turns a map in picture coordinates into one of the mirrors, or back.
    void flip(const Playback& playback);

    [[nodiscard]] DutyStatistics statistics() const;
    /// Grayscale16, with 65535 for always on.
    [[nodiscard]] QImage toImage() const;

private:
    QSize m_size;
    std::vector<float> m_duties;
};

/// A 16-bit grey PNG with a pixel for each mirror. Throws InputError, also for another ending.
void writeDutyMap(const DutyMap& map, const QString& path);

/// How long the step's pattern stays on the mirrors.
Microseconds landedTime(const Step& step, DarkTime darkTime);

/// Exact, and in the mirrors' own coordinates. Waits for VSYNC count; external triggers are taken to come at
/// once. Each picture is read once, however many steps use it. Throws InputError, with the cause, if there
/// is nothing to play or a picture is not known.
DutyMap dutyOf(const Playback& playback, DarkTime darkTime = DarkTime::LandedOff,
               const Progress& progress = {});

/// Adds `weight` times the duty of an RGB32 video frame with one pixel for each mirror: the sum, over the
/// slots, of the slot's share times the de-gammaed level.
void addFrameDuty(DutyMap& map, const QImage& frame, const std::vector<ColorSlot>& colors, double gamma,
                  double weight);

} // namespace mb
