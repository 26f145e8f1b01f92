#pragma once

#include <QStringList>

#include <functional>

class QWidget;

namespace mb {

// Each file dialog starts in the folder that the last one ended in, and returns nothing when cancelled.
// A filter reads "Flash images (*.bin *.img)"; several are joined with ";;".

QString askFileToOpen(QWidget* parent, const QString& title, const QString& filter);
QString askPictureToOpen(QWidget* parent);
QStringList askFilesToOpen(QWidget* parent, const QString& title, const QString& filter);

/// The existing files that saving under `path` puts at risk.
using FilesAtRisk = std::function<QStringList(const QString& path)>;
/// A name with none of the filter's endings gets the first one of the chosen filter. Then the user is asked
/// about that file, or about the `filesAtRisk` where others are written, so write to the name as it is
/// returned.
QString askFileToSave(QWidget* parent, const QString& title, const QString& suggestedName,
                      const QString& filter, const FilesAtRisk& filesAtRisk = nullptr);
QString askFolderToSave(QWidget* parent, const QString& title, const FilesAtRisk& filesAtRisk);
/// For reading only.
QString askFolder(QWidget* parent, const QString& title);

/// Asks before something risky. `action` labels the button that goes ahead; Cancel is the default.
bool confirm(QWidget* parent, const QString& title, const QString& text, const QString& action);

/// The position of the answer given, or -1 for Cancel. The first answer is the default.
int choose(QWidget* parent, const QString& title, const QString& text, const QStringList& answers);

} // namespace mb
