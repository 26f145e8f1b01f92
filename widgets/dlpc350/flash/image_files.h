#pragma once

#include "engine/dlpc350/flash/image_builder.h"
#include "widgets/document/workbench.h"

class QLineEdit;
class QWidget;

namespace mb::dlpc350 {

QString askImageToOpen(QWidget* parent, const QString& title);

/// Asks for a file name, then builds and writes the image as a task and says how it went.
/// `written` runs on the interface thread once the file is in place.
void exportImage(QWidget* parent, Workbench& workbench, const QString& suggestedName,
                 std::function<BuiltImage(const Progress&)> build, std::function<void()> written);

/// A field that takes only what a tag can hold.
QLineEdit* makeTagField();

} // namespace mb::dlpc350
