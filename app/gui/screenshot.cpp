#include "app/gui/screenshot.h"

#include "app/gui/main_window.h"
#include "engine/core/error.h"
#include "engine/core/files.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QTextStream>
#include <QTimer>

namespace mb {
namespace {

int saveScreenshot(MainWindow& window, const QString& path)
{
    try {
        writeImageFile(path, window.grab().toImage());
    } catch (const Error& error) {
        QTextStream(stderr) << error.message() << '\n';
        return 2;
    }
    QTextStream(stdout) << window.verdicts().join(u'\n') << '\n'
                        << toText(window.workbench().document().findings());
    return 0;
}

} // namespace

void saveScreenshotAndQuit(MainWindow& window, const QString& path)
{
    using namespace std::chrono_literals;
    // One piece of work often starts the next after a short delay, so the quiet has to last.
    constexpr int quietLooks = 12;
    auto* timer = new QTimer(&window);
    QObject::connect(timer, &QTimer::timeout, &window,
                     [&window, path, timer, patience = QDeadlineTimer(60s), quiet = 0]() mutable {
                         quiet = Job::anyRunning() ? 0 : quiet + 1;
                         if (quiet < quietLooks && !patience.hasExpired())
                             return;
                         timer->stop();
                         QCoreApplication::exit(saveScreenshot(window, path));
                     });
    timer->start(50ms);
}

} // namespace mb
