#include "engine/dlpc350/compiler.h"
#include "engine/dlpc350/flash/picture_codec.h"
#include "engine/project/sequence_edits.h"
#include "engine/render/renderer.h"
#include "engine/thermal/duty_map.h"
#include "engine/workflow/assessment.h"
#include "tests/benchmarks/ratio.h"

#include <QRandomGenerator>

namespace mb::bench {
namespace {

enum class Content { Stripes, Checkerboard, Noise };

QImage pictureOf(Content content)
{
    QImage picture(912, 1140, QImage::Format_RGB32);
    QRandomGenerator random(1);
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            const QRgb regular =
                content == Content::Stripes ? x * 0x010305 : (x / 57 + y / 57) % 2 * 0xFFFFFF;
            reinterpret_cast<QRgb*>(picture.scanLine(y))[x] =
                0xFF000000 | (content == Content::Noise ? random.generate() : regular);
        }
    }
    return picture;
}

void encodeFlashPicture(benchmark::State& state, Content content)
{
    measureRatio(
        state, 15,
        [picture = pictureOf(content)] { benchmark::DoNotOptimize(dlpc350::encodePicture(picture)); },
        copyOnePicture);
}

void decodeFlashPicture(benchmark::State& state, Content content)
{
    const dlpc350::EncodedPicture encoded = dlpc350::encodePicture(pictureOf(content));
    measureRatio(
        state, 5,
        [&] {
            benchmark::DoNotOptimize(dlpc350::decodePicture(encoded.data, encoded.size, encoded.compression));
        },
        copyOnePicture);
}

/// `entries` rows that go round 48 patterns in two pictures.
Project longSequence(int entries, int bitDepth)
{
    Project project;
    appendSetToSequence(
        project, project.addPatternSet({0, {}, GeneratedPatterns{"random", {{"count", 48 / bitDepth}}}}),
        bitDepth);
    std::vector<SequenceEntry>& rows = project.sequence.entries;
    const std::vector<SequenceEntry> round = rows;
    rows.clear();
    for (int row = 0; row < entries; ++row)
        rows.push_back(round[row * round.size() / entries]);
    return project;
}

void editAndRecheck(Project& project)
{
    project.sequence.entries[7].timing.period += Microseconds(300);
    benchmark::DoNotOptimize(quickChecks(project, compile(project)));
}

void recompileAfterOneEdit(benchmark::State& state)
{
    Project project = longSequence(1824, 1);
    const Lattice lattice = project.lattice();
    const MirrorContent content{compile(project).playback.pictures[0].image(), PlaneRange()};
    QImage frame(1280, 800, QImage::Format_RGB32);
    measureRatio(
        state, 1, [&] { editAndRecheck(project); },
        [&] {
            renderFrame(frame, content, lattice,
                        Viewport::fitting(QRectF({}, lattice.sizeUm()), frame.size()));
        });
}

void recompileTenTimesTheEntries(benchmark::State& state)
{
    Project large = longSequence(1820, 1);
    Project usual = longSequence(182, 1);
    measureRatio(
        state, 12, [&] { editAndRecheck(large); }, [&] { editAndRecheck(usual); });
}

/// The worst case: triggers are missed, so the fix is tried out as well.
void recompileWithABusyCamera(benchmark::State& state)
{
    Project watched = longSequence(1824, 1);
    watched.rig.camera = Camera{.readout = Microseconds(1000)};
    Project unwatched = longSequence(1824, 1);
    measureRatio(
        state, 15, [&] { editAndRecheck(watched); }, [&] { editAndRecheck(unwatched); });
}

void dutyMapOfTwoPictures(benchmark::State& state, int bitDepth)
{
    const Playback playback = compile(longSequence(1824, bitDepth)).playback;
    measureRatio(
        state, 15, [&] { benchmark::DoNotOptimize(dutyOf(playback)); },
        [] {
            copyOnePicture();
            copyOnePicture();
        });
}

BENCHMARK_CAPTURE(encodeFlashPicture, stripes, Content::Stripes)->Iterations(60);
BENCHMARK_CAPTURE(encodeFlashPicture, checkerboard, Content::Checkerboard)->Iterations(60);
BENCHMARK_CAPTURE(encodeFlashPicture, noise, Content::Noise)->Iterations(60);
BENCHMARK_CAPTURE(decodeFlashPicture, stripes, Content::Stripes)->Iterations(60);
BENCHMARK_CAPTURE(decodeFlashPicture, checkerboard, Content::Checkerboard)->Iterations(60);
BENCHMARK_CAPTURE(decodeFlashPicture, noise, Content::Noise)->Iterations(60);
BENCHMARK(recompileAfterOneEdit)->Iterations(60);
BENCHMARK(recompileTenTimesTheEntries)->Iterations(60);
BENCHMARK(recompileWithABusyCamera)->Iterations(60);
BENCHMARK_CAPTURE(dutyMapOfTwoPictures, one_bit, 1)->Iterations(40);
BENCHMARK_CAPTURE(dutyMapOfTwoPictures, eight_bit, 8)->Iterations(40);

} // namespace
} // namespace mb::bench
