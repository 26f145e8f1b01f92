#include "tests/support/test_support.h"

#include <QImage>
#include <QImageReader>

namespace mb {

class RenderCommandTest : public QObject {
    Q_OBJECT

private:
    test::CliResult render(const QString& input, const QStringList& flags, const QString& output = "out.png")
    {
        return test::runCli(
            QStringList{"render", m_scratch.path(input), "--json", "-o", m_scratch.path(output)} + flags);
    }

    [[nodiscard]] QColor rendered(int x, int y) const
    {
        return QImage(m_scratch.path("out.png")).pixelColor(x, y);
    }

    void savePicture(const QString& name, const QRect& lit, QRgb color)
    {
        QImage image(912, 1140, QImage::Format_RGB32);
        image.fill(Qt::black);
        for (int row = lit.top(); row <= lit.bottom(); ++row)
            std::fill_n(reinterpret_cast<QRgb*>(image.scanLine(row)) + lit.left(), lit.width(), color);
        QVERIFY(image.save(m_scratch.path(name)));
    }

    test::Scratch m_scratch;

private slots:
    void initTestCase()
    {
        savePicture("corner.bmp", {0, 0, 456, 570}, qRgb(255, 255, 255));
        savePicture("packed.bmp", {0, 1, 912, 1}, qRgb(4, 0, 0));
        QVERIFY(!m_scratch
                     .write("two.csv", "file,bit_depth,leds,exposure_us,period_us,invert\n"
                                       "corner.bmp,1,r,3000,3000,no\ncorner.bmp,1,b,1000,1000,yes\n")
                     .isEmpty());
    }

    void aPictureFillsExactlyTheActiveArray()
    {
        const auto result = render("corner.bmp", {"--dmd", "dlp4500", "--width", "1000"});
        QVERIFY2(result.status == 0, qPrintable(result.error));
        QCOMPARE(QImage(m_scratch.path("out.png")).size(), QSize(1000, 625));
        QCOMPARE(rendered(0, 0), Qt::white);
        QCOMPARE(rendered(495, 308), Qt::white);
        QCOMPARE(rendered(504, 308), Qt::black);
        QCOMPARE(rendered(495, 317), Qt::black);
    }

    void planeRegionAndRowOffsetChooseTheMirrors()
    {
        // Four mirrors and a half across make 100 pixels a pitch. Row 1 is centred 100 pixels down.
        const QStringList flags{"--region", "0,0,4,4", "--width", "450", "--finish", "flat", "--plane"};
        QCOMPARE(render("packed.bmp", flags + QStringList{"r2"}).status, 0);
        QCOMPARE(rendered(50, 70), Qt::white);
        QCOMPARE(render("packed.bmp", flags + QStringList{"10", "--row-offset", "right"}).status, 0);
        QCOMPARE(rendered(50, 70), Qt::black);
        QCOMPARE(rendered(100, 70), Qt::white);
        QCOMPARE(render("packed.bmp", flags + QStringList{"R1", "--row-offset", "right"}).status, 0);
        QCOMPARE(rendered(100, 70), Qt::black);
    }

    void aSetupShowsAnEntryOrTheSum()
    {
        QCOMPARE(render("two.csv", {"--width", "100", "--entry", "2"}).json["entry"].toInt(), 2);
        QCOMPARE(rendered(10, 10), Qt::black);
        QCOMPARE(rendered(90, 50).blue(), 255);
        QCOMPARE(render("two.csv", {"--width", "100", "--view", "camera"}).status, 0);
        QCOMPARE(rendered(10, 10), QColor(255, 0, 0));
        QCOMPARE(rendered(90, 50), QColor(0, 0, 85));
    }

    void theLinkIsCounted()
    {
        // 0 becomes 16, which sets plane 4, and 255 becomes 235, which clears it.
        QCOMPARE(render("corner.bmp", {"--limited-range", "--plane", "G4"})
                     .json["wrong_mirrors_percent"]
                     .toDouble(),
                 100);
        // 235 also lacks bit 2, so the white quarter is wrong there.
        QCOMPARE(render("corner.bmp", {"--limited-range", "--plane", "G2"})
                     .json["wrong_mirrors_percent"]
                     .toDouble(),
                 25);
    }

    void aPassBecomesAGifOrFrames()
    {
        QCOMPARE(
            render("two.csv", {"--width", "64", "--frame-time", "400 ms"}, "a.gif").json["frames"].toInt(),
            2);
        QImageReader reader(m_scratch.path("a.gif"));
        QCOMPARE(qRed(reader.read().pixel(5, 5)), 255);
        QCOMPARE(reader.nextImageDelay(), 400);
        QCOMPARE(qRed(reader.read().pixel(5, 5)), 0);
        QCOMPARE(render("two.csv", {"--width", "64", "--frames"}, "slides").json["files"].toArray().size(),
                 2);
        QCOMPARE(QImage(m_scratch.path("slides/frame-0002.png")).width(), 64);
    }

    void badInputIsNamed_data()
    {
        QTest::addColumn<QString>("input");
        QTest::addColumn<QStringList>("flags");
        QTest::addColumn<QString>("cause");
        QTest::newRow("missing") << "none.png" << QStringList() << "none.png";
        QTest::newRow("other array") << "corner.bmp" << QStringList{"--dmd", "dlp4710"} << "1920";
        QTest::newRow("width") << "corner.bmp" << QStringList{"--width", "0"} << "--width";
        QTest::newRow("plane") << "corner.bmp" << QStringList{"--plane", "X9"} << "G0 to G7";
        QTest::newRow("region") << "corner.bmp" << QStringList{"--region", "900,0,20,20"} << "912 columns";
        QTest::newRow("entry") << "two.csv" << QStringList{"--entry", "3"} << "1 to 2";
        QTest::newRow("exposure") << "two.csv" << QStringList{"--exposure", "0"} << "--exposure";
        QTest::newRow("no link") << "two.csv" << QStringList{"--dither"} << "from flash";
    }

    void badInputIsNamed()
    {
        QFETCH(QString, input);
        QFETCH(QStringList, flags);
        QFETCH(QString, cause);
        const auto result = render(input, flags, "bad.png");
        QCOMPARE(result.status, 2);
        MB_CONTAINS(result.error, cause);
        QVERIFY(!QFile::exists(m_scratch.path("bad.png")));
    }
};

MB_TEST(RenderCommandTest)

} // namespace mb

#include "render_command_test.moc"
