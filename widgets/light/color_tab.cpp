#include "widgets/light/color_tab.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/light/light_engine.h"
#include "widgets/common/controls.h"
#include "widgets/common/figure_table.h"
#include "widgets/common/message_room.h"
#include "widgets/common/plot_style.h"
#include "widgets/document/project_form.h"

#include <qcustomplot.h>

#include <QLineEdit>

namespace mb {
namespace {

class GamutPlot : public QCustomPlot {
public:
    GamutPlot()
    {
        describe(this, "gamutPlot", Tr::tr("CIE 1931 diagram"),
                 Tr::tr("The triangle is the gamut, the dot the white point, the cross the target and the "
                        "dashed line the black body."));
        setFixedSize(350, 370);
        xAxis->setRange(0, 0.8);
        yAxis->setRange(0, 0.9);
        xAxis->setLabel("x");
        yAxis->setLabel("y");
        auto* colors = new QCPItemPixmap(this);
        colors->setPixmap(QPixmap::fromImage(chromaticityImage(400)));
        colors->setScaled(true, Qt::IgnoreAspectRatio);
        colors->topLeft->setCoords(0, 1);
        colors->bottomRight->setCoords(1, 0);

        QCPCurve* blackBody = addCurve(QPen(QColor(60, 60, 60), 1, Qt::DashLine), QCPScatterStyle::ssNone);
        for (int kelvin = 1500; kelvin <= hottestBlackBodyKelvin; kelvin += 250)
            blackBody->addData(blackBodyColor(kelvin).x, blackBodyColor(kelvin).y);
        m_gamut = addCurve(QPen(Qt::black, 1.5), QCPScatterStyle::ssCircle);
        m_white = addCurve(QPen(Qt::black), QCPScatterStyle::ssDisc);
        m_target = addCurve(QPen(Qt::black), QCPScatterStyle::ssPlus);
        followPalette(this);
    }

    void setLight(const LightOutput& light, Chromaticity target)
    {
        const auto place = [](QCPCurve* curve, std::initializer_list<Chromaticity> colors) {
            curve->data()->clear();
            for (const Chromaticity color : colors)
                curve->addData(color.x, color.y);
        };
        const PerLed<ColoredLight>& corners = light.primaries;
        place(m_gamut, {corners.red.color, corners.green.color, corners.blue.color, corners.red.color});
        place(m_white, {light.white.color});
        place(m_target, {target});
        replot(rpQueuedReplot);
    }

private:
    QCPCurve* addCurve(const QPen& pen, QCPScatterStyle::ScatterShape shape)
    {
        auto* curve = new QCPCurve(xAxis, yAxis);
        curve->setPen(pen);
        curve->setScatterStyle(QCPScatterStyle(shape, shape == QCPScatterStyle::ssPlus ? 14 : 7));
        return curve;
    }

    QCPCurve* m_gamut;
    QCPCurve* m_white;
    QCPCurve* m_target;
};

/// The target and how the project stands to it. A white that is chosen here becomes the project's with Solve.
class WhiteSolver : public QGroupBox {
public:
    explicit WhiteSolver(Document& document) : QGroupBox(Tr::tr("Target white")), m_document(document)
    {
        m_target->setEditable(true);
        m_target->setInsertPolicy(QComboBox::NoInsert);
        m_target->addItems({"D65", "5000K", "7500K", "9300K"});
        describe(m_target, "targetWhite", Tr::tr("Target white"),
                 Tr::tr("The colour that full white should have: D65 (daylight), a temperature such as "
                        "5000K, or x,y"));
        m_result->setObjectName("whiteResult");
        QPushButton* solveButton =
            button("solveWhite", Tr::tr("Solve the duty cycles"),
                   Tr::tr("For this white, at the present LED levels"), [this] { solve(); });
        setLayout(columnOf({m_target, solveButton, roomFor(m_result, 3)}));

        connect(m_target, &QComboBox::editTextChanged, this, &WhiteSolver::showResult);
        connect(m_target->lineEdit(), &QLineEdit::returnPressed, this, &WhiteSolver::solve);
        connect(&document, &Document::replaced, this, [this] { m_followed.reset(); });
        connect(&document, &Document::compiled, this, &WhiteSolver::showResult);
        followProject(document, m_target, [this](const Project& project) {
            setEnabled(!hasColorWheel(project));
            if (std::exchange(m_followed, project.light.targetWhite) != project.light.targetWhite)
                showTarget();
        });
        showResult();
    }

private:
    void showTarget()
    {
        const QString text = whiteText(m_document.project().light.targetWhite);
        m_target->setCurrentIndex(m_target->findText(text));
        m_target->setEditText(text);
    }

    void showResult()
    {
        const Assessment& assessment = *m_document.assessment();
        const LightModel& model = assessment.project.light;
        if (!assessment.light || hasColorWheel(assessment.project))
            m_result->set(Verdict::Neutral, {});
        else if (m_target->currentText() == whiteText(model.targetWhite) &&
                 isAtTargetWhite(assessment.project, *assessment.light))
            m_result->set(Verdict::Good,
                          fill(Tr::tr("Red %1 %, green %2 %, blue %3 %."), model.cyclePercent.red,
                               model.cyclePercent.green, model.cyclePercent.blue));
        else
            m_result->set(Verdict::Neutral, Tr::tr("The duty cycles are not solved for this white."));
    }

    void solve()
    {
        try {
            Project solved = m_document.project();
            // The text of the project's own target is rounded.
            if (m_target->currentText() != whiteText(solved.light.targetWhite))
                solved.light.targetWhite = parseWhite(m_target->currentText());
            solved.light.cyclePercent = cyclesForTargetWhite(solved);
            m_document.edit(Tr::tr("Solve the white point"),
                            [&](Project& project) { project.light = solved.light; });
            showTarget();
            showResult();
        } catch (const Error& error) {
            m_result->set(Verdict::Bad, error.message());
        }
    }

    Document& m_document;
    QComboBox* m_target = new QComboBox;
    VerdictLabel* m_result = new VerdictLabel;
    std::optional<Chromaticity> m_followed;
};

} // namespace

QWidget* createColorTab(Workbench& workbench)
{
    Document& document = workbench.document();
    auto* plot = new GamutPlot;
    QLabel* summary = plainLabel();
    summary->setObjectName("whiteSummary");
    summary->setWordWrap(true);
    summary->setAlignment(Qt::AlignTop);
    auto* figures = new FigureTable({Tr::tr("LED data"), Tr::tr("Value"), Tr::tr("Evidence")});
    describe(figures, "ledFigures", Tr::tr("LED data"),
             Tr::tr("The colour, light and current of each LED. Type a value to replace its estimate."));
    QObject::connect(figures, &FigureTable::entered, &document,
                     [&document](const QString& key, std::optional<double> value) {
                         document.edit(Tr::tr("Change LED data"), [&](Project& project) {
                             enterFigure(project.light.figures, ledSheet(project).part, key, value);
                         });
                     });
    followProject(document, figures,
                  [figures](const Project& project) { figures->setSheet(ledSheet(project)); });
    const auto showLight = [&document, plot, summary] {
        const Assessment& assessment = *document.assessment();
        if (assessment.light)
            plot->setLight(*assessment.light, assessment.project.light.targetWhite);
        summary->setText(assessment.light ? assessment.light->summary()
                                          : Tr::tr("The light cannot be worked out. Problems says why."));
    };
    QObject::connect(&document, &Document::compiled, plot, showLight);
    showLight();
    auto* output = new QGroupBox(Tr::tr("Full white"));
    output->setLayout(columnOf({roomFor(summary, 3)}));
    QLabel* hint = hintLabel(Tr::tr(
        "Replace the estimates below with your LEDs' data. Clearing a value brings the estimate back."));
    auto* tab = new QWidget;
    tab->setLayout(
        columnOf({boxed(rowOf({plot, boxed(columnOf({output, new WhiteSolver(document), nullptr, hint}))})),
                  figures}));
    return scrolled(tab);
}

} // namespace mb
