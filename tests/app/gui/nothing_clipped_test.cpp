#include "engine/workflow/chipset_change.h"
#include "engine/workflow/examples.h"
#include "tests/app/gui/clipped_text.h"
#include "tests/app/gui/page_walk.h"
#include "widgets/common/theme.h"
#include "widgets/shell/page_stack.h"

#include <QDir>
#include <QDockWidget>
#include <QTableView>

namespace mb {

/// CTest runs this a second time with QT_SCALE_FACTOR=2.
class NothingClippedTest : public QObject {
    Q_OBJECT

    static constexpr QSize smallScreen{1366, 768};

    std::unique_ptr<test::WindowDriver> m_user;
    /// Each fault, with the first place that showed it.
    std::map<QString, QString> m_faults;

    static Project legalProjectFor(const Dmd& dmd)
    {
        for (const Example& example : allExamples()) {
            Project project = example.project();
            if (project.chipsetId != dmd.chipset)
                continue;
            if (project.dmdId != dmd.id)
                changeDmd(project, dmd);
            return project;
        }
        qFatal("no example is for %s", qPrintable(dmd.chipset));
    }

    void examine(const QWidget& part, const QString& place)
    {
        // The folder of the user's own files, such as the emulator's socket.
        for (const QString& fault : test::clippedTextIn(part, {QDir::tempPath()}))
            m_faults.emplace(fault, place);
    }

    void examineWindow(const QString& place)
    {
        const MainWindow& window = m_user->window;
        examine(window, place);
        if (window.size() != smallScreen || window.minimumSizeHint().expandedTo(smallScreen) != smallScreen)
            m_faults.emplace("the window needs more than the screen", place);
        const Page& page = *window.pages().currentPage();
        if (page.minimumSizeHint().expandedTo(page.size()) != page.size())
            m_faults.emplace(page.objectName() + " needs more room than it has", place);
    }

    void examineCellEditors(const QString& place)
    {
        for (QTableView* table : m_user->window.pages().currentPage()->findChildren<QTableView*>()) {
            for (int column = 0; table->isVisible() && table->model()->hasIndex(0, column); ++column) {
                const QModelIndex cell = table->model()->index(0, column);
                if (!cell.flags().testFlag(Qt::ItemIsEditable) || table->isColumnHidden(column) ||
                    table->editTriggers() == QAbstractItemView::NoEditTriggers)
                    continue;
                table->openPersistentEditor(cell);
                if (const QWidget* editor = table->indexWidget(cell))
                    examine(*editor, place + ", a cell's editor");
                table->closePersistentEditor(cell);
            }
        }
    }

    void walkInBothThemes(const QString& state)
    {
        for (const Theme theme : {Theme::Light, Theme::Dark}) {
            applyTheme(theme);
            test::walkPagesAndTabs(*m_user, [&](const QString& tab) {
                const QString place = QString("%1 (%2, %3)").arg(tab, state, nameOf(themeNames, theme));
                examineWindow(place);
                if (theme == Theme::Light)
                    examineCellEditors(place);
            });
        }
    }

private slots:
    void initTestCase()
    {
        installStyle();
        m_user = std::make_unique<test::WindowDriver>();
        m_user->window.resize(smallScreen);
        // Painting takes most of the time, and changes no size.
        m_user->window.setUpdatesEnabled(false);
        QCOMPARE(m_user->window.devicePixelRatioF(), qEnvironmentVariable("QT_SCALE_FACTOR", "1").toDouble());
    }

    void cleanupTestCase()
    {
        m_user.reset();
        applyTheme(Theme::System);
    }

    void everyPageAndTab_data()
    {
        QTest::addColumn<Project>("project");
        for (const Dmd& dmd : allDmds())
            QTest::newRow(qPrintable(dmd.id)) << legalProjectFor(dmd);
        QTest::newRow("video port") << findExample("video-port-120hz").project();
        Project watched = findExample("3d-scanning").project();
        watched.rig.camera = Camera{.readout = Microseconds(6000), .shutter = Shutter::Rolling};
        QTest::newRow("camera") << watched;
    }

    void everyPageAndTab()
    {
        QFETCH(const Project, project);
        m_faults.clear();
        m_user->document().reset({project}, {});
        test::WindowDriver::settle();
        QVERIFY(!hasErrors(m_user->document().findings()));
        walkInBothThemes("legal");
        m_user->window.findChild<QDockWidget*>("logDock")->show();
        test::WindowDriver::settle();
        examineWindow("the log");

        m_user->document().edit("Break rules", test::breakManyRules);
        m_user->window.findChild<QDockWidget*>("problemsDock")->show();
        test::WindowDriver::settle();
        const Findings findings = m_user->document().findings();
        QVERIFY(count(findings, Severity::Error) + count(findings, Severity::Warning) >= 2);
        emit m_user->window.workbench().notice(Verdict::Caution, toText(findings));
        walkInBothThemes("with problems");

        for (const auto& [fault, place] : m_faults)
            qWarning("%s: %s", qUtf8Printable(place), qUtf8Printable(fault));
        QCOMPARE(m_faults.size(), 0);
    }
};

MB_TEST(NothingClippedTest)

} // namespace mb

#include "nothing_clipped_test.moc"
