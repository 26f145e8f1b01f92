#include "device/dlpc350/upload/uploader.h"
#include "engine/core/bytes.h"
#include "engine/core/files.h"
#include "engine/dlpc350/flash/image_builder.h"
#include "engine/workflow/examples.h"
#include "tests/device/dlpc350/emulated_board.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

namespace mb::dlpc350 {

class UploadTest : public QObject {
    Q_OBJECT

    static constexpr FlashId evaluationModuleId{0x20, 0x227E};

    test::Scratch m_scratch;
    const QByteArray m_old = test::imageWithProgram(3);
    const QByteArray m_new = test::imageWithProgram(8, 2);

    FlashOutcome write(const EmulatedBoard& board, const QByteArray& image, const Progress& progress = {})
    {
        return board.device->writeFlash(m_scratch.write("image.bin", image), {{Risk::FlashErase}}, progress);
    }

    static bool holds(const EmulatedBoard& board, const QByteArray& image)
    {
        return board.emulator->flashBytes().leftJustified(image.size(), '\xFF', true).mid(bootloaderBytes) ==
               image.mid(bootloaderBytes);
    }

    static bool keepsItsBootloader(const EmulatedBoard& board)
    {
        return board.emulator->flashBytes().leftJustified(bootloaderBytes, '\xFF', true) ==
               board.options.image.first(bootloaderBytes);
    }

    /// The bootloader's own test, from the bytes.
    static bool hasSignature(const EmulatedBoard& board)
    {
        return board.emulator->flashBytes().mid(bootloaderBytes, 4) == QByteArray::fromHex("67452301");
    }

    static QByteArray withSize(const QByteArray& image, qsizetype bytes)
    {
        return image + test::seededBytes(static_cast<quint32>(bytes), bytes - image.size());
    }

    /// Any size and any erase blocks, whatever its ids say.
    static FlashPart randomChip(QRandomGenerator& random)
    {
        const FlashId id = builtInFlashParts()[random.bounded(int(builtInFlashParts().size()))].id;
        const qint64 sizeKib = 2048 << random.bounded(5);
        const qint64 blockKib = random.bounded(6) == 0 ? 256 << random.bounded(3) : 16 << random.bounded(4);
        if (random.bounded(3) == 0)
            return chipOf(id, {{blockKib / 8, 8}, {sizeKib / blockKib - 1, blockKib}});
        return chipOf(id, {{sizeKib / blockKib, blockKib}});
    }

    QByteArray randomOldContents(QRandomGenerator& random) const
    {
        switch (random.bounded(4)) {
        case 0:
            return m_old.first(bootloaderBytes);
        case 1:
            return m_old.first(bootloaderBytes) + test::seededBytes(random.generate(), 5 * mebibyte);
        case 2:
            return m_old.first(bootloaderBytes) + QByteArray(5 * mebibyte, '\0');
        default:
            return m_old;
        }
    }

private slots:
    void nothingIsErasedUnasked()
    {
        const EmulatedBoard board({m_old});
        QVERIFY_THROWS_EXCEPTION(ConsentNeeded,
                                 board.device->writeFlash(m_scratch.write("image.bin", m_new), {}, {}));
        MB_CONTAINS(test::errorOf([&] { write(board, m_new.chopped(1000)); }), "icture 1");
        QCOMPARE(board.log->text(), "");
    }

    void hardwareRefusesWhatCannotStart()
    {
        QByteArray blank = m_old;
        const FlashRegion program = readFlashTable(blank, {}).application;
        std::fill_n(blank.begin() + program.offset, program.bytes, '\xFF');
        const EmulatedBoard board({.image = m_old, .asHardware = true});
        for (const QByteArray& image : {generatedBase().bytes(), blank})
            QVERIFY_THROWS_EXCEPTION(RuleError, write(board, image));
        QCOMPARE(board.emulator->restarts(), 0);
        write(board, m_new);
        QVERIFY(holds(board, m_new));
    }

    void theQuestionNamesTheCurrentsThatTheImageStartsWith()
    {
        ImageDraft draft = draftOf(FlashImage::parse(m_new, {}));
        draft.startup.settings.leds.levels.green = 255;
        const EmulatedBoard board({m_old});
        const QString path = m_scratch.write("bright.bin", buildImage(draft).image.bytes());
        MB_CONTAINS(test::errorOf([&] { board.device->writeFlash(path, {}, {}); }), "The green LED");
    }

    void aChangeRewritesItsSectorAndTheTable_data() { addBusRows(); }
    void aChangeRewritesItsSectorAndTheTable()
    {
        QFETCH(const bool, overI2c);
        const EmulatedBoard board({.image = m_old, .overI2c = overI2c});
        QCOMPARE(write(board, m_new).json["sectors_written"].toInt(), (m_new.size() - 1) / 0x20000);
        QVERIFY(holds(board, m_new) && keepsItsBootloader(board));
        ImageDraft draft = draftOf(FlashImage::parse(m_new, {}));
        draft.startup.settings.longAxisFlip = true;
        QByteArray changed = buildImage(draft).image.bytes();
        QCOMPARE(write(board, changed).json["sectors_written"], 2);

        // The byte sum stays the same.
        std::swap(changed[0xB0000], changed[0xB0002]);
        QCOMPARE(write(board, changed).json["sectors_written"], 2);
        QVERIFY(holds(board, changed) && !board.emulator->isInBootloader());
        QCOMPARE(write(board, changed).json["sectors_written"], 0);
    }

    void aChangeOfOneSettingSurvivesEveryCut()
    {
        ImageDraft draft = draftOf(FlashImage::parse(m_new, {}));
        draft.startup.settings.tag = "another";
        const QByteArray retagged = buildImage(draft).image.bytes();
        bool complete = false;
        for (int cut = 0; !complete; cut += cut < 200 ? 3 : 97) {
            const EmulatedBoard board({m_new});
            write(board, m_new);
            board.emulator->setFaults({.unplugAfterReports = cut});
            complete = test::errorOf([&] { write(board, retagged); }).isEmpty();
            QVERIFY2(!hasSignature(board) || holds(board, m_new) || holds(board, retagged),
                     QByteArray::number(cut));
        }
    }

    void aSmallChipIsFoundOutWhateverItHolds_data() { addBusRows(); }
    void aSmallChipIsFoundOutWhateverItHolds()
    {
        QFETCH(const bool, overI2c);
        for (const QByteArray& contents : {m_old, m_old.first(bootloaderBytes)}) {
            const EmulatedBoard board({contents, chipOf(evaluationModuleId, {{32, 128}}), overI2c});
            MB_CONTAINS(test::errorOf([&] { write(board, withSize(m_new, 5 * mebibyte)); }),
                        "repeats itself after 4 MiB");
            QCOMPARE(board.emulator->flashBytes(), contents);
        }
    }

    void theLongIdOrElseTheSizeTellsTwinsApart_data() { addBusRows(); }
    void theLongIdOrElseTheSizeTellsTwinsApart()
    {
        QFETCH(const bool, overI2c);
        for (const auto& [name, chip] :
             {std::pair{"S29GL128", chipOf({1, 0x227E, std::array{0x2221, 0x2201}}, {{128, 128}})},
              {"S29GL032A", chipOf({1, 0x227E, std::array{0x221A, 0x2200}}, {{8, 8}, {63, 64}})},
              {"MT28EW128", chipOf({0x89, 0x227E}, {{128, 128}})}}) {
            const EmulatedBoard board({m_old, chip, overI2c});
            QCOMPARE(write(board, m_new).json["part"], name);
            QVERIFY(holds(board, m_new));
        }
    }

    void wrongEraseBlocksCannotPassForVerified()
    {
        // Listed with blocks of 64 KiB, and then of 128 KiB.
        for (const FlashPart& chip :
             {chipOf({0x89, 0x8897}, {{32, 128}}), chipOf(evaluationModuleId, {{128, 32}})}) {
            const EmulatedBoard board({withSize(m_old, 3 * mebibyte), chip});
            write(board, m_new);
            QVERIFY(holds(board, m_new));
            QByteArray changed = m_new;
            changed[0x50000] = static_cast<char>(~changed[0x50000]);
            write(board, changed);
            QVERIFY(holds(board, changed) && keepsItsBootloader(board));
        }
    }

    void blocksThatTakeInTheBootloaderAreNeverErased()
    {
        for (const qint64 kib : {256, 512, 1024}) {
            const EmulatedBoard board({m_old, chipOf(evaluationModuleId, {{8192 / kib, kib}})});
            MB_CONTAINS(test::errorOf([&] { write(board, m_new); }), "more than 128 KiB");
            QVERIFY(keepsItsBootloader(board) && !hasSignature(board));
        }
    }

    void aRecordVouchesNeitherForBlocksNorForSettings()
    {
        const auto withLevels = [&](const PerLed<int>& levels) {
            ImageDraft draft = draftOf(FlashImage::parse(m_new, {}));
            draft.startup.settings.leds.levels = levels;
            return buildImage(draft).image.bytes();
        };
        const QByteArray image = withLevels({20, 200, 20});
        const auto uploadWithRecord = [&](const EmulatedBoard& board, const QByteArray& bytes,
                                          UploadRecord& record) {
            Commander host = board.otherHost();
            return test::errorOf([&] { uploadImage(host, bytes, record, [] {}, {}); });
        };
        UploadRecord record;
        QCOMPARE(uploadWithRecord(EmulatedBoard({m_old}), image, record), "");

        UploadRecord sameSums = record;
        const EmulatedBoard levelsSwapped({withLevels({200, 20, 20})});
        QCOMPARE(uploadWithRecord(levelsSwapped, image, sameSums), "");
        QVERIFY(holds(levelsSwapped, image));

        const EmulatedBoard largeBlocks({image, chipOf(evaluationModuleId, {{32, 256}})});
        MB_CONTAINS(uploadWithRecord(largeBlocks, withLevels({1, 2, 3}), record), "more than 128 KiB");
        QVERIFY(keepsItsBootloader(largeBlocks));
    }

    void aDamagedBootloaderIsNeverCalledIntact()
    {
        const EmulatedBoard board({m_old, chipOf(evaluationModuleId, {{1, 256}, {62, 128}})});
        const QString failure = test::errorOf([&] { write(board, m_new); });
        MB_CONTAINS(failure, "Do not switch off");
        QVERIFY(!failure.contains("intact"));
    }

    void everyLengthOfTheLastChunkArrives_data() { addBusRows(); }
    void everyLengthOfTheLastChunkArrives()
    {
        QFETCH(const bool, overI2c);
        const EmulatedBoard board({.image = m_old, .overI2c = overI2c});
        const qsizetype lastSector = (m_new.size() / 0x20000 + 1) * 0x20000;
        for (const qsizetype tail : {1, 2, 3, 55, 56, 57, 58, 59, 60, 504 + 57, 504 + 58}) {
            const QByteArray image = withSize(m_new, lastSector) + QByteArray(tail, '\x11');
            write(board, image);
            QVERIFY2(holds(board, image + "\xFF\xFF\xFF"), QByteArray::number(tail));
        }
    }

    void addressesAbove16MiBKeepTheirFourthByteOverI2c()
    {
        const EmulatedBoard board({.image = m_old, .overI2c = true});
        const QByteArray image = m_new.leftJustified(16 * mebibyte, '\xFF') + test::seededBytes(1, 5000);
        write(board, image);
        QVERIFY(holds(board, image) && keepsItsBootloader(board));
    }

    void aSlowEraseIsWaitedForAndCanBeCancelled()
    {
        const EmulatedBoard board({m_old});
        board.emulator->setFaults(parseFaults({"slow-erase=20000"}));
        int reportsOfOneErase = 0;
        const Progress impatient([&](qint64, qint64, const QString& detail) {
            return !detail.startsWith("Erasing sector 2 ") || ++reportsOfOneErase < 10;
        });
        MB_CONTAINS(test::errorOf([&] { write(board, m_new, impatient); }), "cancelled");
        QVERIFY(board.emulator->isInBootloader() && !hasSignature(board));
        write(board, m_new);
        QVERIFY(holds(board, m_new));
    }

    void aWrongChecksumStaysInTheBootloader()
    {
        const EmulatedBoard board({m_old});
        board.emulator->setFaults({.wrongChecksum = true});
        MB_CONTAINS(test::errorOf([&] { write(board, m_new); }), "write the same image again");
        QVERIFY(board.emulator->isInBootloader());
        QCOMPARE(board.device->status().summary, "in the bootloader");
    }

    void aRetryClearsAChunkThatWasCutOff()
    {
        EmulatedBoard board({m_old});
        board.otherHost().write(Code::EnterBootloader);
        board.otherHost().write(Code::FlashAddress, valuesOf("offset", 0x140000));
        board.breakOffMessage(QByteArray::fromHex("2500") + QByteArray(504, '\1'));
        board.reconnect();
        write(board, m_new);
        QVERIFY(holds(board, m_new));
    }

    void anUnknownPartErasesNothingUntilTheUserDescribesIt()
    {
        const EmulatedBoard board({m_old, chipOf({0xC2, 0x22A8}, {{64, 64}})});
        MB_CONTAINS(test::errorOf([&] { write(board, m_new); }), "00C2:22A8 is unknown");
        QVERIFY(board.emulator->flashBytes() == m_old && !board.emulator->isInBootloader());

        makeFolder(flashPartFolder());
        const auto tidy = qScopeGuard([] { QDir(flashPartFolder()).removeRecursively(); });
        writeFile(flashPartFolder() + "/mine.json", R"({"name": "Mine", "maker": "0xC2", "device": 8872,
            "algorithm": 0, "sectors": [{"count": 64, "kib": 64}]})");
        QCOMPARE(write(board, m_new).json["part"], "Mine");
        QVERIFY(holds(board, m_new));
    }

    void thePromisesHoldForAnyChipContentsImageAndCut()
    {
        int completed = 0;
        int refused = 0;
        for (quint32 seed = 0; seed < 200; ++seed) {
            const QByteArray label = "seed " + QByteArray::number(seed);
            QRandomGenerator random(seed);
            const FlashPart chip = randomChip(random);
            EmulatedBoard board({randomOldContents(random).left(chip.bytes()), chip, random.bounded(4) == 0});
            const QByteArray image =
                withSize(m_new, m_new.size() + random.bounded(random.bounded(4) == 0 ? 3 << 20 : 1 << 17));
            const auto startsOnlyWholeFirmware = [&] {
                return !hasSignature(board) || holds(board, board.options.image) || holds(board, image);
            };

            // 504 bytes take eight reports. The steps before the data get cuts of their own.
            const int reports = random.bounded(3) == 0 ? 300 : static_cast<int>(image.size() / 504 * 8);
            board.emulator->setFaults({.unplugAfterReports = random.bounded(reports)});
            const QString cut = test::errorOf([&] { write(board, image); });
            QVERIFY2(keepsItsBootloader(board) && startsOnlyWholeFirmware(), label);
            QVERIFY2(!cut.isEmpty() || holds(board, image), label);

            board.emulator->setFaults({});
            if (random.bounded(2) == 0)
                board.emulator->powerCycle();
            board.reconnect();
            const QString retry = test::errorOf([&] { write(board, image); });
            QVERIFY2(keepsItsBootloader(board) && startsOnlyWholeFirmware(), label);
            if (retry.isEmpty()) {
                QVERIFY2(holds(board, image) && !board.emulator->isInBootloader(), label);
                ++completed;
                continue;
            }
            const bool impossible =
                image.size() > chip.bytes() || chip.sectors.back().bytes > bootloaderBytes;
            QVERIFY2(impossible || retry.contains("holds only"), label + ": " + retry.toUtf8());
            ++refused;
        }
        QVERIFY(completed > 100 && refused > 10);
    }
};

MB_TEST(UploadTest)

} // namespace mb::dlpc350

#include "upload_test.moc"
