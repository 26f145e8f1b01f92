#include "engine/workflow/setup_file.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/pattern/pattern_reader.h"
#include "engine/project/flash_pictures.h"
#include "engine/workflow/project_json.h"
#include "engine/workflow/registry.h"
#include "engine/workflow/sequence_csv.h"

namespace mb {
namespace {

Setup openProjectFile(const QString& path, const QString& flashPath)
{
    Setup setup = readProject(JsonNode::load(path, 8 * mebibyte, Tr::tr("a project")));
    if (!flashPath.isEmpty()) {
        if (carriesEditsToAnotherBase(setup.project, flashPath))
            setup.findings.push_back(
                {Severity::Warning, "project.edits-on-another-base", editsOnAnotherBaseText(), {"flash"}});
        attachFlashImage(setup.project, flashPath);
    } else if (!setup.project.flash.path.isEmpty()) {
        // The project still opens, so that the user can point it at the image again.
        rereadFlashImage(setup.project);
    }
    return setup;
}

Setup openTable(const QString& path, const QString& flashPath)
{
    Setup setup;
    if (!flashPath.isEmpty())
        attachFlashImage(setup.project, flashPath);
    SequenceRows rows = readSequenceRows(setup.project, readSequenceTable(path), path,
                                         QFileInfo(path).absoluteDir(), CsvTable::Header::Required);
    setup.project.sequence.entries = std::move(rows.entries);
    setup.findings = std::move(rows.findings);
    return setup;
}

/// Null if no controller's files end so.
const ControllerFiles* filesWithEnding(const QString& ending)
{
    for (const ControllerFiles* files : allControllerFiles()) {
        if (files->kindOfEnding(ending))
            return files;
    }
    return nullptr;
}

} // namespace

std::optional<SetupKind> setupKindOf(const QString& path)
{
    const QString ending = fileEnding(path);
    if (ending == "mbench")
        return SetupKind::Project;
    if (ending == "csv" || ending == "tsv")
        return SetupKind::Table;
    const ControllerFiles* files = filesWithEnding(ending);
    return files != nullptr ? files->kindOfEnding(ending) : std::nullopt;
}

QString readSequenceTable(const QString& path)
{
    return readTextFile(path, 8 * mebibyte, Tr::tr("a sequence table"));
}

Setup openSetup(const QString& path, const QString& flashPath)
{
    const auto kind = setupKindOf(path);
    if (!kind) {
        throw InputError(
            path, QFileInfo::exists(path)
                      ? Tr::tr("this is not a setup: the name must end in .mbench, .ini, .csv or .bin.")
                      : Tr::tr("the file does not exist."));
    }
    PatternReader::forgetChangedFiles();
    if (kind == SetupKind::Project)
        return openProjectFile(path, flashPath);
    return kind == SetupKind::Table ? openTable(path, flashPath)
                                    : filesWithEnding(fileEnding(path))->open(path, flashPath);
}

void attachFlashImage(Project& project, const QString& path)
{
    // A controller without flash images can still have a usage profile whose setups refer to one.
    const ControllerFiles* own = controllerOf(project.chipset()).files();
    FlashReference attached = (own != nullptr ? own : filesWithEnding("bin"))->readFlashImage(path);
    attached.edits = project.flash.edits;
    project.flash = std::move(attached);
}

void rereadFlashImage(Project& project)
{
    try {
        attachFlashImage(project, QString(project.flash.path));
    } catch (const InputError& error) {
        project.flash.pictures.clear();
        project.flash.problem = error.message();
    }
}

Findings saveSetup(const Project& project, const QString& path)
{
    const auto kind = setupKindOf(path);
    if (kind == SetupKind::Project) {
        writeFile(path, projectText(project, QFileInfo(path).absoluteDir()));
        return {};
    }
    if (kind != SetupKind::Ini && fileEnding(path) != "csv")
        throw InputError(path, Tr::tr("the name must end in .mbench, .ini or .csv."));
    if (!project.chipset().can(Capability::PatternSequences))
        throw InputError(path,
                         fill(Tr::tr("the %1 has no pattern sequence to write."), project.chipset().name));
    if (kind == SetupKind::Table)
        return writeSequenceCsv(project, path);
    const ControllerFiles* files = controllerOf(project.chipset()).files();
    if (files == nullptr || !files->kindOfEnding(fileEnding(path)))
        throw InputError(path, fill(Tr::tr("the %1 has no such files."), project.chipset().name));
    return files->save(project, path);
}

} // namespace mb
