#include "app/cli/commands.h"
#include "app/cli/light_options.h"
#include "device/registry.h"
#include "engine/core/text.h"
#include "engine/lesson/lesson.h"

#include <QFileInfo>

namespace mb::cli {
namespace {

Outcome listLessons(const Arguments& /*arguments*/)
{
    const LessonShelf shelf = loadLessons();
    Outcome outcome;
    QJsonArray lessons;
    for (const Lesson& lesson : shelf.lessons) {
        lessons << QJsonObject{
            {"name", lesson.name}, {"title", lesson.title}, {"steps", int(lesson.steps.size())}};
        outcome.text += lesson.name.leftJustified(18) + u' ' + lesson.title + u'\n';
    }
    outcome.json["lessons"] = lessons;
    Findings skipped;
    for (const QString& problem : shelf.skipped)
        skipped.push_back({Severity::Warning, "lesson.skipped", problem});
    return outcome.report(skipped);
}

struct StagedStep {
    LessonStep step;
    SceneValues values;
    Stage stage;
};

/// Without --step, the first step whose scene moves if `prefersMotion`, and otherwise the first.
StagedStep stagedStep(const Arguments& arguments, bool prefersMotion)
{
    const LessonShelf shelf = loadLessons();
    const Lesson& lesson = shelf.find(arguments.text("NAME"));
    const auto stageOf = [&](const LessonStep& step) {
        SceneInputs inputs{step.start,
                           arguments.has("--picture")
                               ? QFileInfo(arguments.text("--picture")).absoluteFilePath()
                               : QString(),
                           playbackOnEmulator};
        for (const QString& assignment : arguments.list("--set")) {
            const auto value = parseNumber(assignment.section(u'=', 1));
            if (!value)
                throw InputError("--set", fill(Tr::tr("%1 is not KEY=NUMBER."), quoted(assignment)));
            setSceneValue(*lesson.scene, inputs.values, assignment.section(u'=', 0, 0), *value);
        }
        return StagedStep{step, inputs.values, lesson.scene->build(inputs)};
    };
    if (arguments.has("--picture") && !lesson.scene->takesPicture)
        throw InputError("--picture", Tr::tr("this lesson shows no picture."));
    for (std::size_t index = 0; prefersMotion && !arguments.has("--step") && index < lesson.steps.size();
         ++index) {
        if (StagedStep staged = stageOf(lesson.steps[index]); staged.stage.loopSeconds > 0)
            return staged;
    }
    return stageOf(lesson.steps.at(arguments.integerOr("--step", 1, 1, int(lesson.steps.size())) - 1));
}

Outcome showLesson(const Arguments& arguments)
{
    const auto [step, values, stage] = stagedStep(arguments, false);
    const bool solved = step.isSolved(values, stage);
    Outcome outcome{{{"title", step.title}, {"solved", solved}},
                    fill("%1\n\n%2\n\n%3\n\n", step.title, step.text, step.task)};
    for (const auto& [name, numbers] : {std::pair{"controls", values}, {"readings", stage.readings}}) {
        QJsonObject object;
        for (const auto& [key, number] : numbers) {
            object[key] = number;
            outcome.text += fill("%1=%2 ", key, number);
        }
        outcome.json[name] = object;
        outcome.text += u'\n';
    }
    outcome.text += (solved ? Tr::tr("Right. ") + step.explanation : Tr::tr("Not there yet.")) + u'\n';
    saveIfAsked(arguments, stage.project, outcome);
    return outcome;
}

Outcome exportLesson(const Arguments& arguments)
{
    const StageExport options{arguments.integerOr("--width", StageExport().widthPx, 160, 3840),
                              arguments.has("--dark")};
    const QStringList files = exportStage(stagedStep(arguments, true).stage, arguments.outputPath(), options);
    return {{{"files", QJsonArray::fromStringList(files)}},
            files.size() == 1 ? wrote(files.front()).text
                              : fill(Tr::tr("Wrote %1 frames, from %2\n"), files.size(), files.front())};
}

} // namespace

Commands lessonCommands()
{
    const std::vector<Parameter> scene{positional("NAME", Tr::tr("A name that lesson list shows")),
                                       option("--step", "N", Tr::tr("Counted from 1")), figureOption(),
                                       option("--picture", "FILE", Tr::tr("A picture of your own"))};
    return {{"lesson list", Tr::tr("List the lessons"), {}, listLessons},
            {"lesson show", Tr::tr("Print a step, and check its task against the scene"),
             joinedParameters(scene, {saveOption()}), showLesson},
            {"lesson export", Tr::tr("Write a lesson's scene as an animated GIF or numbered PNG frames"),
             joinedParameters(
                 scene, {output("OUT", Tr::tr("NAME.gif, NAME.png for NAME-0001.png and so on, or a folder")),
                         option("--width", "PX", Tr::tr("1200 unless given")),
                         flag("--dark", Tr::tr("On a dark ground"))}),
             exportLesson}};
}

} // namespace mb::cli
