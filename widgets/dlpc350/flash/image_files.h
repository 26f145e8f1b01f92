#pragma once

#include "engine/dlpc350/flash/image_builder.h"
#include "widgets/common/verdict.h"
#include "widgets/document/workbench.h"

class QLineEdit;
class QWidget;

namespace mb::dlpc350 {

QString askImageToOpen(QWidget* parent, const QString& title);

/// Asks for an image and makes it the project's base. `chosen`, if given, runs once it is.
void askAndChooseBase(QWidget* parent, Workbench& workbench, const std::function<void()>& chosen = nullptr);

/// That of the worst finding, where a lack of firmware counts as a warning; `fine` if there are only other
/// notes.
Verdict verdictOfImage(const Findings& findings, Verdict fine);

/// Builds the image that is to be written to `path`, on a worker thread.
using ImageBuild = std::function<BuiltImage(const QString& path, const Progress&)>;

/// Asks for a file name, then builds and writes the image as a task and says how it went.
/// `written`, if given, runs on the interface thread once the file is in place.
void exportImage(QWidget* parent, Workbench& workbench, const QString& suggestedName, ImageBuild build,
                 std::function<void()> written = nullptr);

/// A field that takes only what a tag can hold.
QLineEdit* makeTagField();

} // namespace mb::dlpc350
