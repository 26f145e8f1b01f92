#include "engine/sequence/video_frames.h"

#include "engine/core/text.h"
#include "engine/project/project.h"

namespace mb {

std::vector<Picture> framesToStream(const Program& program)
{
    std::vector<Picture> frames;
    if (program.source != PatternSource::VideoPort)
        return frames;
    const std::vector<int> pictures = pictureIndexes(program);
    for (std::size_t row = 0; row < pictures.size(); ++row) {
        if (row == 0 || isExternal(program.entries[row].trigger))
            frames.push_back(pictureAt(program, pictures[row]));
    }
    return frames;
}

Findings checkDisplay(const Project& project, const Program& program, const DisplayOutput& display)
{
    Findings findings;
    const QSize native = project.lattice().mirrors();
    if (display.pixels != native) {
        findings.push_back(
            {Severity::Error, "display.not-native",
             fill(Tr::tr("The display is %1 × %2, not the native %3 × %4. Scaling on the way to "
                         "the mirrors would mix up the planes."),
                  display.pixels.width(), display.pixels.height(), native.width(), native.height())});
    }
    const double projectHz = 1e9 / static_cast<double>(project.video.framePeriod().count());
    if (std::abs(display.refreshHz - projectHz) > projectHz / 100) {
        findings.push_back({Severity::Warning, "display.other-rate",
                            fill(Tr::tr("The display runs at %1, but the Timing page says %2."),
                                 formatFrequency(display.refreshHz), formatFrequency(projectHz))});
    }
    if (const std::size_t frames = framesToStream(program).size(); frames > 1) {
        findings.push_back(
            {Severity::Note, "display.not-locked",
             fill(Tr::tr("The %1 frames change by the computer's clock, which is not locked to "
                         "VSYNC, so one may be repeated or skipped."),
                  frames)});
    }
    return findings;
}

} // namespace mb
