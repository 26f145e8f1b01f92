#include "device/dlpc350/upload/flash_part_files.h"
#include "engine/core/files.h"
#include "tests/support/test_support.h"

namespace mb::dlpc350 {

class FlashPartsTest : public QObject {
    Q_OBJECT

    test::Scratch m_scratch;

    FlashPartList listOf(const QByteArray& text)
    {
        return loadFlashParts(m_scratch.write("parts.txt", text));
    }

private slots:
    void aListInTheFormatOfTisToolsIsRead()
    {
        const QByteArray list =
            "My parts\n// maker, id, 1, 2\n\n"
            "\"Acme, Inc.\",\t0x00C2, \"A 1\", 0X22a8, 4, 1, 0x80000, 3, 0x0, 0x20000, 262144,\n";
        for (const QByteArray& text : {list, "\xEF\xBB\xBF" + QByteArray(list).replace("\n", "\r\n"),
                                       QByteArray(list).replace(", ", ";")}) {
            const FlashPartList read = listOf(text);
            QCOMPARE(read.problems, QStringList());
            QCOMPARE(read.parts.size(), 1);
            const FlashPart& part = read.parts.front();
            QCOMPARE(part.name + u' ' + part.id.text(), "A 1 00C2:22A8");
            QCOMPARE(part.algorithm, 1);
            QCOMPARE(part.sectors.size(), 3);
            QCOMPARE(part.sectors.back().bytes, 256 * kibibyte);
        }
    }

    void aFaultyLineIsNamedAndCostsOnlyItself()
    {
        for (const auto& [line, words] : {std::pair{"A, 1, B, 2, 4, 0, 0x80000, 3, 0, 0x20000", "counts 3"},
                                          {"A, 1, B, 2, 4, 0, 0x80000, 2, 0, 0x90000", "would have"},
                                          {"A, 1, B, 2, 4, 0, 0x80000, 1, 0x20000", "start at 0"},
                                          {"A, 1, B, two, 4, 0, 0x80000, 1, 0", "value 4"},
                                          {"A, 1, B", "needs its maker"}}) {
            const FlashPartList read = listOf(QByteArray("A, 1, B, 2, 4, 0, 0x80000, 1, 0\n") + line);
            QCOMPARE(read.parts.size(), 1);
            MB_CONTAINS(read.problems.value(0), "parts.txt, line 2");
            MB_CONTAINS(read.problems.value(0), words);
        }
        MB_CONTAINS(test::errorOf([&] { listOf("// nothing\n"); }), "no flash part");
    }

    void aLongIdThatDiffersRulesAPartOut()
    {
        const auto names = [](const FlashId& id) {
            QStringList matches;
            for (const FlashPart& part : partsWithId(builtInFlashParts(), id))
                matches << part.name;
            return matches.join(u' ');
        };
        QCOMPARE(names({1, 0x227E, std::array{0x2221, 0x2201}}), "S29GL128");
        QCOMPARE(names({1, 0x227E, std::array{0x2222, 0x2201}}), "");
        QCOMPARE(names({1, 0x227E}), "S29GL032A S29GL128");
    }

    void theCommandLineListsPartsAndWhatItSkipped()
    {
        makeFolder(flashPartFolder());
        const auto tidy = qScopeGuard([] { QDir(flashPartFolder()).removeRecursively(); });
        writeFile(flashPartFolder() + "/a.txt", "A, 1, Mine, 2, 4, 0, 0x80000, 1, 0");
        writeFile(flashPartFolder() + "/b.json", R"({"name": "B", "maker": "0x12345"})");
        const test::CliResult listed = test::runCli({"device", "flash-parts"});
        QVERIFY(listed.out.startsWith("Mine"));
        MB_CONTAINS(listed.out, "MT28EW128");
        MB_CONTAINS(listed.out, "b.json, maker");
    }
};

MB_TEST(FlashPartsTest)

} // namespace mb::dlpc350

#include "flash_parts_test.moc"
