#include "tests/support/test_support.h"

#include <QApplication>

#include <map>
#include <memory>

namespace mb::test {
namespace {

std::map<QString, QObject* (*)()>& registeredTests()
{
    static std::map<QString, QObject* (*)()> tests;
    return tests;
}

} // namespace

ApplicationFactory& applicationFactory() noexcept
{
    static ApplicationFactory factory = [](int& argc, char** argv) -> std::unique_ptr<QCoreApplication> {
        return std::make_unique<QApplication>(argc, argv);
    };
    return factory;
}

bool registerTest(const char* sourceFile, QObject* (*create)()) noexcept
{
    return registeredTests()
        .emplace(QString(sourceFile).section(u'/', -1).section(u'.', 0, 0), create)
        .second;
}

} // namespace mb::test

/// Runs the test of the file named by the first argument, or all of them. Other arguments go to Qt Test.
int main(int argc, char** argv)
{
    // No test needs a display, and none may touch the user's own settings, records or logs.
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, home.path().toLocal8Bit());
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("MIRRORBENCH_TEST_PLATFORM", "offscreen").toLocal8Bit());
    const std::unique_ptr<QCoreApplication> application = mb::test::applicationFactory()(argc, argv);
    QCoreApplication::setOrganizationName("mirrorbench");
    QCoreApplication::setApplicationName("mirrorbench");
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);

    QStringList arguments = QCoreApplication::arguments();
    const QString wanted = arguments.value(1).endsWith("_test") ? arguments.takeAt(1) : QString();
    int run = 0;
    int failed = 0;
    for (const auto& [name, create] : mb::test::registeredTests()) {
        if (!wanted.isEmpty() && name != wanted)
            continue;
        const std::unique_ptr<QObject> test(create());
        failed += QTest::qExec(test.get(), arguments);
        ++run;
    }
    return run > 0 && failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
