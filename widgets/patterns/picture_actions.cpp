#include "widgets/patterns/picture_actions.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/pattern/pattern_reader.h"
#include "engine/project/picture_edits.h"
#include "engine/project/sequence_edits.h"
#include "engine/workflow/picture_library.h"
#include "engine/workflow/referenced_files.h"
#include "widgets/common/dialogs.h"
#include "widgets/document/workbench.h"

#include <QDir>
#include <QFileInfo>
#include <QWidget>

#include <algorithm>

namespace mb {

namespace {

/// The pictures among `paths`, folders opened, in natural order.
QStringList pictureFilesAmong(QStringList paths)
{
    std::ranges::sort(paths, naturalLess);
    QStringList files;
    for (const QString& path : expandImageFolders(paths))
        files << QFileInfo(path).absoluteFilePath();
    if (files.size() > mostSequenceEntries)
        throw InputError(
            fill(Tr::tr("That is %1 pictures; the limit is %2."), files.size(), mostSequenceEntries));
    return files;
}

bool attemptPictureEdit(Workbench& workbench, const QString& description, const Document::Change& change)
{
    return workbench.attempt([&] { workbench.document().edit(description, change); });
}

QString libraryNameOf(const Project& project, PictureId id)
{
    requirePicture(project, id);
    const std::vector<LibraryPicture> library = pictureLibrary(project, {});
    return std::ranges::find(library, id, &LibraryPicture::id)->name;
}

qsizetype entriesShowing(const Project& project, PictureId id)
{
    return std::ranges::count_if(project.sequence.entries, [&](const SequenceEntry& entry) {
        return pictureShownBy(entry, project.sequence.source) == id;
    });
}

void replaceAndTell(Workbench& workbench, PictureId id, const PictureFile& file)
{
    QString name;
    const auto replace = [&](Project& project) {
        name = libraryNameOf(project, id);
        replacePicture(project, id, file);
    };
    if (attemptPictureEdit(workbench, Tr::tr("Replace a picture"), replace)) {
        emit workbench.notice(Verdict::Good,
                              fill(Tr::tr("Replaced %1 with %2. Number of entries that show it: %3."),
                                   quoted(name), quoted(QFileInfo(file.path).fileName()),
                                   entriesShowing(workbench.project(), id)));
    }
}

void removeAndTell(Workbench& workbench, const QString& description, const QString& whatWent,
                   const Document::Change& remove)
{
    const std::size_t entriesBefore = workbench.project().sequence.entries.size();
    if (attemptPictureEdit(workbench, description, remove)) {
        emit workbench.notice(
            Verdict::Neutral,
            fill(Tr::tr("%1 Entries removed from the sequence: %2. Undo brings it all back."), whatWent,
                 entriesBefore - workbench.project().sequence.entries.size()));
    }
}

} // namespace

void importPictures(Workbench& workbench, QWidget* page, const QStringList& paths,
                    const std::function<void(int)>& added)
{
    if (paths.isEmpty())
        return;
    const QSize mirrors = workbench.project().lattice().mirrors();
    workbench.runTask(
        Tr::tr("Reading pictures"),
        [&workbench, page, paths, added, mirrors](const Progress& progress) -> Job::Then {
            const QStringList files = pictureFilesAmong(paths);
            const QString misfit = describeFirstMisfit(files, mirrors, progress);
            const QFileInfo first(files.front());
            PatternSet set{.name = files.size() == 1 ? first.completeBaseName() : first.dir().dirName(),
                           .source = FilePatterns{files}};
            return [&workbench, page, added, set, misfit, depth = suggestedDepth(set)]() mutable {
                const std::optional<Fit> fit = askFit(page, misfit);
                if (!fit)
                    return;
                std::get<FilePatterns>(set.source).fit = *fit;
                if (const std::optional<int> id = addSetWithEntries(workbench, set, depth))
                    added(*id);
            };
        });
}

std::optional<int> addSetWithEntries(Workbench& workbench, const PatternSet& set, int bitDepth)
{
    int id = 0;
    const auto add = [&](Project& project) {
        id = project.addPatternSet(set);
        appendSetToSequence(project, id, bitDepth);
    };
    return attemptPictureEdit(workbench, Tr::tr("Add patterns"), add) ? std::optional(id) : std::nullopt;
}

void askAndReplacePicture(Workbench& workbench, QWidget* page, PictureId id)
{
    const QString path = askPictureToOpen(page);
    if (path.isEmpty())
        return;
    const QSize mirrors = workbench.project().lattice().mirrors();
    workbench.runTask(Tr::tr("Reading the picture"),
                      [&workbench, page, id, path, mirrors](const Progress&) -> Job::Then {
                          // Read through, so that a damaged file never takes the place of a sound picture.
                          static_cast<void>(readImageFile(path));
                          return [&workbench, page, id, path, misfit = describeFirstMisfit({path}, mirrors)] {
                              const std::optional<Fit> settled = settledFit(workbench.project(), id);
                              if (const std::optional<Fit> fit = settled ? settled : askFit(page, misfit))
                                  replaceAndTell(workbench, id, {QFileInfo(path).absoluteFilePath(), *fit});
                          };
                      });
}

void restoreAndTell(Workbench& workbench, PictureId id)
{
    if (attemptPictureEdit(workbench, Tr::tr("Restore a picture"),
                           [id](Project& project) { restorePicture(project, id); })) {
        emit workbench.notice(Verdict::Good,
                              fill(Tr::tr("Restored %1."), quoted(libraryNameOf(workbench.project(), id))));
    }
}

void askAndAddFlashPictures(Workbench& workbench, QWidget* page)
{
    const QStringList paths = askPicturesToOpen(page, Tr::tr("Add pictures to the flash"));
    if (paths.isEmpty())
        return;
    const QSize mirrors = workbench.project().lattice().mirrors();
    workbench.runTask(
        Tr::tr("Reading pictures"),
        [&workbench, page, paths, mirrors](const Progress& progress) -> Job::Then {
            const QStringList files = pictureFilesAmong(paths);
            return [&workbench, page, files, misfit = describeFirstMisfit(files, mirrors, progress)] {
                const std::optional<Fit> fit = askFit(page, misfit);
                if (!fit)
                    return;
                std::vector<PictureFile> added;
                for (const QString& file : files)
                    added.push_back({file, *fit});
                attemptPictureEdit(workbench, Tr::tr("Add flash pictures"),
                                   [&added](Project& project) { addFlashPictures(project, added); });
            };
        });
}

void removePicturesAndTell(Workbench& workbench, const std::vector<PictureId>& pictures)
{
    std::map<PictureGroup, std::vector<int>> indexesByGroup;
    for (const PictureId id : pictures)
        indexesByGroup[id.group].push_back(id.index);
    const QString what = pictures.size() == 1 ? quoted(libraryNameOf(workbench.project(), pictures.front()))
                                              : fill(Tr::tr("%1 pictures"), pictures.size());
    removeAndTell(workbench, Tr::tr("Remove pictures"), fill(Tr::tr("Removed %1 from the project."), what),
                  [&indexesByGroup](Project& project) {
                      for (const auto& [group, indexes] : indexesByGroup)
                          removePictures(project, group, indexes);
                  });
}

void removeSetAndTell(Workbench& workbench, int setId)
{
    const PatternSet& set = *workbench.project().patternSet(setId);
    removeAndTell(workbench, Tr::tr("Remove set"),
                  fill(Tr::tr("Removed the set %1. Patterns: %2."), quoted(set.name), patternCount(set)),
                  [setId](Project& project) { removePatternSet(project, setId); });
}

void askAndRelinkFiles(Workbench& workbench, QWidget* page)
{
    if (missingFiles(workbench.project()).isEmpty()) {
        emit workbench.notice(Verdict::Good, Tr::tr("No file of the project is missing."));
        return;
    }
    const QString folder = askFolder(page, Tr::tr("Where are the missing files now?"));
    int relinked = 0;
    const auto relink = [&](Project& project) { relinked = relinkMissingFiles(project, folder); };
    if (folder.isEmpty() || !attemptPictureEdit(workbench, Tr::tr("Relink files"), relink))
        return;
    const qsizetype left = missingFiles(workbench.project()).size();
    emit workbench.notice(left == 0 ? Verdict::Good : Verdict::Caution,
                          fill(Tr::tr("Files found: %1. Still missing: %2."), relinked, left));
}

QStringList askPicturesToOpen(QWidget* parent, const QString& title)
{
    return askFilesToOpen(parent, title,
                          Tr::tr("Pictures (*.png *.bmp *.tif *.tiff *.jpg *.jpeg *.pgm);;All files (*)"));
}

QString describeFirstMisfit(const QStringList& files, QSize mirrors, const Progress& progress)
{
    QString misfit;
    for (qsizetype index = 0; index < files.size(); ++index) {
        progress.report(index, files.size());
        if (const QSize size = imageFileSize(files[index]); size != mirrors && misfit.isEmpty()) {
            misfit = fill(Tr::tr("%1 is %2 × %3, and the array has %4 × %5 mirrors."),
                          QFileInfo(files[index]).fileName(), size.width(), size.height(), mirrors.width(),
                          mirrors.height());
        }
    }
    return misfit;
}

std::optional<Fit> askFit(QWidget* parent, const QString& misfit)
{
    if (misfit.isEmpty())
        return Fit::Native;
    const int answer =
        choose(parent, Tr::tr("Another size"),
               fill(Tr::tr("%1\n\nCorrecting the shape keeps a circle round. Padding or cropping "
                           "gives each mirror one pixel."),
                    misfit),
               {Tr::tr("Correct the shape"), Tr::tr("Pad or crop")});
    if (answer < 0)
        return std::nullopt;
    return answer == 0 ? Fit::CorrectShape : Fit::PadOrCrop;
}

} // namespace mb
