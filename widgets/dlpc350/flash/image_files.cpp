#include "widgets/dlpc350/flash/image_files.h"

#include "engine/core/files.h"
#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/document/workbench.h"

#include <QLineEdit>
#include <QRegularExpressionValidator>

namespace mb::dlpc350 {
namespace {

QString flashImageFilter()
{
    return Tr::tr("Flash images (*.bin *.img);;All files (*)");
}

} // namespace

QString askImageToOpen(QWidget* parent, const QString& title)
{
    return askFileToOpen(parent, title, flashImageFilter());
}

void exportImage(QWidget* parent, Workbench& workbench, const QString& suggestedName,
                 std::function<BuiltImage(const Progress&)> build, std::function<void()> written)
{
    const QString path =
        askFileToSave(parent, Tr::tr("Export flash image"), suggestedName, flashImageFilter());
    if (path.isEmpty())
        return;
    workbench.runTask(Tr::tr("Exporting the flash image"),
                      [&workbench, path, build = std::move(build),
                       written = std::move(written)](const Progress& progress) -> Job::Then {
                          const BuiltImage built = build(progress);
                          writeFile(path, built.image.bytes());
                          QStringList sentences{fill(Tr::tr("Verified and written: %1 (%2)."), path,
                                                     formatBytes(built.image.bytes().size()))};
                          for (const Finding& finding : built.findings)
                              sentences << finding.message;
                          return [&workbench, sentences, written, verdict = verdictOf(built.findings)] {
                              emit workbench.notice(verdict, sentences.join(' '));
                              written();
                          };
                      });
}

QLineEdit* makeTagField()
{
    auto* field = new QLineEdit;
    describe(field, "tag", Tr::tr("Tag"),
             Tr::tr("A label of up to 32 ASCII characters that the controller reports. Left empty, the base "
                    "image's stays."));
    field->setMaxLength(longestTag);
    field->setValidator(new QRegularExpressionValidator(QRegularExpression("[ -~]*"), field));
    return field;
}

} // namespace mb::dlpc350
