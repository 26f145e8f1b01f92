#include "engine/project/setup_file.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/flash/startup.h"
#include "engine/pattern/pattern_reader.h"
#include "engine/project/project_json.h"
#include "engine/project/sequence_csv.h"
#include "engine/sequence/compiler.h"

namespace mb {
namespace {

Setup openProjectFile(const QString& path, const QString& flashPath)
{
    Setup setup{readProject(JsonNode::load(path, 8 * mebibyte, Tr::tr("a project")))};
    if (!flashPath.isEmpty()) {
        attachFlashImage(setup.project, flashPath);
    } else if (!setup.project.flash.path.isEmpty()) {
        // The project still opens, so that the user can point it at the image again.
        try {
            attachFlashImage(setup.project, setup.project.flash.path);
        } catch (const InputError& error) {
            setup.project.flash.problem = error.message();
        }
    }
    return setup;
}

Setup openStartupState(const QString& imagePath, const QString& iniPath)
{
    StoredProgram stored =
        imagePath.isEmpty() ? StoredProgram{stockProgram()} : readStartupProgram(imagePath);
    Setup setup;
    if (!imagePath.isEmpty())
        setup.project.flash = {QFileInfo(imagePath).absoluteFilePath(), stored.program.pictures};
    // What is doubtful about the image's own start-up state is beside the point once an .ini replaces it.
    if (!iniPath.isEmpty())
        stored = readIniFile(iniPath, stored.program);
    adoptProgram(setup.project, stored.program);
    setup.findings = stored.findings;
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

Findings saveIni(const Project& project, const QString& path)
{
    const Compilation compilation = compile(project);
    requireNoErrors(compilation.findings,
                    Tr::tr("The .ini was not written, because some patterns have no planes."));
    writeFile(path, iniText(compilation.program));
    if (compilation.placements.empty() || compilation.program.source != PatternSource::Flash)
        return {};
    return {
        {Severity::Note, "ini.no-pictures",
         Tr::tr("An .ini holds no pictures. It names those of the flash image that this project exports.")}};
}

} // namespace

std::optional<SetupKind> setupKindOf(const QString& path)
{
    static const QHash<QString, SetupKind> kinds{
        {"mbench", SetupKind::Project}, {"ini", SetupKind::Ini},        {"csv", SetupKind::Table},
        {"tsv", SetupKind::Table},      {"bin", SetupKind::FlashImage}, {"img", SetupKind::FlashImage}};
    const auto found = kinds.constFind(fileEnding(path));
    return found == kinds.cend() ? std::nullopt : std::optional(*found);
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
    switch (*kind) {
    case SetupKind::Project:
        return openProjectFile(path, flashPath);
    case SetupKind::Ini:
        return openStartupState(flashPath, path);
    case SetupKind::Table:
        return openTable(path, flashPath);
    case SetupKind::FlashImage:
        break;
    }
    Setup setup = openStartupState(path, {});
    if (!flashPath.isEmpty())
        attachFlashImage(setup.project, flashPath);
    return setup;
}

void attachFlashImage(Project& project, const QString& path)
{
    project.flash = {QFileInfo(path).absoluteFilePath(), readStartupProgram(path).program.pictures};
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
    return kind == SetupKind::Ini ? saveIni(project, path) : writeSequenceCsv(project, path);
}

} // namespace mb
