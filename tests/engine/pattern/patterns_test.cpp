#include "engine/pattern/bit_planes.h"
#include "engine/pattern/generator.h"
#include "engine/pattern/image_file.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

namespace mb {

class PatternsTest : public QObject {
    Q_OBJECT

    const Lattice m_lattice = findDmd("dlp4500").lattice;

    [[nodiscard]] QSizeF litSizeUm(const QImage& picture) const
    {
        QRectF lit;
        for (int row = 0; row < picture.height(); row += 3) {
            for (int column = 0; column < picture.width(); column += 2) {
                if (qGray(picture.pixel(column, row)) > 127)
                    lit |= QRectF(m_lattice.centreUm({column, row}), QSizeF(1, 1));
            }
        }
        return lit.size();
    }

private slots:
    /// Section 5.2 of the protocol reference.
    void planesFollowTheControllersTable()
    {
        const std::array<QString, 8> expected{"",
                                              "",
                                              "G0–G2 G3–G5 G6–R0 R1–R3 R4–R6 R7–B1 B2–B4 B5–B7",
                                              "G0–G3 G4–G7 R0–R3 R4–R7 B0–B3 B4–B7",
                                              "G1–G5 G7–R3 R5–B1 B3–B7",
                                              "G0–G5 G6–R3 R4–B1 B2–B7",
                                              "G1–G7 R1–R7 B1–B7",
                                              "G0–G7 R0–R7 B0–B7"};
        for (int depth = 3; depth <= 8; ++depth) {
            QStringList names;
            for (int number = 0; number < patternsInPicture(depth); ++number)
                names << planeRangeName(firstPlane(number, depth), depth);
            QCOMPARE(names.join(u' '), expected.at(depth - 1));
        }
        QCOMPARE(planeBits(qRgb(0x11, 0x22, 0x33)), 0x331122U);
    }

    void packingThenUnpackingIsLossless()
    {
        const QSize size(61, 17);
        for (int depth = 1; depth <= 8; ++depth) {
            QImage picture = test::solidPicture(0xFF000000, size);
            for (int number = 0; number < patternsInPicture(depth); ++number)
                packLevels(picture, test::seededLevels(number, size), firstPlane(number, depth), depth);
            for (int number = 0; number < patternsInPicture(depth); ++number) {
                const QImage given = test::seededLevels(number, size);
                const QImage back = unpackLevels(picture, firstPlane(number, depth), depth);
                for (int index = 0; index < size.width() * size.height(); ++index) {
                    const QPoint pixel(index % size.width(), index / size.width());
                    QCOMPARE(qRound(qGray(back.pixel(pixel)) * highestValue(depth) / 255.0),
                             qGray(given.pixel(pixel)) >> (8 - depth));
                }
            }
        }
    }

    void grayCodeNumbersTheStripesAtTheMirrorCentres()
    {
        std::vector<QImage> planes;
        for (int bit = 0; bit < 6; ++bit)
            planes.push_back(generatePattern({"gray", {{"bits", 6}}}, bit, m_lattice));
        for (const int row : {0, 1}) {
            for (int column = 0; column < 912; ++column) {
                int stripe = 0;
                for (const QImage& plane : planes)
                    stripe = stripe << 1 | ((stripe & 1) ^ (qGray(plane.pixel(column, row)) / 255));
                QCOMPARE(stripe, int((column + 1 - 0.5 * row) / 912.5 * 64));
            }
        }
    }

    void everyGeneratorMakesNativePatterns()
    {
        for (const Generator& generator : allGenerators()) {
            const QImage last =
                generatePattern({generator.kind}, generatedCount({generator.kind}) - 1, m_lattice);
            QCOMPARE(last.size(), test::dlp4500Mirrors);
            QVERIFY2(last != test::solidPicture(last.pixel(0, 0)).convertToFormat(last.format()),
                     qPrintable(generator.kind));
        }
        MB_CONTAINS(test::errorOf([] { completeParameters({"gray", {{"bits", 99}}}); }), "12");
    }

    void everyFileFormatKeepsTheLevels()
    {
        const test::Scratch scratch;
        const QImage levels = test::seededLevels(1);
        for (const auto format : {QImage::Format_Grayscale8, QImage::Format_Grayscale16,
                                  QImage::Format_ARGB32, QImage::Format_Indexed8}) {
            for (const QString ending : {"png", "bmp", "tif", "pgm"}) {
                const QString path = scratch.path("levels." + ending);
                QVERIFY(levels.convertToFormat(format).save(path));
                QVERIFY2(greyLevels(fitToLattice(readImageFile(path), m_lattice, Fit::Native, path)) ==
                             levels,
                         qPrintable(ending + QString::number(format)));
            }
        }
    }

    void correctingTheShapeKeepsASquareSquare()
    {
        const QImage square = test::solidPicture(0xFFFFFFFF, {300, 300});
        const QSizeF corrected = litSizeUm(fitToLattice(square, m_lattice, Fit::CorrectShape, {}));
        const QSizeF padded = litSizeUm(fitToLattice(square, m_lattice, Fit::PadOrCrop, {}));
        QVERIFY(std::abs(corrected.width() / corrected.height() - 1) < 0.02);
        QVERIFY(std::abs(padded.width() / padded.height() - 2) < 0.04);
        MB_CONTAINS(test::errorOf([&] { fitToLattice(square, m_lattice, Fit::Native, "s.png"); }),
                    "300 × 300");
    }

    void aHugePictureIsRefusedFromItsHeader()
    {
        const test::Scratch scratch;
        const QString path = scratch.write("huge.pgm", "P5\n30000 30000\n255\n");
        MB_CONTAINS(test::errorOf([&] { readImageFile(path); }), "30000");
    }
};

MB_TEST(PatternsTest)

} // namespace mb

#include "patterns_test.moc"
