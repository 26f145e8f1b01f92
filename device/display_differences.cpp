#include "device/display_differences.h"

#include "engine/core/text.h"
#include "engine/video/display_options.h"

namespace mb {

std::vector<Difference> displayDifferences(ProjectRunner& device, const Project& project)
{
    Project held = project;
    device.read(held);
    std::vector<Difference> differences;
    const auto compare = [&differences](const QString& what, const QString& onDevice,
                                        const QString& inProject) {
        if (onDevice != inProject)
            differences.push_back({what, onDevice, inProject});
    };
    for (const DisplayOption& option : displayOptions(project.chipset()))
        compare(option.label, option.text(displayValue(held, option.key)),
                option.text(displayValue(project, option.key)));
    const auto yesOrNo = [](bool flipped) { return flipped ? Tr::tr("yes") : Tr::tr("no"); };
    compare(Tr::tr("Long-axis flip"), yesOrNo(held.settings.longAxisFlip),
            yesOrNo(project.settings.longAxisFlip));
    compare(Tr::tr("Short-axis flip"), yesOrNo(held.settings.shortAxisFlip),
            yesOrNo(project.settings.shortAxisFlip));
    return differences;
}

} // namespace mb
