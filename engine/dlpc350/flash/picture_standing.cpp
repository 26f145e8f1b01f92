#include "engine/dlpc350/flash/picture_standing.h"

#include "engine/core/text.h"
#include "engine/dlpc350/flash/picture_facts.h"
#include "engine/project/flash_pictures.h"

#include <QFileInfo>

#include <algorithm>

namespace mb::dlpc350 {

namespace {

PictureStanding standingInDraft(const ImageDraft& draft, int index, bool differs)
{
    const std::vector<Picture>& inBase = draft.base.startupProgram().pictures;
    const PictureToStore& wanted = draft.pictures[index];
    const bool isBeyond = index >= std::ssize(inBase);
    const PictureState unlike = isBeyond ? PictureState::New : PictureState::Changed;
    if (wanted.picture.isNull())
        return {unlike, Tr::tr("Missing")};
    if (!wanted.file.isEmpty())
        return {differs ? unlike : PictureState::Kept, QFileInfo(wanted.file).fileName()};
    if (!differs)
        return {PictureState::Kept, Tr::tr("Base image")};
    const auto original = std::ranges::find(inBase, wanted.picture);
    if (original == inBase.end())
        return {unlike, Tr::tr("The project")};
    return {PictureState::Moved, fill(Tr::tr("Base picture %1"), original - inBase.begin())};
}

QString packedSetsText(const Project& project, const std::set<int>& setIds)
{
    constexpr std::size_t mostNamed = 2;
    if (setIds.size() > mostNamed)
        return fill(Tr::tr("%1 pattern sets"), setIds.size());
    QStringList names;
    for (const int id : setIds)
        names << project.patternSet(id)->name;
    return names.join(", ");
}

} // namespace

std::vector<PictureStanding> pictureStandings(const ImageDraft& draft, const Progress& progress)
{
    Program held;
    for (const PictureToStore& picture : draft.pictures)
        held.pictures.push_back(picture.picture);
    const std::vector<int> differing =
        picturesDifferingFrom(held, draft.base.startupProgram().pictures, progress);

    std::vector<PictureStanding> standings;
    for (int index = 0; index < std::ssize(draft.pictures); ++index)
        standings.push_back(standingInDraft(draft, index, std::ranges::count(differing, index) > 0));
    return standings;
}

std::vector<PictureStanding> pictureStandings(const ImageDraft& draft, const Project& project,
                                              const std::vector<PlacedPattern>& placements,
                                              const Progress& progress)
{
    std::vector<PictureStanding> standings = pictureStandings(draft, progress);
    std::map<int, std::set<int>> setsByPicture;
    for (const PlacedPattern& placed : placements) {
        // Otherwise the patterns are streamed, and their pictures are video frames.
        if (project.sequence.source != PatternSource::Flash)
            break;
        PictureStanding& standing = standings.at(placed.picture);
        if (!standing.inLibrary)
            standing.inLibrary = {PictureGroup::ofSet(placed.pattern.set), placed.pattern.index};
        setsByPicture[placed.picture].insert(placed.pattern.set);
    }
    for (const auto& [picture, setIds] : setsByPicture)
        standings[picture].source = packedSetsText(project, setIds);

    const int places =
        std::min(pictureCount(project, PictureGroup::flash()), static_cast<int>(standings.size()));
    for (int index = 0; index < places && !setsByPicture.contains(index); ++index)
        standings[index].inLibrary = {PictureGroup::flash(), index};
    return standings;
}

QString describeLeftOutPictures(const Project& project, const std::vector<PlacedPattern>& placements)
{
    const int count = pictureCount(project, PictureGroup::flash());
    if (count == 0 || !leavesOutFlashPictures(project, !placements.empty()))
        return {};
    return fill(
        Tr::tr("The base image's pictures (%1) are left out, as no entry shows one. The project's packed "
               "patterns take their place."),
        count);
}

} // namespace mb::dlpc350
