#include "engine/project/flash_pictures.h"

#include "engine/core/error.h"
#include "engine/core/parallel.h"
#include "engine/core/text.h"
#include "engine/pattern/bit_planes.h"
#include "engine/pattern/picture_file.h"
#include "engine/project/picture_id.h"

#include <QFileInfo>

#include <algorithm>
#include <atomic>

namespace mb {

namespace {

Picture blackStandIn(QSize size)
{
    return {fill("black:%1x%2", size.width(), size.height()).toLatin1(), size, [size] {
                QImage black(size, QImage::Format_RGB32);
                black.fill(Qt::black);
                return black;
            }};
}

Finding unusableFlashFile(const CheckedPicture& checked, int index)
{
    const Field field = libraryField({PictureGroup::flash(), index});
    if (!checked.wrongSize)
        return {Severity::Error, "pattern.unreadable", checked.problem, field};
    return {.severity = Severity::Error,
            .code = "pattern.wrong-size",
            .message = checked.problem,
            .field = field,
            .fix = Fix{Tr::tr("Correct the shape"), [index](Project& project) {
                           project.flash.edits.leading.at(index).file.value().fit = Fit::CorrectShape;
                       }}};
}

} // namespace

FlashPictures flashPictures(const Project& project, const Progress& progress)
{
    if (!project.flash.isEdited())
        return {project.flash.pictures};

    const Lattice lattice = project.lattice();
    const std::vector<FlashPlace> places = project.flash.places();
    std::vector<CheckedPicture> checked(places.size());
    std::atomic<int> done = 0;
    parallelFor(static_cast<int>(places.size()), [&](int index) {
        progress.report(done++, std::ssize(places), Tr::tr("Reading pictures"));
        const FlashPlace& place = places[index];
        checked[index] = place.file ? checkPictureFile(*place.file, lattice)
                                    : CheckedPicture{project.flash.originalAt(place)};
    });

    FlashPictures flash;
    for (int index = 0; index < std::ssize(checked); ++index) {
        const bool isUsable = checked[index].problem.isEmpty();
        flash.pictures.push_back(isUsable ? checked[index].picture : blackStandIn(lattice.mirrors()));
        if (!isUsable)
            flash.findings.push_back(unusableFlashFile(checked[index], index));
    }
    return flash;
}

bool knowsFlashPictures(const Project& project)
{
    return std::ranges::all_of(project.flash.edits.leading, [&project](const FlashPlace& place) {
        return !place.file || isPictureFileChecked(*place.file, project.lattice());
    });
}

std::vector<Picture> requireFlashPictures(const Project& project)
{
    FlashPictures flash = flashPictures(project);
    if (!flash.findings.empty())
        throw InputError(flash.findings.front().message);
    return std::move(flash.pictures);
}

bool keepsFlashPictures(const Project& project)
{
    return project.flash.hasFiles() ||
           std::ranges::any_of(project.sequence.entries, [](const SequenceEntry& entry) {
               const auto* planes = std::get_if<FixedPlanes>(&entry.pattern);
               return planes != nullptr && !isSolidPattern(planes->number, entry.bitDepth);
           });
}

bool leavesOutFlashPictures(const Project& project, bool packsPatterns)
{
    return packsPatterns && project.sequence.source == PatternSource::Flash && !keepsFlashPictures(project);
}

bool carriesEditsToAnotherBase(const Project& project, const QString& path)
{
    return project.flash.isEdited() && !project.flash.path.isEmpty() &&
           QFileInfo(path) != QFileInfo(project.flash.path);
}

QString editsOnAnotherBaseText()
{
    return Tr::tr("The project replaces, adds, moves or removes flash pictures. If the other image was "
                  "exported from it, those changes are in there already, and would be made a second time.");
}

void requireBaseStaysValid(const Project& project, const QString& path)
{
    if (project.flash.isEdited() && QFileInfo::exists(path) &&
        QFileInfo(path) == QFileInfo(project.flash.path)) {
        throw InputError(path, Tr::tr("this is the project's base image, whose pictures the project changes. "
                                      "It would do so a second time. Choose another name."));
    }
}

} // namespace mb
