#include "engine/render/scene_frame.h"
#include "engine/workflow/examples.h"
#include "engine/workflow/registry.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

namespace mb {

using namespace std::chrono_literals;

/// What the preview says, and what it shows of a camera's frames.
class CaptionsTest : public QObject {
    Q_OBJECT

    static SceneFrame frameAtStep(const Scene& scene, int step, const ViewSettings& settings = {})
    {
        return frameOf(scene, scene.momentAt(scene.stepTimes(settings).at(step), settings), settings);
    }

    /// Solid red, then solid blue, 10 ms each.
    static Project redThenBlue(const Camera& camera)
    {
        Project project;
        for (const LedSet leds : {LedSet{.red = true}, LedSet{.blue = true}})
            project.sequence.entries.push_back({SolidFill{}, 1, leds, {10ms, 10ms}, true});
        project.rig.camera = camera;
        return project;
    }

    static Scene framesOf(const Project& project)
    {
        return Scene::ofCameraFrames(project, compile(project).playback);
    }

private slots:
    void anEntryHasItsRowsNameAndFlags()
    {
        Project project = findExample("gray-code").project();
        QVERIFY(compile(project).playback.steps[7].inverted);
        SceneFrame frame = frameAtStep(Scene::ofDesign(project, compile(project).playback), 7);
        MB_CONTAINS(frame.title, "Entry 8 of 24: ");
        MB_CONTAINS(frame.title, "inverse");
        QVERIFY(!frame.detail.contains("nverted"));
        project.sequence.entries[7].invert = true;
        frame = frameAtStep(Scene::ofDesign(project, compile(project).playback), 7);
        MB_CONTAINS(frame.detail, "Inverted");
    }

    void solidWhiteIsNotCalledInverted()
    {
        const Project project = redThenBlue({});
        const SceneFrame frame = frameAtStep(Scene::ofDesign(project, compile(project).playback), 0);
        QCOMPARE(frame.title, "Entry 1 of 2: Solid white");
        QVERIFY(!frame.detail.contains("nverted"));
    }

    void videoSpeaksOfColoursAndPlanes()
    {
        for (const char* example : {"dlpc3439", "colour-wheel", "head-up-display"}) {
            const Project project = findExample(example).project();
            const Scene scene = Scene::ofDesign(project, compile(project).playback);
            for (const View view : {View::Pattern, View::Eye}) {
                const SceneFrame frame = frameAtStep(scene, 0, {view});
                MB_CONTAINS(frame.title + frame.detail, "bit plane");
                QVERIFY(!(frame.title + frame.detail).contains("entr", Qt::CaseInsensitive));
            }
        }
    }

    void aRollingShutterFadesFromOnePatternToTheNext()
    {
        // The first row sees 0 to 10 ms, all red; the middle one 4 to 14; the last 8 to 18.
        Project project = redThenBlue({.readout = 8ms, .shutter = Shutter::Rolling});
        for (const bool isFlipped : {false, true}) {
            project.settings.longAxisFlip = isFlipped;
            const MirrorContent content = frameAtStep(framesOf(project), 0).content;
            QCOMPARE(content.colorAt({400, 0}), qRgb(255, 0, 0));
            QVERIFY(qAbs(qRed(content.colorAt({400, 570})) - 153) <= 1 &&
                    qAbs(qBlue(content.colorAt({400, 570})) - 102) <= 1);
            QCOMPARE(content.colorAt({400, 1139}), qRgb(51, 0, 204));
        }
    }

    void aMissedTriggerHasNoFrame()
    {
        const SceneFrame frame = frameAtStep(framesOf(redThenBlue({.readout = 1ms})), 1);
        QCOMPARE(frame.title, "Camera trigger 2 of 2, missed: entry 2");
        MB_CONTAINS(frame.absence, "still busy");
        QVERIFY(frame.content.picture.isNull());
    }

    void aShortExposureSeesOnlyTheHighestBit()
    {
        Project project;
        project.flash.pictures = {Picture::fromImage(test::solidPicture(qRgb(0, 127, 0)))};
        project.sequence.entries = {{FixedPlanes{0, 0}, 8, {.green = true}, {25'500us, 40ms}}};
        project.rig.camera = Camera();
        QCOMPARE(qGreen(frameAtStep(framesOf(project), 0).content.colorAt({0, 0})), 127);
        project.rig.camera->exposure = 12'800us;
        QCOMPARE(qGreen(frameAtStep(framesOf(project), 0).content.colorAt({0, 0})), 0);
    }
};

MB_TEST(CaptionsTest)

} // namespace mb

#include "captions_test.moc"
