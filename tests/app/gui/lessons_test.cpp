#include "device/registry.h"
#include "engine/core/files.h"
#include "engine/lesson/structured_light.h"
#include "tests/app/gui/clipped_text.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/sample_projects.h"
#include "widgets/learn/lesson_player.h"
#include "widgets/shell/page_stack.h"

#include <QDir>

namespace mb {

class LessonsTest : public QObject {
    Q_OBJECT

    /// The most changes of brightness in any second, in any sixteenth of the scene. Two make a flash.
    static int mostChangesInASecond(const Stage& stage, double speed)
    {
        constexpr int samplesInSecond = 15;
        std::vector<QImage> samples;
        for (int index = 0; index / double(samplesInSecond) * speed < stage.loopSeconds + speed; ++index) {
            const QImage frame = stagePicture(
                stage, std::fmod(index * speed / samplesInSecond, stage.loopSeconds), {.widthPx = 160});
            samples.push_back(frame.scaled(4, 4, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
        }
        int most = 0;
        for (int cell = 0; cell < 16; ++cell) {
            std::vector<int> changes;
            for (std::size_t index = 1; index < samples.size(); ++index) {
                const auto level = [&](std::size_t at) {
                    return qGray(samples[at].pixel(cell % 4, cell / 4));
                };
                changes.push_back(int(std::abs(level(index) - level(index - 1)) > 25));
                most = std::max(
                    most, std::accumulate(changes.end() - std::min<int>(samplesInSecond, int(changes.size())),
                                          changes.end(), 0));
            }
        }
        return most;
    }

private slots:
    void everyStepCanBeSolvedAndChangesNothingElse()
    {
        test::WindowDriver user;
        const Project before = user.project();
        const Playback onDevice = user.devicePlayback();
        user.find("lesson");
        const auto& player = *user.window.findChild<LessonPlayer*>();
        QCOMPARE(player.shelf().lessons.size(), 8);
        for (const Lesson& lesson : player.shelf().lessons) {
            for (const LessonStep& step : lesson.steps) {
                QCOMPARE(player.step().title, step.title);
                QVERIFY2(user.text("lessonVerdict") == "Not there yet.",
                         qPrintable(step.title + ": " + user.text("lessonVerdict")));
                if (player.stage()->loopSeconds > 0)
                    QVERIFY2(mostChangesInASecond(*player.stage(), LessonPlayer::calmSpeed) <= 6,
                             qPrintable(step.title));
                for (const auto& [key, value] : step.solution)
                    QVERIFY2(value == step.start.at(key) || step.offered.contains(key),
                             qPrintable(step.title));
                user.click("showSolution");
                QVERIFY2(user.text("lessonVerdict").startsWith("Right."), qPrintable(step.title));
                QCOMPARE(test::clippedTextIn(*user.window.pages().currentPage()), QStringList());
                user.click("nextStep");
            }
        }
        QVERIFY(user.project() == before && user.devicePlayback() == onDevice);
        user.trigger("openInWorkbench");
        QCOMPARE(user.project().video.timing.pixelClockHz, 1040 * 1170 * 120);
    }

    void everyControlWorksAtBothEnds()
    {
        const test::Scratch scratch;
        QVERIFY(test::seededLevels(4, {300, 200}).save(scratch.path("own.png")));
        for (const Lesson& lesson : loadLessons().lessons) {
            for (const LessonStep& step : lesson.steps) {
                for (const bool least : {true, false}) {
                    SceneInputs inputs{step.start, least ? QString() : scratch.path("own.png"),
                                       playbackOnEmulator};
                    for (const SceneControl& control : lesson.scene->controls) {
                        if (step.offered.contains(control.key))
                            inputs.values[control.key] = least ? control.least : control.most;
                    }
                    const Stage stage = lesson.scene->build(inputs);
                    QVERIFY(std::ranges::all_of(
                        stage.readings, [](const auto& reading) { return std::isfinite(reading.second); }));
                    QVERIFY(!stagePicture(stage, stage.loopSeconds * 0.999, {.widthPx = 200}).allGray());
                }
            }
        }
    }

    void theScanRecoversTheKnownShape()
    {
        const auto errorMm = [](const ScanRig& rig) {
            return rmsHeightErrorMm(
                rig.recoverHeightsMm(rig.photograph(playbackOnEmulator(rig.project()), Project().lattice())));
        };
        // A position known to within a cell of width w is off by w / √12, and the height by that over tan
        // 25°.
        const auto boundMm = [](double cellMm) { return cellMm / std::sqrt(12) / 0.4663; };
        QVERIFY(std::abs(errorMm({.grayBits = 5, .usesPhase = false}) / boundMm(240.0 / 32) - 1) < 0.1);
        QVERIFY(errorMm({.grayBits = 5, .noiseLevels = 0}) < boundMm(240.0 / 912));
        QVERIFY(errorMm({.noiseLevels = 2, .paint = test::seededLevels(1)}) < 0.3);
    }

    void thePresenterRunsFromAClicker()
    {
        test::WindowDriver user;
        user.find("lesson");
        user.click("presentLesson");
        QWidget* presenter = user.window.findChild<QWidget*>("presenter");
        const auto& player = *user.window.findChild<LessonPlayer*>();
        for (const Qt::Key key :
             {Qt::Key_PageDown, Qt::Key_Right, Qt::Key_PageUp, Qt::Key_Up, Qt::Key_Up, Qt::Key_Up})
            QTest::keyClick(presenter, key);
        QVERIFY(presenter->isFullScreen() && player.stepIndex() == 1 &&
                player.speed() == LessonPlayer::calmSpeed);
        QTest::keyClick(presenter, Qt::Key_Escape);
        QTRY_VERIFY(user.window.findChild<QWidget*>("presenter") == nullptr);
    }

    void aTeachersLessonIsAddedAndAFaultyOneSkipped()
    {
        makeFolder(userFolder("lessons"));
        const QByteArray own =
            test::contentsOf(":/lessons/1-mirror.json").replace(R"("name": "mirror")", R"("name": "own")");
        writeFile(userFolder("lessons") + "/own.json", own);
        writeFile(userFolder("lessons") + "/faulty.json",
                  QByteArray(own).replace(R"("tilt": 9)", R"("tilt": 90)"));
        const LessonShelf shelf = loadLessons();
        QVERIFY(QDir(userFolder("lessons")).removeRecursively());
        QCOMPARE(shelf.lessons.back().name, "own");
        MB_CONTAINS(shelf.skipped.join(u' '), "faulty.json, steps[1].start.tilt");
    }
};

MB_TEST(LessonsTest)

} // namespace mb

#include "lessons_test.moc"
