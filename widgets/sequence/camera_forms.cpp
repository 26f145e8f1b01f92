#include "widgets/sequence/camera_forms.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/sequence/duration_field.h"
#include <QBoxLayout>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>

namespace mb {
namespace {

/// Without a camera, the fields show those of a new one and change nothing.
template <typename Value>
Binding<Value> cameraBinding(std::function<Value(const Camera&)> get, std::function<void(Camera&, Value)> set)
{
    return {
        [get = std::move(get)](const Project& project) { return get(project.rig.camera.value_or(Camera())); },
        [set = std::move(set)](Project& project, Value value) {
            if (project.rig.camera)
                set(*project.rig.camera, value);
        }};
}

void addCameraTrigger(ProjectForm& form)
{
    const auto get = [](const Project& project) {
        return project.rig.camera ? static_cast<int>(project.rig.camera->trigger) + 1 : 0;
    };
    const auto set = [](Project& project, int choice) {
        std::optional<Camera>& camera = project.rig.camera;
        camera = choice == 0 ? std::nullopt : std::optional(camera.value_or(Camera()));
        if (camera)
            camera->trigger = static_cast<CameraTrigger>(choice - 1);
    };
    form.addChoice({"cameraTrigger", Tr::tr("Triggered by"),
                    Tr::tr("TRIG_OUT_1 starts a frame with each exposure, and TRIG_OUT_2 one with each pass. "
                           "A camera on its own clock drives TRIG_IN_1, and the projector follows it.")},
                   {Tr::tr("No camera"), "TRIG_OUT_1", "TRIG_OUT_2", Tr::tr("Its own clock")}, {get, set});
}

ProjectForm* cameraForm(Document& document)
{
    using Time = std::optional<Microseconds>;
    auto* form = new ProjectForm(Tr::tr("Camera"), document);
    addCameraTrigger(*form);
    std::vector<QWidget*> details;
    const auto addTime = [&](const FieldLabel& label, const Binding<Time>& binding, Microseconds least) {
        DurationField* field = projectDurationField(document, label, binding, least);
        form->addRow(label, field);
        details.push_back(field);
        return field;
    };
    const auto timeOf = [](Microseconds Camera::*time) {
        return cameraBinding<Time>(
            [time](const Camera& camera) { return camera.*time; },
            [time](Camera& camera, Time typed) { camera.*time = typed.value_or(Microseconds(0)); });
    };
    addTime({"cameraDelay", Tr::tr("Delay"),
             Tr::tr("From the trigger to the start of the exposure: the camera's latency, and any delay that "
                    "you have set in it.")},
            timeOf(&Camera::delay), {});
    addTime(
        {"cameraExposure", Tr::tr("Exposure"),
         Tr::tr("How long each row gathers light. Leave it empty if the camera exposes for as long as the "
                "pattern is lit.")},
        cameraBinding<Time>(&Camera::exposure, [](Camera& camera, Time typed) { camera.exposure = typed; }),
        Microseconds(1))
        ->setPlaceholderText(Tr::tr("As the pattern's"));
    addTime(
        {"cameraReadout", Tr::tr("Readout"),
         Tr::tr("How long the camera is busy after an exposure, and takes no trigger. A rate, such as 160 "
                "Hz, counts as one period of it: on the safe side if you know only the highest frame rate.")},
        timeOf(&Camera::readout), {});
    details.push_back(form->addChoice(
        {"cameraShutter", Tr::tr("Shutter"),
         Tr::tr("A global shutter exposes all rows at once. A rolling one starts them in turn, the last one "
                "a readout after the first.")},
        {Tr::tr("Global"), Tr::tr("Rolling")},
        cameraBinding<int>(
            [](const Camera& camera) { return static_cast<int>(camera.shutter); },
            [](Camera& camera, int choice) { camera.shutter = static_cast<Shutter>(choice); })));
    followProject(document, form, [details](const Project& project) {
        for (QWidget* detail : details)
            detail->setEnabled(project.rig.camera.has_value());
    });
    return form;
}

ProjectForm* triggerInputForm(Document& document)
{
    auto* form = new ProjectForm(Tr::tr("Clocks on the trigger inputs"), document);
    for (const int input : {1, 2})
        form->rows()->addRow(fill("TRIG_IN_%1", input),
                             triggerClockField(document, input, fill("in%1Clock", input)));
    form->rows()->addRow(hintLabel(
        Tr::tr("For a camera on its own clock, give its frame rate at TRIG_IN_1. All of this describes your "
               "bench for the checks. Nothing here is sent to the projector or to the camera.")));
    return form;
}

} // namespace

QWidget* createRigForms(Document& document)
{
    QBoxLayout* columns = rowOf({cameraForm(document), triggerInputForm(document)});
    columns->setStretch(0, 1);
    columns->setStretch(1, 1);
    return boxed(columns);
}

} // namespace mb
