#include "app/cli/rig_options.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

namespace mb::cli {
namespace {

std::optional<Microseconds> rigTimeOption(const Arguments& arguments, const QString& name, Microseconds least)
{
    if (!arguments.has(name))
        return std::nullopt;
    return timeOption(name, arguments.text(name), least, longestPeriod);
}

std::vector<Parameter> cameraOptions()
{
    const QStringList outputs{nameOf(cameraTriggerNames, CameraTrigger::Out1),
                              nameOf(cameraTriggerNames, CameraTrigger::Out2)};
    return {option("--camera-readout", "TIME",
                   Tr::tr("A camera, in place of the setup's, that is busy this long after each exposure")),
            option("--camera-exposure", "TIME", Tr::tr("The camera's exposure; the pattern's by default")),
            option("--camera-delay", "TIME", Tr::tr("From the camera's trigger to its exposure")),
            option("--camera-shutter", "KIND", Tr::tr("The camera's shutter; global by default"),
                   allNames(shutterNames)),
            option("--camera-trigger", "OUTPUT", Tr::tr("What triggers the camera; trig-out-1 by default"),
                   outputs),
            option("--camera-clock", "TIME",
                   Tr::tr("The camera runs with this period or rate, and drives TRIG_IN_1"))};
}

} // namespace

std::vector<Parameter> withCameraOptions(std::vector<Parameter> parameters)
{
    std::ranges::copy(cameraOptions(), std::back_inserter(parameters));
    return parameters;
}

std::vector<Parameter> withRigOptions(std::vector<Parameter> parameters)
{
    parameters.push_back(
        option("--in1-clock", "TIME", Tr::tr("Clock TRIG_IN_1 with this period or rate; 0 for no clock")));
    parameters.push_back(
        option("--in2-clock", "TIME", Tr::tr("Clock TRIG_IN_2 with this period or rate; 0 for no clock")));
    return withCameraOptions(std::move(parameters));
}

bool hasCameraOptions(const Arguments& arguments)
{
    return std::ranges::any_of(cameraOptions(),
                               [&](const Parameter& known) { return arguments.has(known.name); });
}

void applyCameraOptions(const Arguments& arguments, Project& project)
{
    Rig& rig = project.rig;
    if (const auto readout = rigTimeOption(arguments, "--camera-readout", {}))
        rig.camera = Camera{.readout = *readout};
    for (const Parameter& given : cameraOptions()) {
        if (arguments.has(given.name) && !project.chipset().can(Capability::PatternSequences))
            throw InputError(
                given.name,
                fill(Tr::tr("the %1 plays no pattern sequences, so it has no triggers for a camera."),
                     project.chipset().name));
        if (arguments.has(given.name) && !rig.camera)
            throw InputError(given.name,
                             Tr::tr("the setup has no camera. Describe one with --camera-readout."));
    }
    if (arguments.has("--camera-trigger") && arguments.has("--camera-clock"))
        throw InputError("--camera-clock", Tr::tr("a camera on its own clock takes no --camera-trigger."));
    if (rig.camera) {
        Camera& camera = *rig.camera;
        if (const auto exposure = rigTimeOption(arguments, "--camera-exposure", Microseconds(1)))
            camera.exposure = exposure;
        camera.delay = rigTimeOption(arguments, "--camera-delay", {}).value_or(camera.delay);
        camera.shutter =
            valueNamed(shutterNames, arguments.text("--camera-shutter")).value_or(camera.shutter);
        camera.trigger =
            valueNamed(cameraTriggerNames, arguments.text("--camera-trigger")).value_or(camera.trigger);
        if (const auto period = rigTimeOption(arguments, "--camera-clock", Microseconds(1))) {
            camera.trigger = CameraTrigger::OwnClock;
            camera.clockPeriod = *period;
        }
    }
}

void applyRigOptions(const Arguments& arguments, Project& project)
{
    applyCameraOptions(arguments, project);
    Rig& rig = project.rig;
    if (const auto period = rigTimeOption(arguments, "--in1-clock", Microseconds(rig.cameraLeads() ? 1 : 0)))
        rig.setIn1Clock(*period);
    rig.in2Period = rigTimeOption(arguments, "--in2-clock", {}).value_or(rig.in2Period);
}

Microseconds timeOption(const QString& option, const QString& text, Microseconds least, Microseconds most)
{
    const auto time = parseDuration(text);
    if (!time || *time < least || *time > most) {
        throw InputError(option,
                         fill(Tr::tr("%1 is not a time from %2 to %3, such as 500us, 8.333ms or 120Hz."),
                              quoted(text), formatDuration(least), formatDuration(most)));
    }
    return *time;
}

} // namespace mb::cli
