#include "widgets/dlpc350/sequence_forms.h"

#include "engine/core/text.h"
#include "engine/dlpc350/timing_edits.h"
#include "widgets/common/controls.h"
#include "widgets/document/document.h"
#include "widgets/document/project_form.h"

#include "engine/dlpc350/own_settings.h"
#include <QBoxLayout>
#include <QScrollArea>
#include <QSpinBox>

namespace mb::dlpc350 {
namespace {

ProjectForm* playingForm(Document& document)
{
    auto* form = new ProjectForm(Tr::tr("Playing"), document);
    form->addChoice({"displayMode", Tr::tr("Mode"),
                     Tr::tr("In video mode the controller shows its input, not the sequence.")},
                    {Tr::tr("Video"), Tr::tr("Pattern sequence")},
                    member<int>([](auto& project) -> auto& { return project.settings.displayMode; }));
    form->addChoice(
        {"source", Tr::tr("Source"), Tr::tr("Where the controller takes the patterns from.")},
        {Tr::tr("Flash"), Tr::tr("Video port")},
        {[](const Project& project) { return project.sequence.source == PatternSource::Flash ? 0 : 1; },
         [](Project& project, int index) {
             setSource(project, index == 0 ? PatternSource::Flash : PatternSource::VideoPort);
         }});
    form->addChoice(
        {"triggerMode", Tr::tr("Trigger mode"),
         Tr::tr(
             "Modes 0 and 1 become 4 and 3 by themselves when the entries need variable exposure. In "
             "mode 2, TRIG_IN_1 alternates within a pair of entries and TRIG_IN_2 goes to the next pair.")},
        {Tr::tr("0: VSYNC"), Tr::tr("1: Internal or external"), Tr::tr("2: Alternating pairs"),
         Tr::tr("3: As 1, variable exposure"), Tr::tr("4: As 0, variable exposure")},
        member<int>([](auto& project) -> auto& { return ownSettings(project).triggerMode; }));
    form->addChoice(
        {"repeat", Tr::tr("Play"), Tr::tr("Whether the sequence starts again after its last entry.")},
        {Tr::tr("Once"), Tr::tr("Repeat")},
        member<int>([](auto& project) -> auto& { return project.sequence.repeat; }));
    form->addInteger(
            {"patternCount", Tr::tr("Pattern count"),
             Tr::tr("Playing once, the patterns to show; repeating, the patterns from one TRIG_OUT_2 pulse "
                    "to the next.")},
            {0, 65536},
            {[](const Project& project) { return project.sequence.patternCount.value_or(0); },
             [](Project& project, int count) {
                 project.sequence.patternCount = count > 0 ? std::optional(count) : std::nullopt;
             }})
        ->setSpecialValueText(Tr::tr("Every entry"));
    form->addChoice(
        {"packing", Tr::tr("Pack for"),
         Tr::tr("Fewest pictures stores each pattern once. Fewest swaps follows the playing order, and "
                "may store a pattern again.")},
        {Tr::tr("Fewest pictures"), Tr::tr("Fewest swaps")},
        member<int>([](auto& project) -> auto& { return project.sequence.packing; }));
    return form;
}

ProjectForm* imageForm(Document& document)
{
    auto* form = new ProjectForm(Tr::tr("Image"), document);
    form->addCheck(
        {"invertData", Tr::tr("Invert all patterns"), Tr::tr("On top of each entry's own Invert.")},
        member<bool>([](auto& project) -> auto& { return project.settings.invertData; }));
    addFlipChecks(*form);
    return form;
}

ProjectForm* triggerInForm(Document& document)
{
    constexpr double stepUs = TriggerSettings::in1StepNs / 1e3;
    auto* form = new ProjectForm(Tr::tr("Trigger inputs"), document);
    form->addNumber(
        {"in1Delay", Tr::tr("TRIG_IN_1 delay"), Tr::tr("From the trigger's edge to the pattern.")},
        {0, TriggerSettings::longestIn1Delay * stepUs, "µs", 2, 1},
        {[](const Project& project) { return ownSettings(project).triggers.in1DelaySteps * stepUs; },
         [](Project& project, double us) {
             ownSettings(project).triggers.in1DelaySteps = qRound(us / stepUs);
         }});
    form->addChoice({"in2Edge", Tr::tr("TRIG_IN_2 edge"),
                     Tr::tr("The edge that goes to the next pair in trigger mode 2.")},
                    {Tr::tr("Rising"), Tr::tr("Falling")}, member<int>([](auto& project) -> auto& {
                        return ownSettings(project).triggers.in2FallingEdge;
                    }));
    return form;
}

/// `delayOf` picks the delay out of the settings, const or not.
template <typename Accessor>
void addEdgeDelay(ProjectForm* form, const QString& name, const QString& text, int latestCode,
                  Accessor delayOf)
{
    constexpr double stepUs = EdgeDelay::stepNs / 1e3;
    form->addNumber(
        {name, text,
         Tr::tr("Relative to the pattern on the mirrors, in steps of 107.2 ns. Negative is earlier.")},
        {-EdgeDelay::noShift * stepUs, (latestCode - EdgeDelay::noShift) * stepUs, "µs", 2, stepUs},
        {[delayOf](const Project& project) {
             return (delayOf(ownSettings(project)).code - EdgeDelay::noShift) * stepUs;
         },
         [delayOf](Project& project, double us) {
             delayOf(ownSettings(project)).code = EdgeDelay::noShift + qRound(us / stepUs);
         }});
}

constexpr int latestDelayCode = 255;

ProjectForm* triggerOutForm(Document& document)
{
    auto* form = new ProjectForm(Tr::tr("Trigger outputs"), document);
    const QStringList polarities{Tr::tr("Active high"), Tr::tr("Active low")};
    form->addChoice(
        {"out1Polarity", "TRIG_OUT_1", Tr::tr("Active during each exposure: the camera's trigger.")},
        polarities,
        member<int>([](auto& project) -> auto& { return ownSettings(project).triggers.out1ActiveLow; }));
    addEdgeDelay(form, "out1Rising", Tr::tr("Rising delay"), TriggerSettings::latestOut1Code,
                 [](auto& settings) -> auto& { return settings.triggers.out1.rising; });
    addEdgeDelay(form, "out1Falling", Tr::tr("Falling delay"), TriggerSettings::latestOut1Code,
                 [](auto& settings) -> auto& { return settings.triggers.out1.falling; });
    form->addChoice(
        {"out2Polarity", "TRIG_OUT_2", Tr::tr("Pulses at the start of the sequence.")}, polarities,
        member<int>([](auto& project) -> auto& { return ownSettings(project).triggers.out2ActiveLow; }));
    addEdgeDelay(form, "out2Rising", Tr::tr("Rising delay"), latestDelayCode,
                 [](auto& settings) -> auto& { return settings.triggers.out2Rising; });
    return form;
}

ProjectForm* ledDelayForm(Document& document)
{
    auto* form = new ProjectForm(Tr::tr("LED enable delays"), document);
    for (const Led led : allLeds) {
        LedSet alone;
        alone[led] = true;
        addEdgeDelay(form, ledKey(led) + "Rising", fill(Tr::tr("%1 on"), ledDescription(alone)),
                     latestDelayCode,
                     [led](auto& settings) -> auto& { return settings.ledDelays[led].rising; });
        addEdgeDelay(form, ledKey(led) + "Falling", fill(Tr::tr("%1 off"), ledDescription(alone)),
                     latestDelayCode,
                     [led](auto& settings) -> auto& { return settings.ledDelays[led].falling; });
    }
    return form;
}

} // namespace

QWidget* createSequenceForms(Document& document)
{
    auto* content = new QWidget;
    auto* columns = new QHBoxLayout(content);
    columns->setContentsMargins({});
    columns->addLayout(
        columnOf({playingForm(document), triggerInForm(document), imageForm(document), nullptr}), 1);
    columns->addLayout(columnOf({triggerOutForm(document), ledDelayForm(document), nullptr}), 1);
    return scrolled(content);
}

} // namespace mb::dlpc350
