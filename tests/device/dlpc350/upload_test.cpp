#include "device/dlpc350/upload/upload_check.h"
#include "engine/flash/image_builder.h"
#include "engine/project/examples.h"
#include "tests/device/dlpc350/emulated_board.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

namespace mb::dlpc350 {

class UploadTest : public QObject {
    Q_OBJECT

    test::Scratch m_scratch;
    QByteArray m_old;
    QByteArray m_new;

    FlashOutcome write(EmulatedBoard& board, const QByteArray& image)
    {
        return board.device->writeFlash(m_scratch.write("image.bin", image), {{Risk::FlashErase}}, {});
    }

    [[nodiscard]] bool holds(const EmulatedBoard& board, const QByteArray& image) const
    {
        return board.emulator->flashBytes().leftJustified(image.size(), '\xFF', true) ==
               m_old.first(0x20000) + image.mid(0x20000);
    }

private slots:
    void initTestCase()
    {
        MB_REQUIRE_SHARED();
        m_old = test::imageWithProgram();
        m_new = test::contentsOf(test::sharedPath("samples/flash/data-only-4.1.0-calibration.bin"));
        std::fill_n(m_new.begin(), 0x20000, '\x42');
    }

    void nothingIsErasedUnasked()
    {
        EmulatedBoard board(m_old);
        QVERIFY_THROWS_EXCEPTION(ConsentNeeded,
                                 board.device->writeFlash(m_scratch.write("image.bin", m_new), {}, {}));
        MB_CONTAINS(test::errorOf([&] { write(board, m_new.first(2'000'000)); }), "icture 2");
        QCOMPARE(board.log->text(), "");
    }

    void hardwareRefusesWhatCannotStart()
    {
        QByteArray blank = m_old;
        const FlashRegion program = readFlashTable(blank, {}).application;
        std::fill_n(blank.begin() + program.offset, program.bytes, '\xFF');
        for (const QByteArray& image : {generatedBase().bytes(), m_new, blank}) {
            QVERIFY_THROWS_EXCEPTION(RuleError, checkForUpload(image, "i.bin", true));
            QVERIFY(checkForUpload(image, "i.bin", false).image);
        }
        QVERIFY(checkForUpload(m_old, "i.bin", true).image);
    }

    void oneSettingRewritesOneSector()
    {
        EmulatedBoard board(m_old);
        QCOMPARE(write(board, m_new).json["sectors_written"], 16);
        QVERIFY(holds(board, m_new));
        ImageDraft draft = draftOf(FlashImage::parse(m_new, {}));
        draft.startup.settings.longAxisFlip = true;
        QByteArray changed = buildImage(draft).image.bytes();
        QCOMPARE(write(board, changed).json["sectors_written"], 1);

        // The byte sum stays the same.
        std::swap(changed[0x50000], changed[0x50002]);
        QCOMPARE(write(board, changed).json["sectors_written"], 1);
        QVERIFY(holds(board, changed));
        QCOMPARE(write(board, changed).json["sectors_written"], 0);
    }

    void aWrongChecksumStaysInTheBootloader()
    {
        EmulatedBoard board(m_old);
        board.emulator->setFaults({.wrongChecksum = true});
        MB_CONTAINS(test::errorOf([&] { write(board, m_new); }), "write the same image again");
        QVERIFY(board.emulator->isInBootloader());
        QCOMPARE(board.device->status().summary, "in the bootloader");
    }

    void everyCutCanBeRecoveredFrom()
    {
        // 504 bytes of data take eight reports.
        const int reports = int(m_new.size() - 0x20000) / 504 * 8;
        QRandomGenerator random(5);
        for (int cut = 0; cut < 100; ++cut) {
            EmulatedBoard board(m_old);
            board.emulator->setFaults({.unplugAfterReports = cut < 20 ? cut : random.bounded(reports)});
            QVERIFY_THROWS_EXCEPTION(DeviceError, write(board, m_new));
            QVERIFY(board.emulator->flashBytes().startsWith(m_old.first(0x20000)));
            if (cut % 2 == 0)
                board.emulator->powerCycle();
            // Half an application must never start.
            QVERIFY(board.emulator->isInBootloader() || holds(board, m_old));
            board.reconnect();
            write(board, m_new);
            QVERIFY(holds(board, m_new) && !board.emulator->isInBootloader());
        }
    }
};

MB_TEST(UploadTest)

} // namespace mb::dlpc350

#include "upload_test.moc"
