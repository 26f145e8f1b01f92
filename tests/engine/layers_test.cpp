#include "tests/support/test_support.h"
#include <QDirIterator>
#include <QRegularExpression>

namespace mb {

/// The rules on who includes whom, as docs/architecture.md gives them.
class LayersTest : public QObject {
    Q_OBJECT

    /// From the bottom up. A folder includes only from lines above its own.
    static int heightOf(const QString& folder)
    {
        static const QList<QStringList> lines{{"core"},
                                              {"chipset"},
                                              {"pattern"},
                                              {"project"},
                                              {"playback"},
                                              {"controller"},
                                              {"camera"},
                                              {"render", "light", "timing", "power"},
                                              {"thermal", "video"},
                                              {"dlpc"},
                                              {"workflow"},
                                              {"report", "lesson"}};
        const QString name = folder.startsWith("dlpc") ? "dlpc" : folder;
        for (int height = 0; height < lines.size(); ++height) {
            if (lines[height].contains(name))
                return height;
        }
        return -1;
    }

    /// Empty outside every family's folders.
    static QString familyOf(const QString& path)
    {
        static const QRegularExpression folder("/(dlpc[0-9a-z]*)/");
        return folder.match(path).captured(1);
    }

    /// Why `file` may not include `header`; empty if it may. Both are paths from the root of the checkout.
    static QString faultOf(const QString& file, const QString& header)
    {
        static const QStringList layers{"engine", "device", "widgets", "app"};
        const QStringList from = file.split(u'/');
        const QStringList to = header.split(u'/');
        if (!layers.contains(to.front()) || to.contains(".."))
            return "is not named from the root";
        if (layers.indexOf(to.front()) > layers.indexOf(from.front()))
            return "is of a higher layer";
        if (!familyOf(header).isEmpty() && familyOf(header) != familyOf(file) &&
            from.back() != "registry.cpp")
            return "belongs to a family, so only that family and the registries include it";
        if (from.front() != "engine" || from[1] == to[1])
            return {};
        if (heightOf(from[1]) < 0 || heightOf(to[1]) < 0)
            return "needs both folders to have a line in heightOf";
        return heightOf(to[1]) < heightOf(from[1]) ? QString()
                                                   : "is not from a lower folder, which could close a cycle";
    }

private slots:
    void theRulesTellRightFromWrong()
    {
        QCOMPARE(faultOf("engine/light/a.cpp", "engine/project/b.h"), "");
        QCOMPARE(faultOf("widgets/dlpc350/flash/a.cpp", "engine/dlpc350/b.h"), "");
        QCOMPARE(faultOf("engine/workflow/registry.cpp", "engine/dlpc230/b.h"), "");
        MB_CONTAINS(faultOf("engine/project/a.h", "engine/light/b.h"), "cycle");
        MB_CONTAINS(faultOf("engine/light/a.h", "engine/render/b.h"), "cycle");
        MB_CONTAINS(faultOf("engine/workflow/a.cpp", "engine/dlpc350/b.h"), "family");
        MB_CONTAINS(faultOf("device/dlpc230/a.cpp", "engine/dlpc350/b.h"), "family");
        MB_CONTAINS(faultOf("engine/workflow/registry.h", "engine/dlpc350/b.h"), "family");
        MB_CONTAINS(faultOf("engine/core/a.cpp", "device/device.h"), "higher layer");
        MB_CONTAINS(faultOf("engine/new/a.cpp", "engine/core/b.h"), "heightOf");
        MB_CONTAINS(faultOf("engine/core/a.cpp", "../light/b.h"), "root");
    }

    void everyIncludeKeepsTheRules()
    {
        const QRegularExpression include("^#include \"(.*\\.h)\"", QRegularExpression::MultilineOption);
        const QDir root(test::sourcePath("."));
        QStringList faults;
        int includes = 0;
        for (const char* layer : {"engine", "device", "widgets", "app"}) {
            QDirIterator files(root.filePath(layer), {"*.h", "*.cpp"}, QDir::Files,
                               QDirIterator::Subdirectories);
            while (files.hasNext()) {
                const QString file = root.relativeFilePath(files.next());
                for (const QRegularExpressionMatch& line :
                     include.globalMatch(QString(test::contentsOf(files.filePath())))) {
                    ++includes;
                    if (const QString fault = faultOf(file, line.captured(1)); !fault.isEmpty())
                        faults << file + ": " + line.captured(1) + u' ' + fault;
                }
            }
        }
        QVERIFY(includes > 0);
        QVERIFY2(faults.isEmpty(), qUtf8Printable(u'\n' + faults.join(u'\n')));
    }
};

MB_TEST(LayersTest)

} // namespace mb

#include "layers_test.moc"
