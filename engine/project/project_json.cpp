#include "engine/project/project_json.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/display/display_options.h"
#include "engine/pattern/generator.h"
#include "engine/pattern/pattern_reader.h"
#include "engine/power/power_limits.h"
#include "engine/sequence/limits.h"
#include "engine/sequence/sequence_json.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace mb {
namespace {

constexpr auto formatName = "mirrorbench-project";

/// Gives a complaint about a value the place where it stands.
template <typename Read>
auto at(const JsonNode& node, Read read)
{
    const QString text = node.value().isString() ? node.text() : QString();
    try {
        return read(text);
    } catch (const InputError& error) {
        node.fail(error.message());
    }
}

QJsonObject patternSetToJson(const PatternSet& set, const QDir& folder)
{
    QJsonObject object{{"id", set.id}, {"name", set.name}};
    if (const auto* files = std::get_if<FilePatterns>(&set.source)) {
        QJsonArray paths;
        for (const QString& path : files->paths)
            paths << folder.relativeFilePath(path);
        object["files"] = paths;
        object["fit"] = nameOf(fitNames, files->fit);
    } else {
        // Every value is written, so that a later change of a default cannot change a saved pattern.
        const auto& generated = std::get<GeneratedPatterns>(set.source);
        object["generator"] = generated.kind;
        object["parameters"] = QJsonObject::fromVariantMap(completeParameters(generated));
    }
    return object;
}

PatternSet readPatternSet(const JsonNode& node)
{
    PatternSet set{.id = node["id"].integer(0, 1'000'000'000), .name = node["name"].textOr({})};
    if (node["generator"].exists()) {
        GeneratedPatterns generated{.kind = at(node["generator"], findGenerator).kind};
        for (const QString& key : node["parameters"].keys())
            generated.parameters[key] = node["parameters"][key].value().toVariant();
        generated.parameters =
            at(node["parameters"], [&](const QString&) { return completeParameters(generated); });
        set.source = generated;
    } else {
        FilePatterns files{.fit = node["fit"].choiceOr(Fit::Native, fitNames)};
        for (const JsonNode& file : node["files"].items(mostSequenceEntries))
            files.paths << file.path();
        set.source = files;
    }
    return set;
}

void checkFormat(const JsonNode& root)
{
    if (root["format"].value() != formatName)
        root.fail(Tr::tr("this is JSON, but not a Mirrorbench project."));
    if (const int version = root["version"].integer(1, INT_MAX); version > projectFormatVersion) {
        root.fail(
            fill(Tr::tr("the project is in format version %1, from a newer Mirrorbench; this one reads up to "
                        "version %2."),
                 version, projectFormatVersion));
    }
}

} // namespace

QByteArray projectText(const Project& project, const QDir& folder)
{
    QJsonArray sets;
    for (const PatternSet& set : project.patternSets)
        sets << patternSetToJson(set, folder);
    QJsonObject root{{"format", formatName},
                     {"version", projectFormatVersion},
                     {"chipset", project.chipsetId},
                     {"dmd", project.dmdId},
                     {"row_offset", nameOf(rowOffsetNames, project.rowOffset)},
                     {"pattern_sets", sets},
                     {"sequence", toJson(project.sequence)},
                     {"settings", toJson(project.settings)},
                     {"light", toJson(project.light, folder)},
                     {"video", toJson(project.video, folder)},
                     {"conditions", toJson(project.conditions, folder)}};
    if (!displayOptions(project.chipset()).empty())
        root["display"] = displayToJson(project);
    if (!project.board.empty())
        root["board"] = boardToJson(project);
    if (!project.flash.path.isEmpty())
        root["flash_image"] = folder.relativeFilePath(project.flash.path);
    return QJsonDocument(root).toJson();
}

Project readProject(const JsonNode& root)
{
    checkFormat(root);
    Project project;
    project.chipsetId = at(root["chipset"], findChipset).id;
    project.dmdId = root["dmd"].exists() ? at(root["dmd"], findDmd).id : project.chipset().defaultDmd;
    if (project.dmd().chipset != project.chipsetId)
        root["dmd"].fail(
            fill(Tr::tr("the %1 does not drive the %2."), project.chipset().name, project.dmd().name));
    project.rowOffset = root["row_offset"].choiceOr(project.rowOffset, rowOffsetNames);
    project.flash.path = root["flash_image"].path();
    for (const JsonNode& node : root["pattern_sets"].items(mostPatternSets)) {
        PatternSet set = readPatternSet(node);
        if (project.patternSet(set.id) != nullptr)
            node["id"].fail(Tr::tr("another pattern set has the same id."));
        project.patternSets.push_back(std::move(set));
    }
    project.sequence = readSequence(root["sequence"]);
    project.settings = readControllerSettings(root["settings"], project.settings);
    project.light = readLightModel(root["light"]);
    project.video = readVideoSetup(root["video"], defaultVideoSetup(project.chipset(), project.dmd()));
    project.conditions = readOperatingConditions(root["conditions"]);
    readDisplay(root["display"], project);
    readBoard(root["board"], project);
    return project;
}

} // namespace mb
