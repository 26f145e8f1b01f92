#include "engine/dlpc350/flash/picture_codec.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

namespace mb::dlpc350 {

/// Expected values are from section 5 of the flash image reference.
class PictureCodecTest : public QObject {
    Q_OBJECT

    static QImage drawn(const std::function<QRgb(int, int)>& pixel, QSize size = test::dlp4500Mirrors)
    {
        QImage picture(size, QImage::Format_RGB32);
        for (int y = 0; y < size.height(); ++y) {
            for (int x = 0; x < size.width(); ++x)
                reinterpret_cast<QRgb*>(picture.scanLine(y))[x] = 0xFF000000 | pixel(x, y);
        }
        return picture;
    }

    /// The reference's four steps, as plainly as they can be written.
    static QByteArray plainRle(const QImage& picture)
    {
        QByteArray out;
        for (int y = 0; y < picture.height(); ++y) {
            QByteArray singles;
            const auto flush = [&] {
                if (singles.size() > 3)
                    out += '\0';
                if (!singles.isEmpty())
                    out += char(singles.size() / 3) + singles;
                singles.clear();
            };
            for (int x = 0, run = 0; x < picture.width(); x += run) {
                const QRgb pixel = picture.pixel(x, y);
                for (run = 1; run < 255 && x + run < picture.width() && picture.pixel(x + run, y) == pixel;)
                    ++run;
                const QByteArray bytes =
                    QByteArray(1, char(qBlue(pixel))) + char(qRed(pixel)) + char(qGreen(pixel));
                if (run > 1 || singles.size() == 3 * 255)
                    flush();
                if (run > 1)
                    out += char(run) + bytes;
                else
                    singles += bytes;
            }
            flush();
            out.append(2, '\0').append((4 - out.size() % 4) % 4, '\0');
        }
        out.append("\0\1", 2);
        return out.append((16 - out.size() % 16) % 16, '\0');
    }

private slots:
    void choosesAsTiDoes()
    {
        QRandomGenerator random(1);
        const std::vector<std::tuple<QImage, Compression, int>> cases{
            {drawn([](int x, int) { return x * 7; }), Compression::FourLine, 10'944},
            {drawn([](int, int y) { return y; }), Compression::Rle, 22'816},
            {drawn([](int x, int y) { return (x / 57 + y / 57) % 2 * 0xFFFFFF; }), Compression::Rle, 77'536},
            {drawn([&](int, int) { return random.generate(); }), Compression::None, 3'119'040}};
        for (const auto& [picture, compression, bytes] : cases) {
            const EncodedPicture encoded = encodePicture(picture);
            QCOMPARE(encoded.compression, compression);
            QCOMPARE(encoded.data.size(), bytes);
            QVERIFY(decodePicture(encoded.data, picture.size(), compression) == picture);
        }
    }

    void aPlainRowHasTheReferencesBytes()
    {
        QCOMPARE(encodePicture(test::solidPicture(0xFF112233), Compression::Rle).data.left(20).toHex(),
                 "ff331122ff331122ff3311229333112200000000");
    }

    void runsAroundEveryLimitMatchThePlainEncoder()
    {
        QRandomGenerator random(2);
        int left = 0;
        int singles = 0;
        QRgb color = 0;
        const QImage picture = drawn(
            [&](int, int) {
                constexpr std::array lengths{1, 2, 3, 254, 255, 256, 257, 510, 511};
                if (left == 0 && singles == 0)
                    (random.bounded(2) == 0 ? left : singles) = lengths.at(random.bounded(9)), ++color;
                if (left > 0)
                    return --left, color;
                return --singles, ++color;
            },
            {912, 300});
        const QByteArray encoded = encodePicture(picture, Compression::Rle).data;
        QVERIFY(encoded == plainRle(picture));
        QVERIFY(decodePicture(encoded, picture.size(), Compression::Rle) == picture);
    }

    void damageIsPlaced()
    {
        QByteArray data = encodePicture(drawn([](int, int y) { return y; })).data;
        QVERIFY(findDataFault(data.first(1000), test::dlp4500Mirrors, Compression::Rle));
        data[32] = '\xFF';
        // The second row takes bytes 20 to 39.
        QCOMPARE(
            findDataFault(data, test::dlp4500Mirrors, Compression::Rle).value_or(DataFault()).offset / 20, 1);
        QVERIFY(!test::errorOf([] {
                     encodePicture(drawn([](int, int y) { return y; }), Compression::FourLine);
                 }).isEmpty());
    }
};

MB_TEST(PictureCodecTest)

} // namespace mb::dlpc350

#include "picture_codec_test.moc"
