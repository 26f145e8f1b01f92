#include "tests/app/gui/window_driver.h"
#include "widgets/common/quantity.h"
#include "widgets/shell/status_strip.h"

#include <QComboBox>
#include <QDoubleSpinBox>

namespace mb {

/// What the pages say must be about the project as it now is.
class TrueDisplaysTest : public QObject {
    Q_OBJECT

    static Verdict verdictIn(test::WindowDriver& user, const QString& name)
    {
        return user.find<VerdictLabel>(name).verdict();
    }

private slots:
    void oneLedAloneIsHeldAgainstTheLimit()
    {
        test::WindowDriver user;
        user.type("greenLevel", "255");
        QCOMPARE(verdictIn(user, "ledLoad"), Verdict::Caution);
        MB_CONTAINS(user.text("ledLoad"), "4.97 A, above the board's limit of 4.3 A");
        user.click("fixWorstProblem");
        QCOMPARE(verdictIn(user, "ledLoad"), Verdict::Good);
    }

    void theStatusBarFollowsTheListOfProblems()
    {
        test::WindowDriver user;
        user.document().setDeviceFindings(
            {{.severity = Severity::Warning, .message = "Of the last run.", .field = {"sequence"}}});
        QCOMPARE(user.text("sequenceStatus"), "Sequence warnings: 1");
        user.press(Qt::Key_F5);
        QCOMPARE(user.text("worstProblem"), "No rule is broken.");
        MB_CONTAINS(user.text("sequenceStatus"), "Legal");

        user.document().edit("Measure", [](Project& project) {
            enterFigure(project.conditions.figures, "measured", "dew_point_c", 40);
        });
        test::WindowDriver::settle();
        QCOMPARE(user.text("thermalStatus"), "Thermal errors: 1");
    }

    void heatThatNoEstimateCouldSaveStopsRun()
    {
        test::WindowDriver user;
        user.choose("lightGiven", "The LED model");
        user.type("ceramicTemperature", "95");
        QCOMPARE(verdictIn(user, "thermalMargin"), Verdict::Bad);
        QCOMPARE(verdictIn(user, "thermalStatus"), Verdict::Bad);
        MB_CONTAINS(user.text("arrayTemperature"), "est.");
        // 95 °C + 0.442 W × 2 °C/W
        MB_CONTAINS(user.press(Qt::Key_F5, {"Cancel"}), "at least 95.88 °C");
    }

    void theTargetWhiteAndItsResultFollowTheProject()
    {
        test::WindowDriver user;
        const auto& target = user.find<QComboBox>("targetWhite");
        user.choose("targetWhite", "9300K");
        user.click("solveWhite");
        QCOMPARE(verdictIn(user, "whiteResult"), Verdict::Good);
        const Project solved = user.project();
        user.trigger("undo");
        QCOMPARE(target.currentText(), "D65");
        QCOMPARE(verdictIn(user, "whiteResult"), Verdict::Neutral);
        user.trigger("redo");
        QCOMPARE(target.currentText(), "9300K");
        QCOMPARE(verdictIn(user, "whiteResult"), Verdict::Good);
        user.type("redLevel", "30");
        QCOMPARE(verdictIn(user, "whiteResult"), Verdict::Neutral);

        user.type("targetWhite", "0.1,0.8");
        MB_CONTAINS(user.text("whiteResult"), "outside the gamut");
        user.document().reset({solved}, {});
        test::WindowDriver::settle();
        QCOMPARE(target.currentText(), "9300K");
        QCOMPARE(verdictIn(user, "whiteResult"), Verdict::Good);
    }

    void theSolverFollowsTheProjectAndTheRequest()
    {
        test::WindowDriver user;
        const auto& rate = user.find<QDoubleSpinBox>("solve_rate");
        user.type("solve_rate", "120");
        user.click("solve");
        QCOMPARE(verdictIn(user, "solve_outcome"), Verdict::Good);
        user.trigger("undo");
        QCOMPARE(verdictIn(user, "solve_outcome"), Verdict::Neutral);
        QCOMPARE(rate.value(), 60.0);
        user.type("solve_rate", "117");
        user.click("solve");
        QCOMPARE(verdictIn(user, "solve_outcome"), Verdict::Bad);
        user.type("solve_rate", "60");
        QCOMPARE(verdictIn(user, "solve_outcome"), Verdict::Neutral);
    }

    void aRestPatternLeavesThePreviewWithItsPlan()
    {
        test::WindowDriver user("resin-printer");
        user.choose("balanceMethod", "between uses");
        user.click("showRestPattern");
        QVERIFY(user.window.workbench().preview().exhibit().has_value());
        user.document().edit("Warm", [](Project& project) { project.conditions.ceramicC += 1; });
        QVERIFY(!user.window.workbench().preview().exhibit().has_value());
    }

    void fieldsTakeOtherUnits()
    {
        test::WindowDriver user;
        user.type("pixel_clock", "74250 kHz");
        QCOMPARE(user.project().video.timing.pixelClockHz, 74'250'000);
        user.type("ceramicTemperature", "104 F");
        QCOMPARE(user.project().conditions.ceramicC, 40.0);
        for (const char* refused : {"3 W", "5000 K"}) {
            user.type("ceramicTemperature", refused);
            QCOMPARE(user.project().conditions.ceramicC, 40.0);
        }
        user.type("solve_rate", "12,5 ms");
        QCOMPARE(user.find<QDoubleSpinBox>("solve_rate").value(), 80.0);

        QCOMPARE(parseQuantity("350 mA", "A").value_or(0), 0.35);
        QCOMPARE(parseQuantity("120 Hz", "ms").value_or(0), 1000.0 / 120);
        QCOMPARE(parseQuantity("90 min", "h").value_or(0), 1.5);
        QVERIFY(!parseQuantity("0 ms", "Hz") && !parseQuantity("ms", "ms") && !parseQuantity("2 V", "A"));
    }
};

MB_TEST(TrueDisplaysTest)

} // namespace mb

#include "true_displays_test.moc"
