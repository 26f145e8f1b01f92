#include "engine/dlpc350/flash/image_builder.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/flash_use.h"

#include "engine/dlpc350/compiler.h"
#include "engine/dlpc350/sequence_rules.h"
#include "engine/power/power_limits.h"
#include "engine/project/flash_pictures.h"
#include <algorithm>

namespace mb::dlpc350 {
namespace {

struct EncodedDraft {
    std::vector<EncodedPicture> pictures;
    std::vector<QByteArray> digests; ///< of the pixels that went in; empty for a picture copied as stored
};

EncodedDraft encodeDraftPictures(const ImageDraft& draft, const Progress& progress)
{
    const std::size_t count = draft.pictures.size();
    EncodedDraft encoded{std::vector<EncodedPicture>(count), std::vector<QByteArray>(count)};
    forEachPicture(static_cast<int>(count), progress, Tr::tr("Encoding pictures"), [&](int index) {
        if (const StoredPicture* stored = draft.storedInBase(index)) {
            const char* data = draft.base.bytes().constData() + stored->offset + pictureHeaderBytes;
            encoded.pictures[index] = {stored->picture.size(), stored->compression,
                                       QByteArray::fromRawData(data, stored->storedBytes)};
            return;
        }
        const QImage pixels = draft.pictures[index].picture.image();
        encoded.pictures[index] = encodePicture(pixels, draft.pictures[index].forced);
        encoded.digests[index] = contentDigest(pixels);
    });
    return encoded;
}

void requireMatch(bool matches, const QString& part)
{
    if (!matches)
        throw RuleError(fill(Tr::tr("The image was not written: read back, its %1 did not match."), part));
}

void verifyBuiltImage(const FlashImage& image, const ImageDraft& draft,
                      const std::vector<QByteArray>& digests, const Progress& progress)
{
    requireMatch(image.firmwareBytes() == draft.base.firmwareBytes(), Tr::tr("firmware"));
    requireMatch(image.layout() == draft.base.layout() && image.tokenValues() == draft.tokenValues(),
                 Tr::tr("start-up settings"));
    requireMatch(image.storedPictures().size() == draft.pictures.size(), Tr::tr("number of pictures"));
    forEachPicture(static_cast<int>(draft.pictures.size()), progress, Tr::tr("Verifying pictures"),
                   [&](int index) {
                       // Parsing has walked every row of a copied picture, and its key is a digest of the
                       // stored bytes.
                       const Picture& written = image.storedPictures()[index].picture;
                       const bool copied = digests.empty() || digests[index].isEmpty();
                       requireMatch(copied ? written == draft.pictures[index].picture
                                           : contentDigest(written.image()) == digests[index],
                                    fill(Tr::tr("picture %1"), index));
                   });
}

void requireReadablePictures(const ImageDraft& draft, const FlashUse& use)
{
    for (std::size_t index = 0; index < use.pictures.size(); ++index) {
        const QString& problem = use.pictures[index].problem;
        if (!problem.isEmpty() && !draft.pictures[index].picture.isNull())
            throw InputError(fill(Tr::tr("Picture %1 cannot be stored: %2"), index, problem));
    }
}

/// Makes `pictures` those that the project's entries refer to. If they are its own, its edits stay, since
/// they decide whether the pictures are kept.
void putPicturesUnder(Project& project, const FlashImage& base, const std::vector<PictureToStore>& pictures)
{
    if (project.flash.isEdited() &&
        pictures == picturesToStore(project.flash, flashPictures(project).pictures))
        return;
    project.flash = {base.name()};
    for (const PictureToStore& picture : pictures)
        project.flash.pictures.push_back(picture.picture);
}

/// The rules about what the device does when it starts. Video timing and heat are no part of an image.
Findings startupRuleFindings(const Project& project, const CompiledTables& tables)
{
    Findings findings = tables.findings;
    if (!showsVideo(project))
        append(findings, checkSequence(project, tables.program));
    append(findings, checkPower(project));
    return findings;
}

} // namespace

BuiltImage buildImage(const ImageDraft& draft, const Progress& progress)
{
    // Measuring first keeps the memory bounded: 256 pictures that do not compress would take 800 MB.
    const FlashUse use = measureFlashUse(draft, progress);
    requireReadablePictures(draft, use);
    Findings findings = checkDraft(draft, use);
    requireNoErrors(findings, Tr::tr("The flash image cannot be built."));

    const FlashTable& table = draft.base.table();
    QByteArray bytes = draft.base.bytes();
    EncodedDraft encoded;
    if (draft.changesPictures()) {
        encoded = encodeDraftPictures(draft, progress);
        bytes = bytes.left(table.pictureArea);
        appendPictureArea(bytes, std::exchange(encoded.pictures, {}));
    }
    if (draft.changesSettings()) {
        QByteArray block = draft.base.configBlock().toByteArray();
        patchConfigBlock(block, tokenValuesOf(draft.startup));
        bytes.replace(table.configuration.offset, block.size(), block);
    }
    const FlashImage image = FlashImage::parse(bytes, Tr::tr("the new image"));
    verifyBuiltImage(image, draft, encoded.digests, progress);
    return {image, std::move(findings)};
}

BuiltImage buildImage(const FlashImage& base, const Program& program, const Progress& progress)
{
    return buildImage(draftOf(base, program), progress);
}

ImageDraft draftWithStartup(const FlashImage& base, const std::vector<PictureToStore>& pictures,
                            Project project, const Progress& progress)
{
    if (!project.chipset().can(Capability::FlashImages))
        throw InputError(fill(Tr::tr("The %1 does not take these flash images."), project.chipset().name));
    putPicturesUnder(project, base, pictures);
    const CompiledTables tables = compileTables(project, progress);

    ImageDraft draft = draftOf(base, tables.program);
    if (tables.program.source != PatternSource::Flash || tables.placements.empty())
        draft.pictures = pictures;
    draft.adoptSources(pictures);
    if (draft.changesSettings() || draft.changesPictures()) {
        requireNoErrors(startupRuleFindings(project, tables),
                        Tr::tr("The setup breaks a rule, so it cannot be a device's start-up state."));
    }
    return draft;
}

BuiltImage buildProjectImage(const Project& project, const Progress& progress)
{
    const FlashImage base = projectBase(project);
    return buildImage(
        draftWithStartup(base, picturesUnder(project, draftOf(base).pictures), project, progress), progress);
}

std::vector<PictureToStore> picturesUnder(const Project& project,
                                          const std::vector<PictureToStore>& otherwise)
{
    if (project.flash.pictures.empty() && !project.flash.isEdited())
        return otherwise;
    return picturesToStore(project.flash, requireFlashPictures(project));
}

} // namespace mb::dlpc350
