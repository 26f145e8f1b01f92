#include "tests/device/findings/code_scan.h"
#include "tests/support/test_support.h"

namespace mb::test {

class CodeScanTest : public QObject {
    Q_OBJECT

private slots:
    void findsCodes_data()
    {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QStringList>("codes");
        const QStringList one{"heat.too-high"};
        QTest::newRow("positional") << "f({Severity::Error, \"heat.too-high\", text});" << one;
        QTest::newRow("designated") << "return {.code = \"heat.too-high\", .message = text};" << one;
        QTest::newRow("after a quote and a separator")
            << "f('\"', 1'000, u'\\''); warn(\"heat.too-high\");" << one;
        QTest::newRow("constant") << "const char* hot = \"heat.too-high\"; f({Severity::Note, hot});" << one;
        QTest::newRow("parameter")
            << "void warn(const char* code) { f({Severity::Note, code}); } warn(\"heat.too-high\");" << one;
        QTest::newRow("family") << "f({Severity::Note, \"rail.\" +\n key});"
                                << QStringList{"rail.a", "rail.b"};
        QTest::newRow("comment") << "// \"heat.too-high\"\n/* \"heat.too-low\" */" << QStringList();
        QTest::newRow("file name") << "save(\"duty.png\");" << QStringList();
        QTest::newRow("a command's code") << "Spec spec{.code = number, .name = name};" << QStringList();
    }

    void findsCodes()
    {
        QFETCH(QString, source);
        QFETCH(QStringList, codes);
        const CodeScan scan = scanForCodes({{"a.cpp", source}}, {{"\"rail.\" + key", {"rail.a", "rail.b"}}});
        QCOMPARE(QMap(scan.filesByCode).keys(), codes);
        QCOMPARE(scan.notUnderstood, QStringList());
    }

    void namesWhatItCannotRead_data()
    {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("expression");
        QTest::newRow("call") << "f({Severity::Error, codeOf(a, b), text});"
                              << "codeOf(a, b)";
        QTest::newRow("either severity") << "add(bad ? Severity::Error : Severity::Note, name, text);"
                                         << "name";
        QTest::newRow("computed severity") << "f({severityOf(state), name, text});"
                                           << "name";
        QTest::newRow("designated") << "f({.severity = level, .code = name});"
                                    << "name";
        QTest::newRow("designated note") << "f({.code = name, .message = text});"
                                         << "name";
        QTest::newRow("assigned") << "findings.back().code = name;"
                                  << "name";
        QTest::newRow("extended") << "note.code += \"-twice\";"
                                  << "\"-twice\"";
        QTest::newRow("local variable") << "const auto code = g(); f({Severity::Note, code});"
                                        << "code";
        QTest::newRow("misspelt") << "f({Severity::Note, \"Heat.too_low\"});"
                                  << "\"Heat.too_low\"";
        QTest::newRow("prefix for a helper") << "warn(\"heat.\" + key);"
                                             << "\"heat.\" + key";
        QTest::newRow("template for a helper") << "warn(fill(\"heat.%1\", key));"
                                               << "\"heat.%1\"";
    }

    void namesWhatItCannotRead()
    {
        QFETCH(QString, source);
        QFETCH(QString, expression);
        const CodeScan scan = scanForCodes({{"a.cpp", "warn(\"heat.too-high\");\n" + source}}, {});
        QCOMPARE(scan.notUnderstood, QStringList{"a.cpp:2: " + expression});
    }
};

MB_TEST(CodeScanTest)

} // namespace mb::test

#include "code_scan_test.moc"
