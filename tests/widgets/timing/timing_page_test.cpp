#include "engine/timing/timing_import.h"
#include "engine/timing/timing_rules.h"
#include "tests/support/answer_dialog.h"
#include "tests/support/test_support.h"
#include "widgets/timing/frame_diagram.h"
#include "widgets/timing/lane_panel.h"
#include "widgets/timing/timing_page.h"

#include <QComboBox>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTreeWidget>

#include <memory>

namespace mb {

class TimingPageTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Workbench> m_workbench;
    std::unique_ptr<TimingPage> m_page;

    template <typename Control>
    Control* control(const QString& name)
    {
        m_page->reveal({"timing", name});
        return m_page->findChild<Control*>(name);
    }

    [[nodiscard]] VideoTiming timing() const { return m_workbench->project().video.timing; }
    void edit(const Document::Change& change) { m_workbench->document().edit("test", change); }

    QString rowOfTable(const QString& table, const QString& name)
    {
        const QList<QTreeWidgetItem*> matches =
            control<QTreeWidget>(table)->findItems(name, Qt::MatchExactly, 1);
        return matches.isEmpty()
                   ? QString()
                   : QStringList{matches[0]->text(0), matches[0]->text(2), matches[0]->text(3)}.join(u'|');
    }

private slots:
    void init()
    {
        m_workbench = std::make_unique<Workbench>();
        m_page = std::make_unique<TimingPage>(*m_workbench);
    }

    void cleanup()
    {
        m_page.reset();
        m_workbench.reset();
    }

    void statusIsKeptWithoutBeingShown()
    {
        QString status;
        connect(m_workbench.get(), &Workbench::statusChanged, m_page.get(),
                [&](StatusSlot, Verdict, const QString& text) { status = text; });
        QTRY_COMPARE(status, "Video not used");
        edit([](Project& project) { project.sequence.source = PatternSource::VideoPort; });
        QCOMPARE(status, "Video 60.00 Hz: legal");
        edit([](Project& project) { project.video.timing.pixelClockHz *= 2; });
        QCOMPARE(status, "Video 120.00 Hz: illegal");
        QVERIFY(m_page->findChildren<QWidget*>().isEmpty());
    }

    void editsShowTrueRateAndMarginAndCanBeUndone()
    {
        control<QSpinBox>("h_sync")->setValue(15);
        QCOMPARE(timing().horizontal.sync, 15);
        MB_CONTAINS(control<QLabel>("input_rate")->text(), "62.797 Hz"); // 77.88 MHz ÷ (1051 × 1180)
        QCOMPARE(rowOfTable("limits", "Horizontal sync"), "Broken|15 px|-1 px");
        QCOMPARE(control<FrameDiagram>("frame_diagram")->timing(), timing());
        m_workbench->document().undoStack().undo();
        QCOMPARE(control<QSpinBox>("h_sync")->value(), 64);
        QCOMPARE(rowOfTable("limits", "Horizontal sync"), "Met|64 px|+48 px");
    }

    void diagramShowsPolarity()
    {
        const QImage before = control<FrameDiagram>("frame_diagram")->grab().toImage();
        control<QComboBox>("v_polarity")->setCurrentIndex(0);
        QVERIFY(!timing().vertical.syncPositive);
        QVERIFY(control<FrameDiagram>("frame_diagram")->grab().toImage() != before);
    }

    void patternRateIsShownApart()
    {
        edit([](Project& project) {
            sequencingOf(project.chipset()).setSource(project, PatternSource::VideoPort);
            for (int number = 0; number < 3; ++number) {
                project.sequence.entries.push_back(
                    {.pattern = FixedPlanes{.number = number},
                     .timing = {Microseconds(2000), Microseconds(2000)},
                     .trigger = number == 0 ? Trigger::ExternalRising : Trigger::Continue});
            }
        });
        QTRY_COMPARE(control<QLabel>("pattern_rate")->text(), "Pattern rate 180 Hz, from the video port");
        MB_CONTAINS(control<QLabel>("input_rate")->text(), "60.000 Hz");
    }

    void presetAndPortChangeTheLimits()
    {
        control<QComboBox>("timing_preset")->setCurrentIndex(2);
        QCOMPARE(timing().refreshHz(), 120.0);
        MB_CONTAINS(control<VerdictLabel>("limits_remark")->text(), "130 against");
        control<QComboBox>("video_port")->setCurrentIndex(1);
        QCOMPARE(videoPortOf(m_workbench->project()), VideoPort::FpdLink);
        QCOMPARE(rowOfTable("limits", "Pixel clock"), "Broken|146.016 MHz|-56.016 MHz");
        control<QSpinBox>("v_back")->setValue(18);
        QCOMPARE(control<QComboBox>("timing_preset")->currentIndex(), -1);
    }

    void solverAppliesOrExplains()
    {
        control<QDoubleSpinBox>("solve_rate")->setValue(120);
        control<QPushButton>("solve")->click();
        QTRY_COMPARE(timing().clocksPerFrame(), 1042 * 1170);
        QCOMPARE(control<VerdictLabel>("solve_outcome")->verdict(), Verdict::Good);
        control<QDoubleSpinBox>("solve_rate")->setValue(117);
        control<QPushButton>("solve")->click();
        QTRY_COMPARE(control<VerdictLabel>("solve_outcome")->verdict(), Verdict::Bad);
        MB_CONTAINS(control<VerdictLabel>("solve_outcome")->text(), "150 MHz");
    }

    void pastedModesAreOffered()
    {
        control<QPlainTextEdit>("import_text")
            ->setPlainText(
                "hdmi_cvt=912 1140 60\nModeline \"912x1140_120\" 140 912 920 984 1040 1140 1150 1156 1170");
        QCOMPARE(control<QTreeWidget>("import_modes")->topLevelItemCount(), 2);
        MB_CONTAINS(control<VerdictLabel>("import_remark")->text(), "stated rate is 120 Hz");
        control<QPushButton>("import_use")->click();
        QCOMPARE(timing().pixelClockHz, 140'000'000);
        control<QPlainTextEdit>("import_text")->setPlainText("Modeline m 0");
        QCOMPARE(control<VerdictLabel>("import_remark")->verdict(), Verdict::Bad);
        QVERIFY(!control<QPushButton>("import_use")->isEnabled());
    }

    void savedEdidCanBeDroppedBack()
    {
        const test::Scratch scratch;
        const QString path = scratch.path("timing.bin");
        control<QComboBox>("export_format")->setCurrentText("EDID");
        const test::DialogAnswers answers({path});
        control<QPushButton>("export_save")->click();
        QCOMPARE(importTimingFile(path).modes[0].timing, timing());

        control<QSpinBox>("v_front")->setValue(64);
        QVERIFY(!control<QPushButton>("export_save")->isEnabled());
        QVERIFY(!m_page->takeDroppedFiles({scratch.write("a.mbench", "{}")}));
        QVERIFY(m_page->takeDroppedFiles({path}));
        control<QPushButton>("import_use")->click();
        QCOMPARE(timing(), VideoSetup().timing);
    }

    void lanesFollowTheMapping()
    {
        control<QComboBox>("lane_mapping")->setCurrentIndex(2);
        QCOMPARE(m_workbench->project().settings.fpdMapping, 3);
        QCOMPARE(control<LaneDiagram>("lane_diagram")->lanes()[0].bits[0], "G0");
    }

    void measuredSignalIsCompared()
    {
        QCOMPARE(control<VerdictLabel>("measured_remark")->verdict(), Verdict::Neutral);
        m_workbench->setMeasuredSignal(signalOf(timing()));
        QCOMPARE(control<VerdictLabel>("measured_remark")->verdict(), Verdict::Good);
        control<QSpinBox>("v_back")->setValue(31);
        QCOMPARE(rowOfTable("measured", "Vertical total"), "Differs|1180|1181");
    }

    void unpublishedLimitsAreNotInvented()
    {
        QVERIFY(control<QTreeWidget>("limits")->topLevelItemCount() > 0);
        edit([](Project& project) {
            project.chipsetId = "dlpc4430";
            project.dmdId = "dlp650le";
        });
        QCOMPARE(control<QTreeWidget>("limits")->topLevelItemCount(), 0);
        MB_CONTAINS(control<VerdictLabel>("limits_remark")->text(), "No video limits are published");
    }
};

MB_TEST(TimingPageTest)

} // namespace mb

#include "timing_page_test.moc"
