#include "engine/project/sequence_edits.h"
#include "engine/workflow/chipset_change.h"
#include "engine/workflow/registry.h"
#include "engine/workflow/setup_file.h"
#include "tests/support/test_support.h"
#include <QJsonArray>
#include <QJsonDocument>

namespace mb {

class ProjectKeysTest : public QObject {
    Q_OBJECT

    static QJsonObject jsonOf(const QString& path)
    {
        return QJsonDocument::fromJson(test::contentsOf(path)).object();
    }

    static QJsonObject fixture(const QString& chipset)
    {
        return jsonOf(test::sourcePath("tests/fixtures/format1-" + chipset + ".mbench"));
    }

    /// `path` has keys, and numbers for positions in lists.
    static QJsonValue with(const QJsonValue& parent, const QStringList& path, const QJsonValue& value)
    {
        if (path.isEmpty())
            return value;
        if (parent.isArray()) {
            QJsonArray list = parent.toArray();
            list.replace(path.front().toInt(), with(list.at(path.front().toInt()), path.mid(1), value));
            return list;
        }
        QJsonObject object = parent.toObject();
        object.insert(path.front(), with(object.value(path.front()), path.mid(1), value));
        return object;
    }

    [[nodiscard]] Setup open(const QJsonValue& root) const
    {
        return openSetup(m_scratch.write("in.mbench", QJsonDocument(root.toObject()).toJson()));
    }

    [[nodiscard]] QJsonObject saved(const Project& project) const
    {
        saveSetup(project, m_scratch.path("out.mbench"));
        return jsonOf(m_scratch.path("out.mbench"));
    }

    test::Scratch m_scratch;

private slots:
    void aReleasedFileKeepsTheKeysOfAnotherControllerWithoutAWarning()
    {
        for (const char* chipset : {"dlpc350", "dlpc3439", "dlpc230", "dlpc4430"}) {
            const Setup setup = open(fixture(chipset));
            QCOMPARE(toText(setup.findings), "");
            QCOMPARE(saved(setup.project).value("settings"), fixture(chipset).value("settings"));
            QCOMPARE(saved(setup.project).value("sequence"), fixture(chipset).value("sequence"));
        }
    }

    void anUnknownKeyIsNamedAndKept_data()
    {
        QTest::addColumn<QString>("chipset");
        QTest::addColumn<QString>("path");
        QTest::addColumn<QString>("place");
        QTest::addColumn<QString>("nearest");
        QTest::newRow("a letter short") << "dlpc350"
                                        << "settings/green_levl"
                                        << ", settings:"
                                        << "green_level";
        QTest::newRow("without its unit") << "dlpc350"
                                          << "conditions/ceramic"
                                          << ", conditions:"
                                          << "ceramic_c";
        QTest::newRow("the controller's own") << "dlpc350"
                                              << "sequence/triger_mode"
                                              << ", sequence:"
                                              << "trigger_mode";
        QTest::newRow("in the wrong object") << "dlpc350"
                                             << "screen_lumens"
                                             << "in.mbench:"
                                             << "in conditions";
        QTest::newRow("in an entry") << "dlpc350"
                                     << "sequence/entries/1/Invert"
                                     << ", sequence.entries[1]:"
                                     << "invert";
        QTest::newRow("of a generator") << "dlpc350"
                                        << "pattern_sets/0/parameters/bitz"
                                        << "[0].parameters:"
                                        << "bits";
        QTest::newRow("a figure") << "dlpc350"
                                  << "light/figures/dlpc350/red_lumen"
                                  << ".dlpc350:"
                                  << "red_lumens";
        QTest::newRow("a display option") << "dlpc230"
                                          << "display/diming"
                                          << ", display:"
                                          << "dimming";
    }

    void anUnknownKeyIsNamedAndKept()
    {
        QFETCH(const QString, chipset);
        QFETCH(const QString, path);
        QFETCH(const QString, place);
        QFETCH(const QString, nearest);
        const QJsonValue mistyped = with(fixture(chipset), path.split(u'/'), 20);
        const Setup setup = open(mistyped);
        QCOMPARE(test::codesOf(setup.findings), QStringList{"project.unknown-key"});
        const QString message = setup.findings.front().message;
        MB_CONTAINS(message, place);
        MB_CONTAINS(message, path.section(u'/', -1));
        MB_CONTAINS(message.section("nearest", 1), nearest);
        QCOMPARE(saved(setup.project), mistyped.toObject());
    }

    void aKeyMovesWithItsEntry()
    {
        Project project =
            open(with(fixture("dlpc350"), {"sequence", "entries", "0", "note"}, "mine")).project;
        moveEntries(project.sequence, {0}, 2);
        const QJsonValue entries = saved(project).value("sequence")["entries"];
        QVERIFY(entries[0]["note"].isUndefined());
        QCOMPARE(entries[1]["note"], "mine");
    }

    void aFloodOfKeysIsCutShortOrRefused()
    {
        const auto withKeys = [](int count) {
            QJsonObject root = fixture("dlpc350");
            for (int number = 0; number < count; ++number)
                root.insert(QString::number(100'000 + number), 0);
            return root;
        };
        MB_CONTAINS(open(withKeys(10'000)).findings.back().message, "10000 unknown keys in all");
        MB_CONTAINS(test::errorOf([&] { static_cast<void>(open(withKeys(10'001))); }), "more than 10000");
    }

    void aKeptKeyBecomesNoSettingOfAnotherChipset()
    {
        Project project = open(with(fixture("dlpc350"), {"board", "vdd"}, 9)).project;
        QCOMPARE(saved(project).value("board")["vdd"], 9);
        MB_CONTAINS(toText(lostInChangeTo(project, findDmd("dlp4710"))), "unknown keys");
        changeDmd(project, findDmd("dlp4710"));
        QVERIFY(open(saved(project)).project.board.empty());
    }
};

MB_TEST(ProjectKeysTest)

} // namespace mb

#include "project_keys_test.moc"
