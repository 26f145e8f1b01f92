#pragma once

#include <QString>

namespace mb {

class MainWindow;

/// Waits until no work is running, saves a picture of the window, prints its verdicts and findings, and
/// ends the program: with status 2 if the picture could not be written.
void saveScreenshotAndQuit(MainWindow& window, const QString& path);

} // namespace mb
