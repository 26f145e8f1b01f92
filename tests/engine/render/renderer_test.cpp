#include "engine/chipset/dmd.h"
#include "engine/render/array_image.h"
#include "engine/render/duty_colors.h"
#include "tests/support/test_support.h"

#include <QRandomGenerator>

#include <algorithm>

namespace mb {
namespace {

QImage mirrorPicture(QSize size, const std::function<QRgb(int, int)>& colorAt)
{
    QImage image(size, QImage::Format_RGB32);
    for (int row = 0; row < size.height(); ++row) {
        auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(row));
        for (int column = 0; column < size.width(); ++column)
            pixels[column] = 0xFF000000 | colorAt(column, row);
    }
    return image;
}

QImage randomMirrorPicture(QSize size)
{
    QRandomGenerator random(7);
    return mirrorPicture(size, [&](int, int) { return random.generate(); });
}

int channelDistance(QRgb a, QRgb b)
{
    return std::max(
        {std::abs(qRed(a) - qRed(b)), std::abs(qGreen(a) - qGreen(b)), std::abs(qBlue(a) - qBlue(b))});
}

QRect brightBounds(const QImage& image)
{
    QRect bounds;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x)
            bounds |= qGreen(image.pixel(x, y)) > 127 ? QRect(x, y, 1, 1) : QRect();
    }
    return bounds;
}

void addLatticeKinds()
{
    QTest::addColumn<Lattice>("lattice");
    QTest::newRow("diamond, odd rows left") << Lattice{MirrorLayout::Diamond, 37, 50, 10.8};
    QTest::newRow("diamond, odd rows right")
        << Lattice{MirrorLayout::Diamond, 37, 50, 10.8, RowOffset::TowardsLastColumn};
    QTest::newRow("orthogonal") << Lattice{MirrorLayout::Orthogonal, 37, 25, 5.4};
}

} // namespace

class RendererTest : public QObject {
    Q_OBJECT

private slots:
    void theDlp4500HasItsDatasheetProportions()
    {
        const Lattice lattice = findDmd("dlp4500").lattice;
        QCOMPARE(lattice.sizeUm(), QSizeF(9855, 6161.4));
        QCOMPARE(areaOfMirrorsUm(lattice, QRect({}, lattice.mirrors())).size(), QSizeF(9855, 6161.4));
        QCOMPARE(arrayImageSize(lattice, 1825), QSize(1825, 1141));
    }

    void aNativeSquareIsTwiceAsWideAsHigh()
    {
        const Lattice lattice = findDmd("dlp4500").lattice;
        const QImage block = mirrorPicture(lattice.mirrors(), [](int column, int row) {
            return QRect(200, 300, 100, 100).contains(column, row) ? RGB_MASK : 0;
        });
        // At this width a pixel is 10.8 µm.
        const QRect seen = brightBounds(renderArray(block, lattice, 912));
        QVERIFY(std::abs(seen.width() - 100) <= 1 && std::abs(seen.height() - 50) <= 1);
        QVERIFY(std::abs(seen.left() - 200) <= 1 && std::abs(seen.top() - 150) <= 1);
    }

    void closeUpEveryPixelShowsTheMirrorBeneathIt_data() { addLatticeKinds(); }

    void closeUpEveryPixelShowsTheMirrorBeneathIt()
    {
        QFETCH(Lattice, lattice);
        const QImage picture = randomMirrorPicture(lattice.mirrors());
        const Viewport viewport{{-13.1, -7.7}, 17.3 / lattice.columnPitchUm};
        for (const MirrorContent& content :
             {MirrorContent{.picture = picture, .flippedLeftRight = true},
              MirrorContent{picture, PlaneRange{6, 6}, qRgb(40, 250, 90), true, false, true}}) {
            const ArrayStyle style{.borderMirrors = 10};
            const QImage frame = Framing{lattice, viewport, {333, 211}, style}.render(content);
            int compared = 0;
            for (int index = 0; index < frame.width() * frame.height(); ++index) {
                const QPoint pixel(index % frame.width(), index / frame.width());
                const auto under = [&](int x, int y) {
                    return lattice.mirrorAt(viewport.toUm(pixel + QPointF(0.5 + x, 0.5 + y)));
                };
                const QPoint mirror = under(0, 0);
                if (under(-1, 0) != mirror || under(1, 0) != mirror || under(0, -1) != mirror ||
                    under(0, 1) != mirror)
                    continue;
                const QRgb expected = lattice.contains(mirror) ? content.colorAt(mirror) : style.borderColor;
                QVERIFY(channelDistance(frame.pixel(pixel), expected) <= 3);
                ++compared;
            }
            QVERIFY(compared > 40000);
        }
    }

    void fromAfarAMirrorKeepsItsPlaceAndItsLight_data() { addLatticeKinds(); }

    void fromAfarAMirrorKeepsItsPlaceAndItsLight()
    {
        QFETCH(Lattice, lattice);
        for (const double pitchPx : {1.3, 2.0, 2.9, 3.9, 4.1}) {
            for (const QPoint mirror : {QPoint(20, 11), QPoint(9, 14)}) {
                const QImage picture = mirrorPicture(lattice.mirrors(), [&](int column, int row) {
                    return QPoint(lattice.columns - 1 - column, row) == mirror ? RGB_MASK : 0;
                });
                const Viewport viewport{{11.3, 6.1}, pitchPx / lattice.columnPitchUm};
                const QImage frame = Framing{lattice, viewport, {130, 100}, {}}.render(
                    {.picture = picture, .flippedLeftRight = true});
                double light = 0;
                QPointF centre;
                for (int index = 0; index < 130 * 100; ++index) {
                    const double level = qRed(frame.pixel(index % 130, index / 130)) / 255.0;
                    light += level;
                    centre += level * (QPoint(index % 130, index / 130) + QPointF(0.5, 0.5));
                }
                const double areaPx = pitchPx * pitchPx / (lattice.isDiamond() ? 2 : 1);
                QVERIFY2(std::abs(light / areaPx - 1) < 0.08, qPrintable(QString::number(light / areaPx)));
                QVERIFY((centre / light - viewport.toPixels(lattice.centreUm(mirror))).manhattanLength() <
                        0.2);
            }
        }
    }

    void theFinestStripesGiveEvenGrey_data()
    {
        QTest::addColumn<QString>("dmd");
        QTest::addColumn<int>("width");
        for (const int width : {300, 430, 457, 520, 700, 890, 912})
            QTest::addRow("dlp4500 at %d", width) << "dlp4500" << width;
        for (const int width : {470, 955, 1280, 1900})
            QTest::addRow("dlp4710 at %d", width) << "dlp4710" << width;
    }

    void theFinestStripesGiveEvenGrey()
    {
        QFETCH(QString, dmd);
        QFETCH(int, width);
        const Lattice lattice = findDmd(dmd).lattice;
        const QImage stripes = mirrorPicture(lattice.mirrors(), [](int column, int row) {
            return qRgb(column % 2 * 255, row % 2 * 255, 255);
        });
        const QImage frame = renderArray(stripes, lattice, width);
        int worst = 0;
        for (int step = 4; step < frame.height() - 4; ++step)
            worst = std::max(worst, channelDistance(frame.pixel(step, step), qRgb(128, 128, 255)));
        // Picking the nearest mirror would swing by 127.
        QVERIFY2(worst <= 16, qPrintable(QString::number(worst)));
    }

    /// In the narrowest picture a pixel sums hundreds of mirrors, each rounded down.
    void aSolidFieldIsFullToTheEdges()
    {
        for (const Dmd& dmd : allDmds()) {
            for (const int width : {16, 333}) {
                const QImage frame =
                    renderArray({.planes = PlaneRange(), .inverted = true}, dmd.lattice, width);
                for (const QPoint pixel : {QPoint(), frame.rect().center(), frame.rect().bottomRight()})
                    QVERIFY(channelDistance(frame.pixel(pixel), RGB_MASK) <= (width < 100 ? 3 : 0));
            }
        }
    }

    void largeMirrorsHaveGapsAndLeanByState()
    {
        const Lattice lattice{MirrorLayout::Orthogonal, 2, 2, 10};
        const QImage picture =
            mirrorPicture({2, 2}, [](int column, int) { return column == 0 ? RGB_MASK : 0; });
        const QImage frame = renderArray({.picture = picture}, lattice, 200, MirrorFinish::Tilted);
        const auto level = [&](int x, int y) { return qGreen(frame.pixel(x, y)); };
        QCOMPARE(level(80, 100), 0);
        QVERIFY(level(10, 25) + 40 < level(90, 25));
        QVERIFY(level(110, 25) > level(190, 25) + 20);
        QVERIFY(level(10, 25) > 2 * level(110, 25));
    }

    void anyViewOfAnyArrayPaintsEveryPixel()
    {
        QRandomGenerator random(3);
        for (int trial = 0; trial < 300; ++trial) {
            const Lattice lattice{static_cast<MirrorLayout>(trial % 2), random.bounded(1, 90),
                                  random.bounded(1, 90), 10};
            const Viewport viewport{{random.bounded(900.0) - 200, random.bounded(600.0) - 200},
                                    0.002 * std::pow(50000, random.generateDouble())};
            QImage frame(random.bounded(1, 120), random.bounded(1, 120), QImage::Format_RGB32);
            std::fill_n(frame.bits(), frame.sizeInBytes(), 0);
            renderFrame(
                frame,
                {.picture = randomMirrorPicture(lattice.mirrors()), .flippedLeftRight = trial % 3 == 0},
                lattice, viewport, {MirrorFinish::Tilted, 10});
            const auto* pixels = reinterpret_cast<const QRgb*>(frame.constBits());
            QVERIFY(std::all_of(pixels, pixels + frame.sizeInBytes() / 4,
                                [](QRgb pixel) { return qAlpha(pixel) == 255; }));
        }
    }

    void sizesPastTheLimitsAreRefused()
    {
        const Lattice lattice = findDmd("dlp4500").lattice;
        MB_CONTAINS(test::errorOf([&] { renderArray(QImage(), lattice, 16385); }), "16384");
        MB_CONTAINS(test::errorOf([&] { Framing::ofArea(lattice, {0, 0, 11, 11}, 4000); }), "limit is 1000");
        MB_CONTAINS(test::errorOf([&] { Framing::ofArea(lattice, {0, 0, 50, 6000}, 1000); }), "pixels high");
    }

    void theHeatMapRunsFromBlueToOrange()
    {
        QImage duties(2, 1, QImage::Format_Grayscale16);
        duties.fill(Qt::black);
        duties.setPixelColor(1, 0, Qt::white);
        const QImage map = dutyHeatMap(duties);
        QVERIFY(qBlue(map.pixel(0, 0)) > 2 * qRed(map.pixel(0, 0)));
        QVERIFY(qRed(map.pixel(1, 0)) > 2 * qBlue(map.pixel(1, 0)));
    }
};

MB_TEST(RendererTest)

} // namespace mb

#include "renderer_test.moc"
