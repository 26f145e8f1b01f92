#include "engine/lesson/lesson.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/render/animation_file.h"

#include <QDir>

namespace mb {
namespace {

void readSceneValues(const JsonNode& node, const SceneKind& scene, SceneValues& values)
{
    for (const QString& key : node.keys()) {
        const double value = node[key].number(-1e9, 1e9);
        try {
            setSceneValue(scene, values, key, value);
        } catch (const InputError& error) {
            node[key].fail(error.message());
        }
    }
}

LessonStep readLessonStep(const JsonNode& node, const SceneKind& scene)
{
    LessonStep step{.title = node["title"].text(),
                    .text = node["text"].text(),
                    .task = node["task"].text(),
                    .explanation = node["explanation"].text()};
    for (const SceneControl& control : scene.controls)
        step.start[control.key] = control.initial;
    readSceneValues(node["start"], scene, step.start);
    step.solution = step.start;
    readSceneValues(node["solution"], scene, step.solution);
    for (const JsonNode& key : node["controls"].items(4)) {
        if (!step.start.contains(key.text()))
            key.fail(fill(Tr::tr("the scene has no control %1."), quoted(key.text())));
        step.offered << key.text();
    }
    for (const QString& key : node["goals"].keys()) {
        const std::vector<JsonNode> ends = node["goals"][key].items(2);
        if (ends.size() != 2 || (!scene.readings.contains(key) && !step.start.contains(key)))
            node["goals"][key].fail(fill(Tr::tr("a goal is [least, most] for a control, or for one of: %1."),
                                         scene.readings.join(", ")));
        step.goals[key] = {ends[0].number(-1e9, 1e9), ends[1].number(-1e9, 1e9)};
    }
    if (step.goals.empty())
        node["goals"].fail(Tr::tr("a step needs a goal."));
    return step;
}

Lesson readLesson(const QString& path)
{
    const JsonNode root = JsonNode::load(path, mebibyte, Tr::tr("a lesson"));
    Lesson lesson{root["name"].text().toLower(), root["title"].text()};
    QStringList scenes;
    for (const SceneKind& kind : allSceneKinds()) {
        scenes << kind.name;
        lesson.scene = kind.name == root["scene"].text() ? &kind : lesson.scene;
    }
    if (lesson.scene == nullptr)
        root["scene"].fail(fill(Tr::tr("it must be one of: %1."), scenes.join(", ")));
    for (const JsonNode& step : root["steps"].items(50))
        lesson.steps.push_back(readLessonStep(step, *lesson.scene));
    if (lesson.steps.empty())
        root["steps"].fail(Tr::tr("a lesson needs a step."));
    return lesson;
}

} // namespace

bool LessonStep::isSolved(const SceneValues& values, const Stage& stage) const
{
    return std::ranges::all_of(goals, [&](const auto& goal) {
        const SceneValues& source = values.contains(goal.first) ? values : stage.readings;
        const auto reached = source.find(goal.first);
        return reached != source.end() && reached->second >= goal.second.first - 1e-9 &&
               reached->second <= goal.second.second + 1e-9;
    });
}

const Lesson& LessonShelf::find(const QString& name) const
{
    QStringList known;
    for (const Lesson& lesson : lessons) {
        if (lesson.name == name.toLower())
            return lesson;
        known << lesson.name;
    }
    throw InputError(
        fill(Tr::tr("%1 is not a lesson. Known: %2. %3"), quoted(name), known.join(", "), skipped.join(u' '))
            .trimmed());
}

LessonShelf loadLessons()
{
    LessonShelf shelf;
    for (const QString& folder : {QString(":/lessons"), userFolder("lessons")}) {
        for (const QFileInfo& file : QDir(folder).entryInfoList({"*.json"}, QDir::Files, QDir::Name)) {
            try {
                Lesson lesson = readLesson(file.filePath());
                if (std::ranges::count(shelf.lessons, lesson.name, &Lesson::name) > 0)
                    throw InputError(file.filePath(), "name", Tr::tr("another lesson has it."));
                shelf.lessons.push_back(std::move(lesson));
            } catch (const InputError& error) {
                shelf.skipped << error.message();
            }
        }
    }
    return shelf;
}

void setSceneValue(const SceneKind& scene, SceneValues& values, const QString& key, double value)
{
    QStringList keys;
    for (const SceneControl& control : scene.controls) {
        keys << control.key;
        if (control.key != key)
            continue;
        if (value < control.least || value > control.most)
            throw InputError(fill(Tr::tr("%1 must be from %2 to %3."), key, control.least, control.most));
        values[key] = value;
        return;
    }
    throw InputError(
        fill(Tr::tr("%1 is not a control of this scene. It has: %2."), quoted(key), keys.join(", ")));
}

QImage stagePicture(const Stage& stage, double seconds, const StageExport& options)
{
    QImage image(options.widthPx, qRound(options.widthPx * Canvas::size.height() / Canvas::size.width()),
                 QImage::Format_RGB32);
    QPainter painter(&image);
    stage.paint(Canvas(painter, image.rect(), options.dark), seconds);
    painter.end();
    return image;
}

QStringList exportStage(const Stage& stage, const QString& path, const StageExport& options,
                        const Progress& progress)
{
    constexpr std::chrono::milliseconds frameTime(100);
    const int frames = std::max(qRound(stage.loopSeconds * 1000 / frameTime.count()), 1);
    AnimationFile file(path);
    QImage held;
    int heldFrames = 0;
    for (int frame = 0; frame < frames; ++frame, ++heldFrames) {
        progress.report(frame, frames);
        // Half a frame in, so that no sample falls on the very moment of a change.
        const QImage image = stagePicture(stage, stage.loopSeconds * (frame + 0.5) / frames, options);
        if (heldFrames > 0 && image != held)
            file.add(held, frameTime * std::exchange(heldFrames, 0));
        held = image;
    }
    file.add(held, frameTime * heldFrames);
    return file.commit();
}

} // namespace mb
