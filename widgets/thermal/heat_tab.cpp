#include "engine/core/error.h"
#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/common/message_room.h"
#include "widgets/document/project_form.h"
#include "widgets/thermal/thermal_plots.h"
#include "widgets/thermal/thermal_tabs.h"

#include <QFormLayout>
#include <QInputDialog>
#include <QLabel>
#include <QPushButton>

namespace mb {
namespace {

ProjectForm* conditionsForm(Document& document)
{
    using Conditions = OperatingConditions;
    auto* form = new ProjectForm(Tr::tr("Conditions"), document);
    const QString point = referencePointName(document.project().dmd());
    form->addNumber({"ceramicTemperature", point.left(1).toUpper() + point.mid(1),
                     Tr::tr("Measured at the datasheet's reference point.")},
                    {coldestC, hottestC, "°C", 1},
                    member<double>([](auto& project) -> auto& { return project.conditions.ceramicC; }));

    const std::vector<LightGiven> ways = waysToGiveLight(document.project());
    const QStringList allTitles{Tr::tr("Screen lumens"), Tr::tr("Incident watts"), Tr::tr("The LED model")};
    QStringList titles;
    for (const LightGiven way : ways)
        titles << allTitles.at(static_cast<int>(way));
    form->addChoice(
        {"lightGiven", Tr::tr("Light from"), Tr::tr("How the light on the DMD is stated.")}, titles,
        {[ways](const Project& project) {
             return int(std::ranges::find(ways, lightGiven(project)) - ways.begin());
         },
         [ways](Project& project, int index) { project.conditions.lightGiven = ways.at(index); }});
    QWidget* lumens = form->addNumber(
        {"screenLumens", Tr::tr("On the screen"), Tr::tr("With every mirror on.")},
        {0, Conditions::mostLumens, "lm", 0, 10},
        member<double>([](auto& project) -> auto& { return project.conditions.screenLumens; }));
    QWidget* watts = form->addNumber(
        {"incidentWatts", Tr::tr("On the DMD"), Tr::tr("All the optical power that falls on it.")},
        {0, Conditions::mostWatts, "W", 2, 0.1},
        member<double>([](auto& project) -> auto& { return project.conditions.incidentWatts; }));
    followProject(document, form, [=](const Project& project) {
        form->rows()->setRowVisible(lumens, lightGiven(project) == LightGiven::ScreenLumens);
        form->rows()->setRowVisible(watts, lightGiven(project) == LightGiven::IncidentWatts);
    });
    return form;
}

void setCurve(Document& document, const std::vector<CurvePoint>& points)
{
    document.edit(Tr::tr("Change the derating curve"), [&](Project& project) {
        project.conditions.curves[project.dmdId] = points;
        if (points.empty())
            project.conditions.curves.erase(project.dmdId);
    });
}

/// Asks again after a mistake, with the text as it was typed.
void enterCurve(Document& document, QWidget* parent)
{
    const auto& curves = document.project().conditions.curves;
    const auto known = curves.find(document.project().dmdId);
    QString text = known == curves.end() ? QString() : curveToCsv(known->second);
    QString prompt = Tr::tr("A point on each line, read off your datasheet's curve: duty in percent, then "
                            "°C.\nNo lines bring back the straight line.");
    for (bool given = true; true;) {
        text = QInputDialog::getMultiLineText(parent, Tr::tr("Derating curve"),
                                              Qt::convertFromPlainText(prompt, Qt::WhiteSpaceNormal), text,
                                              &given);
        try {
            if (given)
                setCurve(document, text.trimmed().isEmpty() ? std::vector<CurvePoint>()
                                                            : parseCurve(text, Tr::tr("The curve")));
            return;
        } catch (const InputError& error) {
            prompt = error.message();
        }
    }
}

QString curveRemark(const ThermalAssessment& thermal)
{
    if (!thermal.curve)
        return {};
    return thermal.curve->enteredRange ? Tr::tr("The curve joins your points.")
                                       : Tr::tr("Estimated: only the ends are published as numbers.");
}

/// The sum with its numbers, or why it cannot be done.
QString heatCalculationText(const ThermalAssessment& thermal, const Project& project)
{
    if (thermal.heat)
        return (thermal.heat->formula() + "\n" + thermal.allowance(project.dmd())).trimmed();
    if (thermal.findings.empty())
        return {};
    return thermal.findings.front().message + Tr::tr(" They are on the Limits tab.");
}

} // namespace

QWidget* createHeatTab(Workbench& workbench)
{
    Document& document = workbench.document();
    auto* tab = new QWidget;
    QLabel* formula = plainLabel();
    formula->setObjectName("heatFormula");
    formula->setWordWrap(true);
    formula->setAlignment(Qt::AlignTop);
    auto* calculation = new QGroupBox(Tr::tr("Calculation"));
    calculation->setLayout(columnOf({roomFor(formula, 6), nullptr}));
    QLabel* remark = hintLabel();
    followAssessment(document, tab, [&document, formula, remark] {
        const ThermalAssessment& thermal = document.assessment()->thermal;
        formula->setText(heatCalculationText(thermal, document.project()));
        remark->setText(curveRemark(thermal));
    });

    const auto importCurve = [&workbench, tab] {
        const QString path =
            askFileToOpen(tab, Tr::tr("Import a derating curve"), Tr::tr("Tables (*.csv *.txt)"));
        if (!path.isEmpty())
            workbench.attempt([&] { setCurve(workbench.document(), readCurveFile(path)); });
    };
    QBoxLayout* top = rowOf({conditionsForm(document), calculation});
    top->setStretch(1, 1);
    QBoxLayout* curve = rowOf(
        {roomFor(remark, 2),
         button("enterCurve", Tr::tr("Enter points…"), Tr::tr("Type the points of your datasheet's curve"),
                [&document, tab] { enterCurve(document, tab); }),
         button("importCurve", Tr::tr("Import CSV…"), Tr::tr("A table of duty and temperature"),
                importCurve)});
    curve->setStretch(0, 1);
    QBoxLayout* column = columnOf({boxed(top), createDeratingPlot(workbench.document()), boxed(curve)});
    column->setStretch(1, 1);
    tab->setLayout(column);
    return scrolled(tab);
}

} // namespace mb
