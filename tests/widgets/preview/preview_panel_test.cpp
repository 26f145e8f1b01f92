#include "engine/workflow/examples.h"
#include "tests/support/answer_dialog.h"
#include "tests/support/test_support.h"
#include "widgets/preview/mirror_view.h"
#include "widgets/preview/preview_panel.h"

#include <QAbstractButton>
#include <QAction>
#include <QComboBox>
#include <QImageReader>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QSignalSpy>
#include <QSpinBox>
#include <QThread>
#include <QToolButton>

#include <algorithm>
#include <atomic>
#include <memory>

namespace mb {

using namespace std::chrono_literals;

class PreviewPanelTest : public QObject {
    Q_OBJECT

private:
    template <typename Control>
    Control* find(const char* name) const
    {
        return m_panel->findChild<Control*>(name);
    }

    [[nodiscard]] QString text(const char* name) const { return find<QLabel>(name)->text(); }
    void click(const char* name) const { find<QAbstractButton>(name)->click(); }
    void choose(const char* name, const QString& item) const
    {
        find<QComboBox>(name)->setCurrentIndex(find<QComboBox>(name)->findText(item));
    }
    [[nodiscard]] QRgb colorOf(QPoint mirror) const { return m_panel->view().content().colorAt(mirror); }
    [[nodiscard]] PreviewState& state() const { return m_workbench->preview(); }
    void edit(const Document::Change& change) const { m_workbench->document().edit("Edit", change); }

    [[nodiscard]] bool timerRuns() const
    {
        return std::ranges::any_of(m_panel->findChildren<QTimer*>(), &QTimer::isActive);
    }

    static Picture plainPicture(QRgb color)
    {
        QImage image(912, 1140, QImage::Format_RGB32);
        image.fill(color);
        return Picture::fromImage(image);
    }

    std::unique_ptr<Workbench> m_workbench;
    std::unique_ptr<PreviewPanel> m_panel;

private slots:
    /// Three 8-bit entries of 10 ms, each followed by 10 ms of dark, with the values 51, 255 and 0.
    void init()
    {
        Project project;
        project.flash.pictures = {plainPicture(qRgb(255, 51, 0))};
        for (int number = 0; number < 3; ++number)
            project.sequence.entries.push_back(
                {FixedPlanes{0, number}, 8, ledsOfMask(1U << number), {10ms, 20ms}});
        m_workbench = std::make_unique<Workbench>();
        m_panel = std::make_unique<PreviewPanel>(*m_workbench);

        m_workbench->document().reset({project, {}}, {});
        m_panel->resize(440, 520);
        m_panel->show();
        QTRY_VERIFY(m_panel->hasPaintedContent());
        emit state().entryRequested(0);
    }

    void cleanup()
    {

        m_panel.reset();
        m_workbench.reset();
    }

    void itOpensPlayingTheExampleCalmly()
    {
        Workbench workbench;
        PreviewPanel panel(workbench);
        const QSignalSpy painted(&panel, &PreviewPanel::firstContentPainted);
        QList<qint64> shownAtMs;
        QElapsedTimer clock;
        clock.start();
        connect(&workbench.preview(), &PreviewState::entryShown, &panel,
                [&] { shownAtMs << clock.elapsed(); });
        panel.show();
        workbench.document().reset({allExamples().front().project(), {}}, {});
        QTRY_VERIFY_WITH_TIMEOUT(shownAtMs.size() >= 3, 60000);
        QVERIFY(shownAtMs[2] - shownAtMs[1] >= 334);
        QCOMPARE(painted.size(), 1);
    }

    void itFitsItsPlaceInTheWindow()
    {
        edit([](Project& project) { project.sequence.source = PatternSource::VideoPort; });
        choose("previewView", "Camera");
        QVERIFY2(m_panel->minimumSizeHint().width() <= 430,
                 qPrintable(QString::number(m_panel->minimumSizeHint().width())));
    }

    void stepsWrapAndPauseStopsEveryTimer()
    {
        QVERIFY(!timerRuns());
        click("previewPlay");
        QVERIFY(timerRuns());
        m_panel->hide();
        QVERIFY(!timerRuns());
        m_panel->show();
        const QSignalSpy shown(&state(), &PreviewState::entryShown);
        click("previewStepBack");
        QVERIFY(!timerRuns());
        QCOMPARE(text("previewTitle"), "Entry 3 of 3: Flash picture 0");
        QCOMPARE(shown.back().front().toInt(), 2);
        click("previewStepForward");
        QCOMPARE(text("previewTitle"), "Entry 1 of 3: Flash picture 0");
    }

    void realTimePassesThroughTheDarkTime()
    {
        choose("previewSpeed", "10× slower");
        click("previewPlay");
        QTRY_VERIFY(text("previewDetail").contains("Dark time"));
    }

    void theScrubberAndRequestsSeek()
    {
        auto* scrubber = find<QWidget>("previewScrubber");
        QTest::mouseClick(scrubber, Qt::LeftButton, {}, scrubber->rect().center());
        QCOMPARE(text("previewTime"), "20 ms of 60 ms");
        QTest::keyClick(scrubber, Qt::Key_Right);
        QCOMPARE(text("previewTitle"), "Entry 3 of 3: Flash picture 0");
        choose("previewView", "Bit plane");
        emit state().momentRequested(0, 6ms);
        MB_CONTAINS(text("previewDetail"), "G6");
        choose("previewPlane", "G4");
        QCOMPARE(colorOf({0, 0}), qRgb(255, 255, 255));
    }

    void theReadoutFollowsEditsAndUndo()
    {
        QTRY_VERIFY(!m_workbench->document().isAssessing());
        find<QToolButton>("previewGoTo")->menu()->popup({});
        find<QSpinBox>("previewGoToColumn")->setValue(700);
        find<QSpinBox>("previewGoToRow")->setValue(1100);
        click("previewGo");
        QCOMPARE(QStringList({text("previewColumn"), text("previewRow"), text("previewValue"),
                              text("previewState"), text("previewDuty")}),
                 QStringList({"700", "1100", "51 of 255", "On for 20 %", "20 % on"}));
        edit([](Project& project) { project.sequence.entries[0].invert = true; });
        QCOMPARE(text("previewValue"), "204 of 255");
        m_workbench->document().undoStack().undo();
        QCOMPARE(text("previewValue"), "51 of 255");
    }

    void theRowOffsetIsAnUndoableSetting()
    {
        find<QAction>("previewRowOffset_right")->trigger();
        QCOMPARE(m_panel->view().lattice().rowOffset, RowOffset::TowardsLastColumn);
        m_workbench->document().undoStack().undo();
        QCOMPARE(m_panel->view().lattice().rowOffset, RowOffset::TowardsFirstColumn);
        QVERIFY(find<QAction>("previewRowOffset_left")->isChecked());
    }

    void theCameraTakesATypedExposure()
    {
        choose("previewView", "Camera");
        QTRY_COMPARE(colorOf({0, 0}), qRgb(51, 255, 0));
        QLineEdit* exposure = find<QComboBox>("previewExposure")->lineEdit();
        for (const char* typed : {"40 Hz", "soon"}) {
            exposure->setText(typed);
            QTest::keyClick(exposure, Qt::Key_Return);
            QCOMPARE(exposure->text(), "25 ms");
        }
        QTRY_COMPARE(colorOf({0, 0}), qRgb(51, 128, 0));
    }

    void theDeviceIsShownUntilTheDesignIsEdited()
    {
        emit state().deviceViewRequested();
        MB_CONTAINS(m_panel->view().message(), "not known here");
        Playback playback = m_workbench->document().playback();
        playback.pictures = {plainPicture(qRgb(0, 7, 0))};
        state().setDevicePlayback(playback);
        QTRY_VERIFY(m_panel->view().content().planes.has_value());
        QTRY_COMPARE(m_panel->view().content().valueAt({0, 0}), 7);
        QCOMPARE(text("previewTitle"), "On the device: Entry 1 of 3");
        edit([](Project& project) { project.sequence.entries[0].leds = whiteLight; });
        QTRY_COMPARE(colorOf({0, 0}), qRgb(51, 51, 51));
    }

    void anExhibitIsDecodedElsewhereAndGivesTheViewBack()
    {
        edit([](Project& project) { project.flash.pictures.clear(); });
        QTRY_VERIFY(!m_workbench->document().isAssessing());
        emit state().dutyViewRequested();
        MB_CONTAINS(m_panel->view().message(), "not known yet");
        QVERIFY(find<QWidget>("previewDutyLegend")->isVisible());
        std::atomic<QThread*> decoder = nullptr;
        state().setExhibit({{"<b>mine</b>", Picture("exhibit", {912, 1140}, [&] {
                                 decoder = QThread::currentThread();
                                 return plainPicture(qRgb(1, 2, 3)).image();
                             })}});
        QTRY_COMPARE(colorOf({0, 0}), qRgb(1, 2, 3));
        QVERIFY(decoder != thread());
        QCOMPARE(text("previewTitle"), "<b>mine</b>");
        state().setExhibit({});
        QCOMPARE(m_panel->source(), PreviewPanel::Source::DutyMap);
    }

    void videoModeShowsTheColourSlotsSummed()
    {

        edit([](Project& project) { project.settings.displayMode = DisplayMode::Video; });

        QTRY_VERIFY(text("previewTitle").contains("eye"));
        emit state().entryRequested(1);
        QCOMPARE(m_panel->source(), PreviewPanel::Source::PatternTable);
    }

    void theLinkIsOfferedForTheVideoPort()
    {
        QVERIFY(!find<QWidget>("previewLimitedRange")->isVisible());
        Playback playback = m_workbench->document().playback();
        playback.isStreamed = true;
        state().setDevicePlayback(playback);
        emit state().deviceViewRequested();
        QVERIFY(find<QWidget>("previewLimitedRange")->isVisible());
        click("previewLimitedRange");
        QTRY_COMPARE(m_panel->view().content().valueAt({0, 0}), 60);
        QCOMPARE(find<VerdictLabel>("previewWrongMirrors")->text(), "100 % of the mirrors come out wrong");
    }

    void picturesAndAnimationsAreSaved()
    {
        const test::Scratch scratch;
        const test::DialogAnswers answers({scratch.path("a.png"), scratch.path("a.gif")});
        find<QAction>("previewSavePicture")->trigger();
        find<QAction>("previewExportAnimation")->trigger();
        QTRY_VERIFY_WITH_TIMEOUT(!m_workbench->hasTasks(), 60000);
        const QImage picture(scratch.path("a.png"));
        QCOMPARE(picture.width(), 1920);
        QCOMPARE(qRed(picture.pixel(picture.rect().center())), 51);
        QCOMPARE(QImageReader(scratch.path("a.gif")).imageCount(), 3);
    }
};

MB_TEST(PreviewPanelTest)

} // namespace mb

#include "preview_panel_test.moc"
