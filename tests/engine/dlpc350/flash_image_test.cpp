#include "engine/core/bytes.h"
#include "engine/dlpc350/compiler.h"
#include "engine/dlpc350/flash/flash_use.h"
#include "engine/dlpc350/flash/image_builder.h"
#include "engine/dlpc350/flash/image_diff.h"
#include "engine/dlpc350/flash/ini_file.h"
#include "engine/workflow/examples.h"
#include "engine/workflow/setup_file.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

#include "engine/workflow/assessment.h"
#include <QCryptographicHash>
#include <QDir>
#include <QJsonDocument>

namespace mb::dlpc350 {

class FlashImageTest : public QObject {
    Q_OBJECT

    static QJsonObject expectedImages()
    {
        return QJsonDocument::fromJson(
                   test::contentsOf(test::sharedPath("samples/flash/expected.json")))["images"]
            .toObject();
    }

    static FlashImage sample(const QString& name = "data-only-4.1.0-calibration.bin")
    {
        return FlashImage::load(test::sharedPath("samples/flash/" + name));
    }

    static std::map<QString, QList<qulonglong>> iniNumbers(const QString& text)
    {
        std::map<QString, QList<qulonglong>> tokens;
        for (const QString& line : text.split(u'\n')) {
            QStringList words = line.section("//", 0, 0).section(u';', 0, 0).simplified().split(u' ');
            const QString name = words.takeFirst();
            for (const QString& word : std::as_const(words))
                tokens[name] << word.toULongLong(nullptr, 0);
        }
        return tokens;
    }

private slots:
    void samplesGiveTheirPicturesAndSettings()
    {
        MB_REQUIRE_SHARED();
        for (const QString& name : expectedImages().keys()) {
            const QJsonValue expected = expectedImages()[name];
            const FlashImage image = sample(name);
            QCOMPARE(image.tag(), expected["tag"].toString());
            QCOMPARE(nameOf(configLayoutNames, image.layout()), expected["config_layout"].toString());
            QCOMPARE(image.firmware(), Firmware::Filler);
            QCOMPARE(std::ssize(image.storedPictures()), expected["pictures"].toArray().size());
            for (int index = 0; const StoredPicture& stored : image.storedPictures()) {
                const QImage rgb = stored.picture.image().convertToFormat(QImage::Format_RGB888);
                const QByteArray hash = QCryptographicHash::hash(
                    QByteArrayView(rgb.constBits(), rgb.sizeInBytes()), QCryptographicHash::Sha256);
                QCOMPARE(hash.toHex(), expected["pictures"][index++]["rgb_sha256"].toString().toLatin1());
                QVERIFY(encodePicture(stored.picture.image()).data ==
                        image.bytes().mid(stored.offset + 32, stored.storedBytes));
            }
            for (const QString& token : expected["config"].toObject().keys()) {
                const QJsonValue value = expected["config"][token];
                QVERIFY2(image.tokenValues().contains(token), qPrintable(token));
                QCOMPARE(image.tokenValues().at(token).front(),
                         (value.isArray() ? value[0] : value).toInteger());
            }
            QVERIFY(buildImage(draftOf(image)).image.bytes() == image.bytes());
        }
    }

    void oneSettingChangesOneByte()
    {
        MB_REQUIRE_SHARED();
        for (const QString& name : expectedImages().keys()) {
            ImageDraft draft = draftOf(sample(name));
            draft.startup.settings.leds.levels.red = 10;
            const FlashImage built = buildImage(draft).image;
            QByteArray changed;
            for (qsizetype offset = 0; offset < built.bytes().size(); ++offset) {
                if (built.bytes()[offset] != draft.base.bytes()[offset])
                    changed += built.bytes()[offset];
            }
            QCOMPARE(changed, QByteArray(1, char(255 - 10)));
            QCOMPARE(compareImages(draft.base, built).settings.at(0).token, "DEFAULT.LEDCURRENT_RED");
        }
    }

    void movingAPictureKeepsWhatStartsUp()
    {
        MB_REQUIRE_SHARED();
        ImageDraft draft = draftOf(sample());
        movePicture(draft, 1, 3);
        removePictures(draft, {0});
        const Program startup = buildImage(draft).image.startupProgram();
        QCOMPARE(startup.imageTable, std::vector{2});
        QVERIFY(startup.pictures.at(2).image() == draft.base.storedPictures().at(1).picture.image());
    }

    void aCutImageGivesUpItsIntactPictures()
    {
        MB_REQUIRE_SHARED();
        const FlashImage cut = FlashImage::parse(sample().bytes().first(2'000'000), "cut.bin");
        MB_CONTAINS(cut.storedPictures().at(2).damage, "icture 2");
        QVERIFY(cut.storedPictures().at(1).picture.image() ==
                sample().storedPictures().at(1).picture.image());
        MB_CONTAINS(test::errorOf([&] { FlashImage::parse(sample().bytes().first(200'000), "cut.bin"); }),
                    "cut.bin");
        MB_CONTAINS(test::errorOf([] { FlashImage::parse(QByteArray(300'000, 'x'), "foreign.bin"); }),
                    "foreign.bin");
    }

    void untidyImagesOpenWithAFinding()
    {
        MB_REQUIRE_SHARED();
        const FlashImage trailing = FlashImage::parse(sample().bytes() + "junk at the end", {});
        QVERIFY(test::codesOf(trailing.findings()).contains("flash.trailing-bytes"));
        QVERIFY(buildImage(draftOf(trailing)).image.bytes() == trailing.bytes());

        QByteArray bytes = sample().bytes();
        const FlashRegion block = sample().table().configuration;
        std::fill_n(bytes.begin() + block.end() - 2000, 2000, '\x5A');
        bytes[block.offset + 3] = 9;
        ImageDraft unknown = draftOf(FlashImage::parse(bytes, {}));
        QCOMPARE(unknown.base.layout(), ConfigLayout::Unknown);
        unknown.startup.settings.leds.levels.red = 1;
        MB_CONTAINS(test::errorOf([&] { buildImage(unknown); }), "layout");
    }

    void anExportStartsUpAsTheProject()
    {
        const Project project = findExample("3d-scanning").project();
        const BuiltImage built = buildProjectImage(project);
        QCOMPARE(built.image.firmware(), Firmware::Generated);
        QVERIFY(built.image.bytes() == buildProjectImage(project).image.bytes());
        const Program designed = compileTables(project).program;
        const Program stored = FlashImage::parse(built.image.bytes(), {}).startupProgram();
        QVERIFY(stored.entries == designed.entries);
        QVERIFY(stored.pictures.at(0).image() == designed.pictures.at(0).image());
    }

    void anOverfullImageSaysByHowMuch()
    {
        ImageDraft draft = draftOf(generatedBase());
        draft.pictures.assign(11, {Picture::fromImage(test::solidPicture(0xFF000000)), Compression::None});
        MB_CONTAINS(test::findingOf(measureFlashUse(draft).findings, "flash.too-large").message,
                    "2.09 MiB) too long");
        draft.pictures.assign(258, {draft.pictures[0].picture});
        MB_CONTAINS(test::findingOf(measureFlashUse(draft).findings, "flash.too-many-pictures").message,
                    "256");
    }

    void iniSamplesKeepEveryValue()
    {
        MB_REQUIRE_SHARED();
        for (const QFileInfo& file : QDir(test::sharedPath("samples/ini")).entryInfoList({"*.ini"})) {
            const test::Scratch scratch;
            saveSetup(openSetup(file.filePath()).project, scratch.path("out.ini"));
            auto written = iniNumbers(test::contentsOf(scratch.path("out.ini")));
            for (const auto& [token, values] : iniNumbers(test::contentsOf(file.filePath())))
                QVERIFY2(written[token] == values, qPrintable(file.fileName() + u' ' + token));
        }
    }

    void iniMistakesNameTheirLine()
    {
        const auto read = [](const QString& text) { return parseIni(text, "s.ini", stockProgram()); };
        QCOMPARE(read("default.ledcurrent_red 0xFF;").program.settings.leds.levels,
                 (PerLed<int>{0, 135, 130}));
        for (const char* line : {"DEFAULT.LEDCURRENT_RED;", "DEFAULT.LEDCURRENT_RED 256;",
                                 "DEFAULT.LEDCURRENT_RED 1 2;", "DEFAULT.LEDCURRENT_RED=1"})
            MB_CONTAINS(test::errorOf([&] { read(QString("DEFAULT.DISPMODE 1;\n") + line); }), "line 2");
    }
};

MB_TEST(FlashImageTest)

} // namespace mb::dlpc350

#include "flash_image_test.moc"
