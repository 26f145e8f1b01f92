#include "engine/thermal/duty_map.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/parallel.h"
#include "engine/core/text.h"
#include "engine/light/video_frame.h"
#include "engine/pattern/image_file.h"
#include "engine/sequence/sequencer.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

namespace mb {
namespace {

using LevelDuties = std::array<float, 256>;
/// What each plane of a picture adds to the duty of a mirror whose bit is set.
using PlaneDuties = std::array<double, planesInPicture>;

/// The duty is linear in the planes, so three look-ups give a pixel's whole contribution.
void addChannelDuties(DutyMap& map, const QImage& picture, const PerLed<LevelDuties>& tables)
{
    constexpr int rowsInBand = 64;
    const int rows = map.size().height();
    parallelFor((rows + rowsInBand - 1) / rowsInBand, [&](int band) {
        const int columns = map.size().width();
        for (int row = band * rowsInBand; row < std::min(rows, (band + 1) * rowsInBand); ++row) {
            const auto* pixels = reinterpret_cast<const QRgb*>(picture.constScanLine(row));
            float* duties = map.row(row);
            for (int column = 0; column < columns; ++column) {
                const QRgb pixel = pixels[column];
                duties[column] +=
                    tables.red[qRed(pixel)] + tables.green[qGreen(pixel)] + tables.blue[qBlue(pixel)];
            }
        }
    });
}

LevelDuties tableOfPlanes(const PlaneDuties& planes, int first)
{
    std::array<double, 256> sums{};
    LevelDuties table{};
    for (unsigned level = 1; level < table.size(); ++level) {
        sums.at(level) = sums.at(level & (level - 1)) + planes.at(first + std::countr_zero(level));
        table.at(level) = static_cast<float>(sums.at(level));
    }
    return table;
}

int timesShown(const Program& program, int entry)
{
    if (program.repeat || program.patternCount <= 0)
        return 1;
    const auto entries = static_cast<int>(program.entries.size());
    return program.patternCount / entries + (entry < program.patternCount % entries ? 1 : 0);
}

void requireKnownPicture(const Program& program, int index, int entry, QSize mirrors)
{
    const Picture picture = pictureAt(program, index);
    if (picture.isNull()) {
        throw InputError(
            program.source == PatternSource::VideoPort
                ? fill(Tr::tr("Entry %1 comes from the video port, and its frame is not known."), entry + 1)
                : fill(Tr::tr("Entry %1 shows a flash picture that is not known: give the flash image "
                              "that holds it."),
                       entry + 1));
    }
    if (picture.size() != mirrors) {
        throw InputError(fill(Tr::tr("Picture %1 is %2 × %3, but the array has %4 × %5 mirrors."), index,
                              picture.size().width(), picture.size().height(), mirrors.width(),
                              mirrors.height()));
    }
}

} // namespace

DutyMap::DutyMap(QSize mirrors, float duty)
    : m_size(mirrors), m_duties(std::size_t(mirrors.width()) * mirrors.height(), duty)
{
}

void DutyMap::add(const DutyMap& other, double weight)
{
    std::ranges::transform(m_duties, other.m_duties, m_duties.begin(), [weight](float own, float added) {
        return static_cast<float>(own + added * weight);
    });
}

void DutyMap::flip(const ControllerSettings& settings)
{
    const int columns = m_size.width();
    const int rows = m_size.height();
    for (int index = 0; settings.shortAxisFlip && index < rows; ++index)
        std::reverse(row(index), row(index) + columns);
    for (int index = 0; settings.longAxisFlip && index < rows / 2; ++index)
        std::swap_ranges(row(index), row(index) + columns, row(rows - 1 - index));
}

DutyStatistics DutyMap::statistics() const
{
    DutyStatistics result;
    if (m_duties.empty())
        return result;
    float least = m_duties.front();
    float most = least;
    double sum = 0;
    for (const float duty : m_duties) {
        least = std::min(least, duty);
        most = std::max(most, duty);
        sum += duty;
        ++result.histogram[std::clamp(qRound(duty * 100), 0, 100)];
    }
    // Single precision leaves noise in the seventh digit.
    const auto percent = [](double duty) { return std::round(std::clamp(duty, 0.0, 1.0) * 1e6) / 1e4; };
    result.minPercent = percent(least);
    result.maxPercent = percent(most);
    result.meanPercent = percent(sum / static_cast<double>(m_duties.size()));
    const float worst = result.maxPercent - 50 >= 50 - result.minPercent ? most : least;
    result.worstPercent = percent(worst);
    const auto index = static_cast<int>(std::ranges::find(m_duties, worst) - m_duties.begin());
    result.worstMirror = {index % m_size.width(), index / m_size.width()};
    return result;
}

QImage DutyMap::toImage() const
{
    QImage image(m_size, QImage::Format_Grayscale16);
    for (int index = 0; index < m_size.height(); ++index) {
        std::transform(
            row(index), row(index) + m_size.width(), reinterpret_cast<quint16*>(image.scanLine(index)),
            [](float duty) { return static_cast<quint16>(std::clamp(qRound(duty * 0xFFFF), 0, 0xFFFF)); });
    }
    return image;
}

void writeDutyMap(const DutyMap& map, const QString& path)
{
    if (fileEnding(path) != "png")
        throw InputError(path, Tr::tr("a duty map is a 16-bit PNG, so its name must end in .png."));
    writeImageFile(path, map.toImage());
}

Microseconds landedTime(const TableEntry& entry, DarkTime darkTime)
{
    const bool holds = darkTime == DarkTime::HoldsPattern && !entry.blackFill;
    return holds ? std::max(entry.timing.period, entry.timing.exposure) : entry.timing.exposure;
}

Nanoseconds sequenceTime(const Program& program, Nanoseconds framePeriod)
{
    const Timeline timeline = buildTimeline(program, framePeriod);
    const auto entries = static_cast<int>(program.entries.size());
    if (program.repeat || program.patternCount <= 0 || entries == 0)
        return timeline.duration;
    const int last = program.patternCount - 1;
    return last / entries * timeline.duration + timeline.showings[last % entries].periodEnd;
}

DutyMap sequenceDuty(const Program& program, QSize mirrors, Nanoseconds framePeriod, DarkTime darkTime,
                     const Progress& progress)
{
    if (program.entries.empty())
        throw InputError(Tr::tr("The sequence has no entries."));
    const std::chrono::duration<double> total = sequenceTime(program, framePeriod);
    const std::vector<int> pictures = pictureIndexes(program);
    std::map<int, PlaneDuties> planesByPicture;
    double common = 0;
    for (int index = 0; index < std::ssize(program.entries); ++index) {
        const TableEntry& entry = program.entries[index];
        const double share = timesShown(program, index) * (landedTime(entry, darkTime) / total);
        const bool inverted = showsInverted(program, entry);
        if (inverted)
            common += share;
        if (share == 0 || isSolidPattern(entry.patternNumber, entry.bitDepth))
            continue;
        if (!usesPlanes(entry.patternNumber, entry.bitDepth))
            throw InputError(fill(Tr::tr("Entry %1 names no planes of a picture."), index + 1));
        const auto [planes, isNew] = planesByPicture.try_emplace(pictures[index]);
        if (isNew)
            requireKnownPicture(program, pictures[index], index, mirrors);
        const double lowestBit = (inverted ? -share : share) / highestValue(entry.bitDepth);
        for (int bit = 0; bit < entry.bitDepth; ++bit)
            planes->second.at(firstPlane(entry.patternNumber, entry.bitDepth) + bit) +=
                lowestBit * (1 << bit);
    }

    DutyMap map(mirrors, static_cast<float>(common));
    qint64 done = 0;
    for (const auto& [index, planes] : planesByPicture) {
        progress.report(done++, std::ssize(planesByPicture));
        addChannelDuties(map, pictureAt(program, index).image(),
                         {tableOfPlanes(planes, 8), tableOfPlanes(planes, 0), tableOfPlanes(planes, 16)});
    }
    map.flip(program.settings);
    return map;
}

void addFrameDuty(DutyMap& map, const QImage& frame, const std::vector<ColorSlot>& parts, double gamma,
                  double weight)
{
    // By the mask of the slot's colour.
    std::array<LevelDuties, 8> tables{};
    for (const ColorSlot& slot : parts) {
        for (int level = 0; level < 256; ++level)
            tables.at(ledMask(slot.color)).at(level) +=
                static_cast<float>(weight * slot.share * degamma(level, gamma));
    }
    addChannelDuties(map, frame, {tables[1], tables[2], tables[4]});
    for (const unsigned mixed : {3U, 5U, 6U, 7U}) {
        const LevelDuties& table = tables.at(mixed);
        const LedSet color = ledsOfMask(mixed);
        for (int row = 0; table.back() > 0 && row < frame.height(); ++row) {
            const auto* pixels = reinterpret_cast<const QRgb*>(frame.constScanLine(row));
            std::transform(pixels, pixels + frame.width(), map.row(row), map.row(row),
                           [&](QRgb pixel, float duty) { return duty + table[slotLevel(pixel, color)]; });
        }
    }
}

DutyMap framesDuty(const Project& project, const QStringList& files, const Progress& progress)
{
    // Summing in batches keeps single precision from drifting over thousands of frames.
    constexpr qsizetype framesInBatch = 32;
    const Lattice lattice = project.lattice();
    const std::vector<ColorSlot> parts = colorSlots(project);
    DutyMap mean(lattice.mirrors(), 0);
    for (qsizetype first = 0; first < files.size(); first += framesInBatch) {
        DutyMap batch(lattice.mirrors(), 0);
        for (qsizetype index = first; index < std::min(first + framesInBatch, files.size()); ++index) {
            progress.report(index, files.size(), files[index]);
            addFrameDuty(batch,
                         resampleToLattice(readImageFile(files[index]), lattice, project.light.keepsShape),
                         parts, project.light.gamma, 1);
        }
        mean.add(batch, 1.0 / static_cast<double>(files.size()));
    }
    mean.flip(project.settings);
    return mean;
}

} // namespace mb
