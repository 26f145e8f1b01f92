#include "app/cli/commands.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/pattern/generator.h"
#include "engine/pattern/pattern_export.h"
#include "engine/pattern/pattern_reader.h"
#include "engine/project/sequence_edits.h"
#include "engine/workflow/referenced_files.h"

#include <QJsonArray>

#include "engine/workflow/registry.h"
#include <algorithm>

namespace mb::cli {
namespace {

Project projectForArray(const Arguments& arguments)
{
    Project project;
    project.dmdId = findDmd(arguments.text("--dmd", project.dmdId)).id;
    project.chipsetId = project.dmd().chipset;
    project.rowOffset =
        valueNamed(rowOffsetNames, arguments.text("--row-offset")).value_or(project.rowOffset);
    return project;
}

Outcome filesWritten(const QStringList& files, const QString& folder)
{
    return {{{"files", QJsonArray::fromStringList(files)}},
            fill(Tr::tr("Files written to %2: %1\n"), files.size(), folder)};
}

/// One option for each parameter that any generator has.
std::vector<Parameter> generatorOptions()
{
    std::vector<Parameter> options;
    for (const Generator& generator : allGenerators()) {
        for (const GeneratorParameter& parameter : generator.parameters) {
            const QString name = "--" + parameter.key;
            if (const auto known = std::ranges::find(options, name, &Parameter::name);
                known != options.end()) {
                known->help += ", " + generator.kind;
                continue;
            }
            const QString help =
                fill(Tr::tr("%1, for %2"),
                     parameter.unit.isEmpty() ? parameter.label
                                              : fill(Tr::tr("%1 in %2"), parameter.label, parameter.unit),
                     generator.kind);
            options.push_back(parameter.initial.typeId() == QMetaType::Bool ? flag(name, help)
                                                                            : option(name, "VALUE", help));
        }
    }
    return options;
}

Outcome generate(const Arguments& arguments)
{
    const Generator& generator = findGenerator(arguments.text("KIND"));
    GeneratedPatterns patterns{generator.kind};
    for (const Parameter& given : generatorOptions()) {
        if (arguments.has(given.name))
            patterns.parameters[given.name.mid(2)] = arguments.text(given.name);
    }
    patterns.parameters = completeParameters(patterns);
    if (const int count = generatedCount(patterns); count < 1 || count > mostSequenceEntries)
        throw InputError(
            fill(Tr::tr("These values make %1 patterns; the limit is 1 to %2."), count, mostSequenceEntries));

    Project project = projectForArray(arguments);
    const int id = project.addPatternSet({.name = generator.title, .source = patterns});
    if (arguments.has("--setup"))
        appendSetToSequence(project, id, generator.bitDepth);
    Outcome outcome =
        filesWritten(writePatterns(*project.patternSet(id), project.lattice(), arguments.outputPath()),
                     arguments.outputPath());
    if (arguments.has("--setup"))
        outcome.report(saveSetup(project, arguments.text("--setup")));
    outcome.json["bit_depth"] = generator.bitDepth;
    return outcome;
}

Outcome listGenerators(const Arguments& /*arguments*/)
{
    QJsonArray kinds;
    QString text;
    for (const Generator& generator : allGenerators()) {
        text += generator.kind + ": " + generator.summary + u'\n';
        for (const GeneratorParameter& parameter : generator.parameters)
            text += ("    --" + parameter.key).leftJustified(20) +
                    (parameter.initial.toString() + u' ' + parameter.unit).leftJustified(12) +
                    parameter.help + u'\n';
        kinds << QJsonObject{
            {"kind", generator.kind},
            {"title", generator.title},
            {"bit_depth", generator.bitDepth},
            {"parameters", QJsonObject::fromVariantMap(completeParameters({generator.kind}))}};
    }
    return {{{"kinds", kinds}}, text};
}

PatternSet fileSet(const Arguments& arguments)
{
    FilePatterns files{.fit = valueNamed(fitNames, arguments.text("--fit")).value_or(Fit::Native)};
    for (const QString& path : expandImageFolders(arguments.list("FILE")))
        files.paths << QFileInfo(path).absoluteFilePath();
    return {.name = QFileInfo(files.paths.first()).dir().dirName(), .source = files};
}

Outcome pack(const Arguments& arguments)
{
    const int depth = arguments.integer("--bit-depth", 1, deepestPattern);
    const auto pictures =
        packInOrder(fileSet(arguments), projectForArray(arguments).lattice(), depth, mostFlashPictures);
    return filesWritten(writePictures(pictures, arguments.outputPath()), arguments.outputPath());
}

Outcome makeSequence(const Arguments& arguments)
{
    Project project = projectForArray(arguments);
    const int id = project.addPatternSet(fileSet(arguments));
    appendSetToSequence(project, id,
                        arguments.has("--bit-depth") ? arguments.integer("--bit-depth", 1, deepestPattern)
                                                     : suggestedDepth(*project.patternSet(id)));
    const auto leds = parseLeds(arguments.text("--leds", "g"));
    if (!leds)
        throw InputError("--leds", Tr::tr("the LEDs must be letters out of \"rgb\"."));
    const Microseconds exposure(arguments.integerOr(
        "--exposure-us", static_cast<int>(project.sequence.entries.front().timing.exposure.count()), 0,
        INT_MAX));
    const Microseconds period(
        arguments.integerOr("--period-us", static_cast<int>(exposure.count()), 0, INT_MAX));
    for (SequenceEntry& entry : project.sequence.entries) {
        entry.leds = *leds;
        entry.timing = {exposure, period};
        entry.blackFill = exposure < period;
    }
    requireReadableFiles(project);
    return Outcome{
        {{"output", arguments.outputPath()}},
        fill(Tr::tr("Wrote %1 with %2 entries\n"), arguments.outputPath(), project.sequence.entries.size())}
        .report(saveSetup(project, arguments.outputPath()));
}

Outcome writeCompiled(const Arguments& arguments)
{
    const Project project = arguments.setup().project;
    const Compilation compilation = compile(project);
    Outcome outcome = filesWritten(writePictures(compilation.sequence().pictures, arguments.outputPath()),
                                   arguments.outputPath());
    QJsonArray map;
    for (const PlacedPattern& placed : compilation.placements) {
        const QString name = patternName(*project.patternSet(placed.pattern.set), placed.pattern.index);
        const int first = firstPlane(placed.number, placed.bitDepth);
        map << QJsonObject{{"pattern", name},
                           {"picture", placed.picture},
                           {"first_plane", first},
                           {"bit_depth", placed.bitDepth}};
        outcome.text += fill(Tr::tr("picture %1, %2: %3\n"), placed.picture,
                             planeRangeName(first, placed.bitDepth), name);
    }
    outcome.json["map"] = map;
    return outcome.report(compilation.findings);
}

} // namespace

Commands patternCommands()
{
    const Parameter folder = output("DIR", Tr::tr("The folder to write to"));
    const Parameter dmd = option("--dmd", "D", Tr::tr("The mirror array; dlp4500 by default"));
    const Parameter offset = option("--row-offset", "SIDE", Tr::tr("Where odd rows of a diamond array sit"),
                                    allNames(rowOffsetNames));
    const Parameter files =
        positional("FILE", Tr::tr("Pictures in the order given, or folders in natural order"), Takes::Many);
    const Parameter depth = option("--bit-depth", "N", Tr::tr("Bits of each pattern, 1 to 8"));
    const Parameter fit =
        option("--fit", "FIT", Tr::tr("What to do with pictures of another size"), allNames(fitNames));

    std::vector<Parameter> generateParameters{
        positional("KIND", Tr::tr("One of the kinds that \"pattern list\" shows")), folder, dmd, offset,
        option("--setup", "OUT", Tr::tr("Also write a setup that plays the patterns"))};
    std::ranges::move(generatorOptions(), std::back_inserter(generateParameters));
    return {
        {"pattern list", Tr::tr("List the generators and their parameters"), {}, listGenerators},
        {"pattern generate", Tr::tr("Write generated patterns as PNG files"), generateParameters, generate},
        {"pattern pack",
         Tr::tr("Pack patterns, in order, into 24-bit BMP pictures"),
         {files, required(depth), folder, fit, dmd, offset},
         pack},
        {"pattern sequence",
         Tr::tr("Make a setup that plays picture files"),
         {files, output("OUT", Tr::tr("A .mbench or .csv file")), depth, fit, dmd, offset,
          option("--leds", "RGB", Tr::tr("The LEDs to light; g by default")),
          option("--exposure-us", "US", Tr::tr("The exposure of each pattern; 10000 by default")),
          option("--period-us", "US", Tr::tr("The period; the exposure by default"))},
         makeSequence},
        {"pattern compile",
         Tr::tr("Write a setup's packed pictures or video frames, and say which pattern sits where"),
         {setupParameter(), flashParameter(), folder},
         writeCompiled}};
}

} // namespace mb::cli
