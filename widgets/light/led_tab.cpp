#include "widgets/light/led_tab.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/light/light_rules.h"
#include "widgets/common/controls.h"
#include "widgets/common/message_room.h"
#include "widgets/document/project_form.h"
#include "widgets/light/share_bar.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QSpinBox>

namespace mb {
namespace {

QString ledName(Led led)
{
    return colorName(ledsOfMask(1U << static_cast<unsigned>(led)));
}

void addLevelRow(ProjectForm* form, Document& document, Led led)
{
    const QString name = ledKey(led) + "Level";
    auto* slider = new QSlider(Qt::Horizontal);
    auto* number = new QSpinBox;
    QLabel* amperes = plainLabel();
    const QString help =
        Tr::tr("Brightness: 0 is the least current and 255 the most, whatever the wire's polarity.");
    describe(slider, name + "Slider", ledName(led), help);
    describe(number, name, ledName(led), help);
    amperes->setObjectName(ledKey(led) + "Amperes");
    amperes->setMinimumWidth(amperes->fontMetrics().horizontalAdvance("0.00 A (estimated) "));
    slider->setRange(0, LedSettings::fullLevel);
    number->setRange(0, LedSettings::fullLevel);
    number->setKeyboardTracking(false);
    form->rows()->addRow(ledName(led), rowOf({slider, number, amperes}));

    const auto setLevel = [&document, led, name, slider](int level) {
        const QString description = Tr::tr("Change an LED level");
        const auto change = [=](Project& project) { project.settings.leds.levels[led] = level; };
        if (slider->isSliderDown())
            document.edit(description, change, name);
        else
            document.editInSteps(description, change, name);
    };
    QObject::connect(slider, &QSlider::valueChanged, form, setLevel);
    QObject::connect(number, &QSpinBox::valueChanged, form, setLevel);
    QObject::connect(slider, &QSlider::sliderReleased, &document, &Document::endGesture);
    QObject::connect(number, &QSpinBox::editingFinished, &document, &Document::endGesture);
    followProject(document, slider, [=](const Project& project) {
        const QSignalBlocker quiet(number);
        const int level = project.settings.leds.levels[led];
        slider->setValue(level);
        number->setValue(level);
        amperes->setText(formatAmperes(ledAmperes(ledSheet(project), led, level)));
    });
}

void addLoadVerdict(ProjectForm* form, Document& document)
{
    auto* verdict = new VerdictLabel;
    verdict->setObjectName("ledLoad");
    form->rows()->addRow(roomFor(verdict, 2));
    const auto refresh = [&document, verdict] {
        const Findings findings = document.assessment()->findings;
        const auto overload = std::ranges::find(findings, currentLimitCode, &Finding::code);
        const std::vector<LedLoad> loads = ledLoads(document.project(), document.playback());
        if (overload != findings.end())
            verdict->set(Verdict::Caution, overload->message);
        else if (loads.empty())
            verdict->set(Verdict::Good, Tr::tr("No LED is lit."));
        else
            verdict->set(Verdict::Good, fill(Tr::tr("The LEDs draw at most %1 at a time."),
                                             formatAmperes(loads.front().amperes)));
    };
    QObject::connect(&document, &Document::compiled, verdict, refresh);
    refresh();
}

ProjectForm* levelsForm(Document& document, const LightSupport& support)
{
    auto* form = new ProjectForm(support.takesLevels ? Tr::tr("Levels (sent to the controller)")
                                                     : Tr::tr("Levels (model only)"),
                                 document);
    for (const Led led : allLeds)
        addLevelRow(form, document, led);
    if (support.takesEnables)
        addLoadVerdict(form, document);
    return form;
}

ProjectForm* enablesForm(Document& document)
{
    auto* form = new ProjectForm(Tr::tr("Enables (sent to the controller)"), document);
    form->addCheck(
        {"manualLeds", Tr::tr("Switch the LEDs by hand"), Tr::tr("Otherwise the sequence lights them.")},
        member<bool>([](auto& project) -> auto& { return project.settings.leds.manual; }));
    for (const Led led : allLeds) {
        QCheckBox* box = form->addCheck(
            {ledKey(led) + "Enable", fill(Tr::tr("%1 on"), ledName(led)),
             Tr::tr("It stays on all the time.")},
            member<bool>([led](auto& project) -> auto& { return project.settings.leds.manualEnables[led]; }));
        followProject(document, box,
                      [box](const Project& project) { box->setEnabled(project.settings.leds.manual); });
    }
    form->addChoice({"pwmPolarity", Tr::tr("PWM polarity"),
                     Tr::tr("It changes the byte on the wire, never the brightness shown here.")},
                    {Tr::tr("Normal"), Tr::tr("Inverted")},
                    member<int>([](auto& project) -> auto& { return project.settings.leds.pwmInverted; }));
    return form;
}

void setShares(Project& project, const std::vector<double>& shares)
{
    if (!hasColorWheel(project))
        project.light.cyclePercent = {shares.at(0), shares.at(1), shares.at(2)};
    for (std::size_t index = 0; hasColorWheel(project) && index < shares.size(); ++index)
        project.light.wheel.at(index).degrees = shares[index];
}

QString slotTimesText(const Project& project, const std::vector<ColorSlot>& parts)
{
    QStringList lines;
    for (const ColorSlot& slot : parts) {
        lines << fill(Tr::tr("%1: a slot of %2 µs, shortest bit %3 µs"), colorName(slot.color),
                      toText(double(slotTime(project, slot).count()) / 1000, 0),
                      toText(double(shortestBitTime(project, slot).count()) / 1000, 1));
    }
    return lines.join(u'\n');
}

QWidget* shareBox(Document& document)
{
    auto* bar = new ShareBar;
    describe(bar, "dutyBar", Tr::tr("Colour duty cycles"),
             Tr::tr("Drag a boundary. Space picks one, and the arrow keys move it."));
    QLabel* times = plainLabel();
    times->setObjectName("slotTimes");
    times->setAlignment(Qt::AlignTop);
    QObject::connect(bar, &ShareBar::moved, &document, [&document](const std::vector<double>& shares) {
        document.edit(
            Tr::tr("Change the duty cycles"), [&](Project& project) { setShares(project, shares); },
            "dutyBar");
    });
    QObject::connect(bar, &ShareBar::released, &document, &Document::endGesture);
    followProject(document, bar, [bar, times](const Project& project) {
        const std::vector<ColorSlot> parts = colorSlots(project);
        bar->setParts(parts, hasColorWheel(project) ? 360 : 100);
        times->setText(slotTimesText(project, parts));
    });
    auto* box = new QGroupBox(Tr::tr("Duty cycles in video mode (model only)"));
    box->setLayout(columnOf({bar, roomFor(times, 4)}));
    return box;
}

ProjectForm* cyclesForm(Document& document)
{
    auto* form = new ProjectForm(Tr::tr("Exact duty cycles"), document);
    for (const Led led : allLeds) {
        form->addNumber({ledKey(led) + "Cycle", ledName(led),
                         Tr::tr("The other two make room, so that the sum stays 100 %.")},
                        {0, 100, "%", 2},
                        {[led](const Project& project) { return project.light.cyclePercent[led]; },
                         [led](Project& project, double percent) {
                             PerLed<double>& cycles = project.light.cyclePercent;
                             const auto shares = withShare({cycles.red, cycles.green, cycles.blue},
                                                           static_cast<std::size_t>(led), percent, 100, 0);
                             cycles = {shares[0], shares[1], shares[2]};
                         }});
    }
    followProject(document, form,
                  [form](const Project& project) { form->setEnabled(!hasColorWheel(project)); });
    return form;
}

void commitWheelSegments(Workbench& workbench, QLineEdit* segments)
{
    if (segments->isModified()) {
        try {
            workbench.document().edit(
                Tr::tr("Change the wheel"),
                [wheel = parseWheel(segments->text())](Project& project) { project.light.wheel = wheel; });
        } catch (const InputError& mistake) {
            emit workbench.notice(Verdict::Caution, mistake.message());
        }
        // Text that was refused must not stand there as if it counted.
        segments->setText(wheelText(workbench.project().light.wheel));
    }
}

ProjectForm* wheelForm(Workbench& workbench)
{
    Document& document = workbench.document();
    auto* form = new ProjectForm(Tr::tr("Colour wheel"), document);
    form->addCheck({"usesWheel", Tr::tr("A lamp with a colour wheel"), Tr::tr("Otherwise LEDs.")},
                   member<bool>([](auto& project) -> auto& { return project.light.usesWheel; }));
    form->addInteger(
        {"wheelTurns", Tr::tr("Turns in a frame"), Tr::tr("More turns give less colour break-up.")},
        {1, LightModel::mostWheelTurns},
        member<int>([](auto& project) -> auto& { return project.light.wheelTurnsPerFrame; }));
    auto* segments = new QLineEdit;
    form->addRow({"wheelSegments", Tr::tr("Segments"),
                  Tr::tr("Colours with their degrees, such as r:110,g:120,w:60,b:70")},
                 segments);
    followProject(document, segments,
                  [segments](const Project& project) { segments->setText(wheelText(project.light.wheel)); });
    QObject::connect(segments, &QLineEdit::editingFinished, form,
                     [&workbench, segments] { commitWheelSegments(workbench, segments); });
    return form;
}

} // namespace

QWidget* createLedTab(Workbench& workbench)
{
    Document& document = workbench.document();
    const LightSupport support = lightSupport(document.project().chipset());
    QBoxLayout* details = rowOf({cyclesForm(document)});
    if (support.takesEnables)
        details->addWidget(enablesForm(document));
    if (support.canHaveWheel)
        details->addWidget(wheelForm(workbench));
    auto* tab = new QWidget;
    tab->setLayout(columnOf({levelsForm(document, support), shareBox(document), boxed(details),
                             hintLabel(support.remark), nullptr}));
    return scrolled(tab);
}

} // namespace mb
