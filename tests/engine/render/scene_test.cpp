#include "engine/core/error.h"
#include "engine/dlpc350/program_playback.h"
#include "engine/render/scene_frame.h"
#include "tests/support/test_support.h"

namespace mb {
namespace {

using namespace std::chrono_literals;

constexpr QSize sceneMirrors(256, 64);

/// Green rises with the column. Red plane 0 is set in the top half.
Picture sceneRamp()
{
    QImage image(sceneMirrors, QImage::Format_RGB32);
    for (int index = 0; index < 256 * 64; ++index)
        image.setPixel(index % 256, index / 256, qRgb(index / 256 < 32 ? 1 : 0, index % 256, 0));
    return Picture::fromImage(image);
}

/// The ramp in white for 2550 µs and 450 µs of dark, then the bottom half in red for 1000 µs.
dlpc350::Program sceneProgram()
{
    return {
        .settings = {.displayMode = DisplayMode::Pattern},
        .entries = {{.bitDepth = 8, .leds = whiteLight, .timing = {2550us, 3000us}},
                    {.patternNumber = 8, .leds = {.red = true}, .invert = true, .timing = {1000us, 1000us}}},
        .imageTable = {0},
        .pictures = {sceneRamp()}};
}

/// On an array of the ramp's size, unless a test pattern brings the real one's.
Scene sceneOf(const dlpc350::Program& program)
{
    Playback playback = dlpc350::playbackOf(program, 16ms);
    if (program.settings.inputSource != InputSource::TestPattern)
        playback.mirrors = sceneMirrors;
    return Scene::ofPlayback(playback);
}

SceneFrame sceneFrameAt(const dlpc350::Program& program, Nanoseconds time, const ViewSettings& settings = {})
{
    const Scene scene = sceneOf(program);
    return frameOf(scene, scene.momentAt(time, settings), settings);
}

} // namespace

class SceneTest : public QObject {
    Q_OBJECT

private slots:
    void aPatternShowsItsPlanesInItsLeds()
    {
        QCOMPARE(sceneFrameAt(sceneProgram(), 0us).content.valueAt({77, 0}), 77);
        const SceneFrame second = sceneFrameAt(sceneProgram(), 3000us);
        QCOMPARE(second.content.colorAt({0, 0}), qRgb(0, 0, 0));
        QCOMPARE(second.content.colorAt({0, 40}), lightColor({.red = true}));
        QCOMPARE(second.title, "Entry 2 of 2");
        MB_CONTAINS(second.detail, "R0");
    }

    void nothingShinesInTheDarkTime()
    {
        const SceneFrame frame = sceneFrameAt(sceneProgram(), 2550us);
        QCOMPARE(frame.content.valueAt({255, 0}), 0);
        MB_CONTAINS(frame.detail, "Dark time");
    }

    void flipsAndInversionApply()
    {
        dlpc350::Program program = sceneProgram();
        program.settings.shortAxisFlip = true;
        QCOMPARE(sceneFrameAt(program, 0us).content.valueAt({5, 0}), 250);
        program.settings.invertData = true;
        QCOMPARE(sceneFrameAt(program, 0us).content.valueAt({5, 0}), 5);
        QCOMPARE(sceneFrameAt(program, 3000us).content.valueAt({0, 0}), 1);
        program.settings.longAxisFlip = true;
        QCOMPARE(sceneFrameAt(program, 3000us).content.valueAt({0, 0}), 0);
    }

    void planesTakeTheirBinaryShareOfTheExposure()
    {
        const Scene scene = sceneOf(sceneProgram());
        const ViewSettings planes{.view = View::Plane};
        const std::vector<Nanoseconds> expected{0us,    1280us, 1920us, 2240us, 2400us,
                                                2480us, 2520us, 2540us, 3000us};
        QCOMPARE(scene.stepTimes(planes), expected);
        for (int step = 0; step < 8; ++step)
            QCOMPARE(scene.momentAt(expected[step], planes).plane, 7 - step);
        QCOMPARE(sceneFrameAt(sceneProgram(), 1300us, planes).content.valueAt({64, 0}), 1);
        QCOMPARE(sceneFrameAt(sceneProgram(), 1300us, planes).content.valueAt({191, 0}), 0);
        QCOMPARE(scene.stepTimes({.view = View::Plane, .plane = 3}).size(), 2U);
    }

    void aCameraSumsLightByTime()
    {
        // Red is lit longest, for 3550 µs. Column 100 is on for 1000 µs of the ramp.
        const SceneFrame whole = sceneFrameAt(sceneProgram(), 0us, {.view = View::Camera});
        QCOMPARE(whole.content.colorAt({100, 0}), qRgb(72, 72, 72));
        QCOMPARE(whole.content.colorAt({100, 40}), qRgb(144, 72, 72));
        QCOMPARE(whole.content.colorAt({255, 40}), qRgb(255, 183, 183));
        QCOMPARE(whole.content.colorAt({0, 0}), qRgb(0, 0, 0));

        // 1000 µs of red, then 250 µs of the next pass.
        const ViewSettings brief{.view = View::Camera, .exposure = 1250us};
        QCOMPARE(sceneFrameAt(sceneProgram(), 3000us, brief).content.colorAt({255, 0}), qRgb(51, 51, 51));
        dlpc350::Program once = sceneProgram();
        once.repeat = false;
        QCOMPARE(sceneFrameAt(once, 3000us, brief).content.colorAt({255, 0}), qRgb(0, 0, 0));
        MB_CONTAINS(sceneFrameAt(once, 2600us, {.view = View::Camera, .exposure = 100us}).detail, "No LED");
    }

    void theEyeSeesTheSumInSrgb()
    {
        // 1775 of 3550 µs is half the light, which sRGB writes as 188.
        const QRgb half = sceneFrameAt(sceneProgram(), 0us, {.view = View::Eye}).content.colorAt({178, 0});
        QCOMPARE(half, qRgb(188, 188, 188));
        QCOMPARE(sceneOf(sceneProgram()).stepTimes({.view = View::Eye}).size(), 1U);
    }

    void aLinkSpoilsStreamedPlanesOnly()
    {
        dlpc350::Program program = sceneProgram();
        const ViewSettings limited{.link = {.limitedRange = true}};
        QVERIFY(!sceneFrameAt(program, 0us, limited).wrongShare);
        program.source = PatternSource::VideoPort;

        // 16 + 219 v / 255 rounds to v only for v from 110 to 116.
        const SceneFrame ramp = sceneFrameAt(program, 0us, limited);
        QCOMPARE(ramp.content.valueAt({0, 0}), 16);
        QCOMPARE(ramp.content.valueAt({255, 0}), 235);
        QCOMPARE(*ramp.wrongShare, 249.0 / 256);
        // 0 and 1 become 16 and 17, which leaves the lowest plane as it was.
        QCOMPARE(*sceneFrameAt(program, 3000us, limited).wrongShare, 0.0);

        QCOMPARE(sceneFrameAt(program, 0us, {.link = {.gamma = 2}}).content.valueAt({64, 0}), 128);
        // Triangular noise of ±1 passes ±0.5 a quarter of the time.
        QVERIFY(std::abs(*sceneFrameAt(program, 0us, {.link = {.dithering = true}}).wrongShare - 0.25) <
                0.015);
    }

    void whatCannotBeShownIsExplained()
    {
        dlpc350::Program program = sceneProgram();
        program.pictures.clear();
        MB_CONTAINS(sceneFrameAt(program, 3000us).problem, "Picture 0 is not known");
        QVERIFY(!sceneFrameAt(program, 3000us).content.inverted);
        MB_CONTAINS(sceneFrameAt(program, 0us, {.view = View::Camera}).problem, "Picture 0 is not known");
        program.pictures = {
            Picture("gone", sceneMirrors, []() -> QImage { throw InputError("a.png", "it is gone."); })};
        MB_CONTAINS(sceneFrameAt(program, 0us).problem, "a.png: it is gone.");
        program.pictures = {Picture("small", {4, 4}, [] { return QImage(); })};
        MB_CONTAINS(sceneFrameAt(program, 0us).problem, "4 × 4");
        program.entries[0].patternNumber = 3;
        MB_CONTAINS(sceneFrameAt(program, 0us).problem, "name no planes");
        program.entries.clear();
        MB_CONTAINS(sceneFrameAt(program, 0us).problem, "no entries");
    }

    void videoModeShowsItsSource()
    {
        dlpc350::Program program = sceneProgram();
        program.settings.displayMode = DisplayMode::Video;
        MB_CONTAINS(sceneFrameAt(program, 0us).problem, "parallel port");
        program.settings.inputSource = InputSource::FlashPicture;
        QCOMPARE(sceneFrameAt(program, 0us).content.colorAt({9, 0}), qRgb(1, 9, 0));
        program.settings.inputSource = InputSource::TestPattern;
        program.settings.video.testPatternCode = 1;
        const SceneFrame ramp = sceneFrameAt(program, 0us);
        QCOMPARE(ramp.title, "Test pattern: horizontal ramp");
        QCOMPARE(ramp.content.colorAt({713, 5}), qRgb(200, 200, 200));
        for (int code = 0; code <= 11; ++code) {
            program.settings.video.testPatternCode = code;
            QCOMPARE(sceneFrameAt(program, 0us).problem.isEmpty(), code <= 10);
        }
    }
};

MB_TEST(SceneTest)

} // namespace mb

#include "scene_test.moc"
