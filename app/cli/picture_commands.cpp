#include "app/cli/commands.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/pattern/picture_file.h"
#include "engine/project/picture_edits.h"
#include "engine/workflow/picture_library.h"
#include "engine/workflow/registry.h"
#include "engine/workflow/setup_file.h"

#include <QFileInfo>
#include <QJsonArray>

namespace mb::cli {

namespace {

/// Unlike Arguments::setup() it lets a picture be unreadable, since these commands are how that is mended.
Setup setupWithAnyPictures(const Arguments& arguments)
{
    Setup setup = openSetup(arguments.text("SETUP"), arguments.text("--flash"));
    if (!setup.project.flash.problem.isEmpty())
        throw InputError(setup.project.flash.problem);
    return setup;
}

QJsonObject libraryPictureJson(const Project& project, const LibraryPicture& picture)
{
    QJsonArray uses;
    for (const PictureShowing& showing : picture.showings) {
        QJsonObject use{{"entry", showing.entry + 1}};
        if (showing.planes) {
            use["picture"] = showing.picture;
            use["first_plane"] = showing.planes->first;
            use["bit_depth"] = showing.planes->bitDepth;
        }
        uses << use;
    }
    return {{"id", pictureIdText(picture.id)},
            {"group", groupName(project, picture.id.group)},
            {"name", picture.name},
            {"origin", nameOf(pictureOriginNames, picture.origin)},
            {"file", picture.file.isEmpty() ? QJsonValue() : picture.file},
            {"replaced", !picture.replaces.isEmpty()},
            {"uses", uses},
            {"startup", picture.isStartup},
            {"video_input", picture.isVideoInput},
            {"left_out", picture.isLeftOut},
            {"used", picture.isUsed()}};
}

Outcome listLibrary(const Arguments& arguments)
{
    Setup setup = setupWithAnyPictures(arguments);
    const Project& project = setup.project;
    const Compilation compilation = compile(project);
    Outcome outcome;
    QJsonArray pictures;
    for (const LibraryPicture& picture : pictureLibrary(project, compilation)) {
        pictures << libraryPictureJson(project, picture);
        if (picture.id.index == 0)
            outcome.text += groupName(project, picture.id.group) + u'\n';
        outcome.text += fill("  %1 %2 %3", pictureIdText(picture.id).leftJustified(9),
                             picture.name.leftJustified(24), describeUses(picture, project.sequence.source));
        if (picture.origin == PictureOrigin::File)
            outcome.text += u' ' + describeOrigin(picture);
        outcome.text += u'\n';
    }
    if (pictures.isEmpty())
        outcome.text = Tr::tr("The setup has no pictures.\n");
    outcome.json["pictures"] = pictures;
    append(setup.findings, compilation.findings);
    return outcome.report(setup.findings);
}

/// Reads the file through, so that no project is written which names one of no use.
PictureFile usablePictureFile(const QString& path, std::optional<Fit> settled, const Project& project,
                              const Arguments& arguments)
{
    PictureFile file{QFileInfo(path).absoluteFilePath(),
                     valueNamed(fitNames, arguments.text("--fit")).value_or(settled.value_or(Fit::Native))};
    static_cast<void>(readPictureFile(file, project.lattice()));
    return file;
}

/// A command that edits the setup and writes it.
std::function<Outcome(const Arguments&)> pictureEdit(void (*change)(Project&, const Arguments&))
{
    return [change](const Arguments& arguments) {
        Setup setup = setupWithAnyPictures(arguments);
        const auto entriesBefore = std::ssize(setup.project.sequence.entries);
        change(setup.project, arguments);
        append(setup.findings, saveSetup(setup.project, arguments.outputPath()));

        Outcome outcome = wrote(arguments.outputPath());
        const qint64 removed = entriesBefore - std::ssize(setup.project.sequence.entries);
        outcome.json["entries_removed"] = removed;
        if (removed > 0)
            outcome.text += fill(Tr::tr("Entries removed from the sequence: %1\n"), removed);
        return outcome.report(setup.findings);
    };
}

void replaceNamedPicture(Project& project, const Arguments& arguments)
{
    const PictureId id = parsePictureId(arguments.text("ID"));
    requirePicture(project, id);
    replacePicture(project, id,
                   usablePictureFile(arguments.text("FILE"), settledFit(project, id), project, arguments));
}

void restoreNamedPicture(Project& project, const Arguments& arguments)
{
    restorePicture(project, parsePictureId(arguments.text("ID")));
}

void removeNamedPicture(Project& project, const Arguments& arguments)
{
    const PictureId id = parsePictureId(arguments.text("ID"));
    removePictures(project, id.group, {id.index});
}

void addNamedFlashPictures(Project& project, const Arguments& arguments)
{
    std::vector<PictureFile> files;
    for (const QString& path : expandImageFolders(arguments.list("FILE")))
        files.push_back(usablePictureFile(path, std::nullopt, project, arguments));
    addFlashPictures(project, files);
}

void moveNamedFlashPicture(Project& project, const Arguments& arguments)
{
    moveFlashPicture(project, arguments.integer("FROM", 0, mostFlashPictures - 1),
                     arguments.integer("TO", 0, mostFlashPictures - 1));
}

} // namespace

Commands pictureCommands()
{
    const Parameter setup = setupParameter();
    const Parameter flash = flashParameter();
    const Parameter id =
        positional("ID", Tr::tr("As \"picture list\" shows it: SET:INDEX, flash:INDEX or video"));
    const Parameter fit = option("--fit", "FIT", Tr::tr("How to lay a picture of another size on the array"),
                                 allNames(fitNames));
    const Parameter out = output("OUT", Tr::tr("The project to write; it may be SETUP itself"));
    return {{"picture list",
             Tr::tr("List a setup's pictures, and where each is used"),
             {setup, flash},
             listLibrary},
            {"picture replace",
             Tr::tr("Put a file in place of any picture of a setup"),
             {setup, id, positional("FILE", Tr::tr("A picture file")), fit, flash, out},
             pictureEdit(replaceNamedPicture)},
            {"picture restore",
             Tr::tr("Bring back a generated pattern or a flash picture that was replaced"),
             {setup, id, flash, out},
             pictureEdit(restoreNamedPicture)},
            {"picture remove",
             Tr::tr("Remove a picture from a setup, and the entries that show it"),
             {setup, id, flash, out},
             pictureEdit(removeNamedPicture)},
            {"picture add-to-flash",
             Tr::tr("Add 24-bit pictures after the last of a setup's flash pictures"),
             {setup, positional("FILE", Tr::tr("Picture files, or folders of them"), Takes::Many), fit, flash,
              out},
             pictureEdit(addNamedFlashPictures)},
            {"picture move-in-flash",
             Tr::tr("Give one of a setup's flash pictures another index; its entries follow it"),
             {setup, positional("FROM", Tr::tr("Its index, counted from 0")),
              positional("TO", Tr::tr("Its new index")), flash, out},
             pictureEdit(moveNamedFlashPicture)}};
}

} // namespace mb::cli
