#include "engine/thermal/landed_duty.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/light/video_frame.h"
#include "engine/pattern/image_file.h"
#include "engine/project/setup_file.h"
#include "engine/sequence/compiler.h"

#include <QCache>
#include <QCryptographicHash>
#include <QDateTime>
#include <QFileInfo>

#include <algorithm>
#include <mutex>

namespace mb {
namespace {

QByteArray framesDutyKey(const Project& project, const QStringList& files)
{
    QCryptographicHash key(QCryptographicHash::Md5);
    const auto add = [&](const QString& text) { key.addData((text + u'\n').toUtf8()); };
    add(fill("%1 %2 %3 %4 %5 %6", project.dmdId, int(project.rowOffset), project.light.gamma,
             int(project.light.keepsShape), int(project.settings.longAxisFlip),
             int(project.settings.shortAxisFlip)));
    for (const ColorSlot& slot : colorSlots(project))
        add(ledLetters(slot.color) + toText(slot.share, 9));
    for (const QString& path : files) {
        const QFileInfo file(path);
        add(fill("%1 %2 %3", path, file.size(), file.lastModified().toMSecsSinceEpoch()));
    }
    return key.result();
}

/// A folder can take a minute to read, which an edit of the hours or the sequence must not repeat.
DutyMap rememberedFramesDuty(const Project& project, const QString& path, const Progress& progress)
{
    static std::mutex mutex;
    static QCache<QByteArray, DutyMap> maps(48 * mebibyte);
    const QStringList files = expandImageFolders({path});
    const QByteArray key = framesDutyKey(project, files);
    if (const std::scoped_lock lock(mutex); const DutyMap* known = maps.object(key))
        return *known;
    DutyMap map = framesDuty(project, files, progress);
    const std::scoped_lock lock(mutex);
    maps.insert(key, new DutyMap(map), qsizetype{4} * map.size().width() * map.size().height());
    return map;
}

DutyMap greyPatternDuty(const Project& project, const QString& path)
{
    const QImage pattern = fitToLattice(readImageFile(path), project.lattice(), Fit::CorrectShape, path);
    DutyMap map(pattern.size(), 0);
    const QImage grey = greyLevels(pattern).convertToFormat(QImage::Format_RGB32);
    addFrameDuty(map, grey, {{{.green = true}, 1}}, 1, 1);
    map.flip(project.settings);
    return map;
}

DutyMap otherSetupDuty(const Project& project, const QString& path, const Progress& progress)
{
    Project other = openSetup(path).project;
    if (other.flash.path.isEmpty())
        other.flash = project.flash;
    if (other.lattice().mirrors() != project.lattice().mirrors())
        throw InputError(path, fill(Tr::tr("it is for the %1, which has another array."), other.dmd().name));
    other.conditions.darkTime = project.conditions.darkTime;
    try {
        return designDuty(other, compile(other, progress).program, progress);
    } catch (const InputError& error) {
        throw InputError(path, error.message());
    }
}

DutyMap dutyOfUse(const Project& project, const Program& program, const Use& use, const Progress& progress)
{
    switch (use.kind) {
    case UseKind::Design:
        return designDuty(project, program, progress);
    case UseKind::Frames:
        return rememberedFramesDuty(project, use.path, progress);
    case UseKind::Setup:
        return otherSetupDuty(project, use.path, progress);
    case UseKind::Pattern:
        return greyPatternDuty(project, use.path);
    default:
        return {project.lattice().mirrors(), use.kind == UseKind::IdleBalanced ? 0.5F : 0.0F};
    }
}

DutyMap profileDuty(const Project& project, const Program& program, const Progress& progress)
{
    const std::vector<Use>& usage = project.conditions.usage;
    if (usage.empty())
        return designDuty(project, program, progress);
    const double hours = landedHours(usage);
    if (hours <= 0)
        throw InputError(Tr::tr("The usage profile has no hours in which the mirrors are landed."));
    DutyMap mean(project.lattice().mirrors(), 0);
    for (const Use& use : usage) {
        if (use.kind != UseKind::Parked && use.hours > 0)
            mean.add(dutyOfUse(project, program, use, progress), use.hours / hours);
    }
    return mean;
}

bool profileHas(const Project& project, UseKind kind)
{
    const std::vector<Use>& usage = project.conditions.usage;
    if (usage.empty())
        return kind == UseKind::Design;
    return std::ranges::any_of(usage, [&](const Use& use) { return use.kind == kind && use.hours > 0; });
}

QStringList dutyAssumptions(const Project& project, const Program& program)
{
    QStringList assumptions;
    const bool design = profileHas(project, UseKind::Design);
    const bool video = showsVideo(project);
    if ((design && !video) || profileHas(project, UseKind::Setup)) {
        assumptions
            << (project.conditions.darkTime == DarkTime::LandedOff
                    ? Tr::tr("In dark time, from the end of an exposure to the next pattern, every mirror "
                             "is landed off.")
                    : Tr::tr("In dark time the pattern stays until its period ends, unless the entry has "
                             "black fill; otherwise every mirror is landed off."));
    }
    if (design && !video && program.source == PatternSource::Flash &&
        std::ranges::any_of(program.entries, isExternal, &TableEntry::trigger))
        assumptions << Tr::tr(
            "External triggers come as soon as they may. Add waiting time to the usage profile.");
    if (design && !video && !program.repeat)
        assumptions << Tr::tr(
            "The sequence plays once; the time after it counts only through the usage profile.");
    if ((design && video) || profileHas(project, UseKind::Frames)) {
        assumptions << fill(
            Tr::tr("In video a mirror is on for each colour's share of the frame times its level "
                   "after gamma %1. The controller's other image processing is left out."),
            project.light.gamma);
    }
    if (design && video && project.light.picturePath.isEmpty())
        assumptions << Tr::tr(
            "No video picture is chosen, so the built-in test picture stands in for the content.");
    if (profileHas(project, UseKind::Parked))
        assumptions << Tr::tr("Parked mirrors are landed neither on nor off, so parked hours do not count.");
    return assumptions;
}

} // namespace

std::optional<Figure> LandedDuty::worst() const
{
    return map ? std::optional(Figure{statistics.worstPercent, {}, estimated}) : std::nullopt;
}

DutyMap designDuty(const Project& project, const Program& program, const Progress& progress)
{
    const QSize mirrors = project.lattice().mirrors();
    if (!showsVideo(project))
        return sequenceDuty(program, mirrors, project.video.framePeriod(), project.conditions.darkTime,
                            progress);
    DutyMap map(mirrors, 0);
    addFrameDuty(map, videoPictureOnLattice(project), colorSlots(project), project.light.gamma, 1);
    map.flip(project.settings);
    return map;
}

LandedDuty landedDuty(const Project& project, const Program& program, const Progress& progress)
{
    LandedDuty duty;
    try {
        duty.map = std::make_shared<const DutyMap>(profileDuty(project, program, progress));
    } catch (const InputError& error) {
        duty.whyUnknown = error.message();
        return duty;
    }
    duty.statistics = duty.map->statistics();
    duty.assumptions = dutyAssumptions(project, program);
    duty.estimated =
        profileHas(project, UseKind::Design) && showsVideo(project) && project.light.picturePath.isEmpty();
    return duty;
}

bool sameDutyInputs(const Project& left, const Project& right)
{
    return left.chipsetId == right.chipsetId && left.dmdId == right.dmdId &&
           left.rowOffset == right.rowOffset && left.settings == right.settings &&
           left.light == right.light && left.flash == right.flash && left.video == right.video &&
           left.display == right.display && left.conditions.darkTime == right.conditions.darkTime &&
           left.conditions.usage == right.conditions.usage;
}

double landedHours(const std::vector<Use>& usage)
{
    double hours = 0;
    for (const Use& use : usage)
        hours += use.kind == UseKind::Parked ? 0 : use.hours;
    return hours;
}

QString useKindTitle(UseKind kind)
{
    const std::array titles{Tr::tr("This design"),  Tr::tr("Video frames"),  Tr::tr("Another setup"),
                            Tr::tr("Grey pattern"), Tr::tr("Idle at 50/50"), Tr::tr("Idle, black"),
                            Tr::tr("Parked or off")};
    return titles.at(static_cast<std::size_t>(kind));
}

} // namespace mb
