#include "engine/chipset/dmd.h"
#include "engine/pattern/picture.h"
#include "engine/render/renderer.h"
#include "tests/benchmarks/ratio.h"

#include <QRandomGenerator>

namespace mb::bench {
namespace {

constexpr QSize previewFrame(1280, 800);

Picture noisePicture(QSize size)
{
    QImage image(size, QImage::Format_RGB32);
    QRandomGenerator random(1);
    auto* pixels = reinterpret_cast<QRgb*>(image.bits());
    std::generate_n(pixels, size.width() * size.height(), [&] { return random.generate() | 0xFF000000; });
    return Picture::fromImage(image);
}

/// From a packed picture to the finished frame, with other planes each time. The argument is the zoom in
/// tenths of a pixel from one mirror to the next, or 0 for the whole array.
void renderPreviewFrame(benchmark::State& state, const char* dmdId, bool fullColor)
{
    const Dmd& dmd = findDmd(dmdId);
    const Picture picture = noisePicture(dmd.lattice.mirrors());
    Viewport viewport = Viewport::fitting(areaWithBorderUm(dmd.lattice, dmd.borderMirrors), previewFrame);
    if (state.range(0) > 0)
        viewport = viewport.zoomedTo(0.1003 * state.range(0) / dmd.lattice.columnPitchUm, {640, 400});
    const ArrayStyle style{.finish = MirrorFinish::Tilted, .borderMirrors = dmd.borderMirrors};
    QImage frame(previewFrame, QImage::Format_RGB32);
    int shown = 0;
    measureRatio(
        state, 1.0,
        [&] {
            MirrorContent content{.picture = picture.image(), .color = qRgb(48, 255, 96)};
            if (!fullColor)
                content.planes = PlaneRange{++shown % 4 * 6, 6};
            renderFrame(frame, content, dmd.lattice, viewport, style);
        },
        [&] {
            benchmark::DoNotOptimize(
                picture.image().scaled(previewFrame, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
        });
}

void previewZooms(benchmark::internal::Benchmark* benchmark)
{
    benchmark->ArgName("pitch_tenths_px")->Iterations(40);
    for (const int tenths : {0, 10, 15, 20, 29, 39, 41, 80, 600})
        benchmark->Arg(tenths);
}

BENCHMARK_CAPTURE(renderPreviewFrame, dlp4500_pattern, "dlp4500", false)->Apply(previewZooms);
BENCHMARK_CAPTURE(renderPreviewFrame, dlp4500_color, "dlp4500", true)->Apply(previewZooms);
BENCHMARK_CAPTURE(renderPreviewFrame, dlp4710_pattern, "dlp4710", false)->Apply(previewZooms);
BENCHMARK_CAPTURE(renderPreviewFrame, dlp4710_color, "dlp4710", true)->Apply(previewZooms);

} // namespace
} // namespace mb::bench
