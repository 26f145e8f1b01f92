#include "widgets/dlpc350/flash/image_files.h"

#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/workflow/setup_file.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/document/workbench.h"

#include <QLineEdit>
#include <QRegularExpressionValidator>

#include "widgets/document/base_image.h"
#include <algorithm>

namespace mb::dlpc350 {
namespace {

QString flashImageFilter()
{
    return Tr::tr("Flash images (*.bin *.img);;All files (*)");
}

/// That no device can start from the image comes before all else.
QString exportReport(const BuiltImage& built, const QString& path)
{
    QStringList sentences{
        fill(Tr::tr("Verified and written: %1 (%2)."), path, formatBytes(built.image.bytes().size()))};
    for (const Finding& finding : built.findings)
        sentences.insert(isFirmwareFinding(finding) ? 0 : sentences.size(), finding.message);
    return sentences.join(u' ');
}

} // namespace

QString askImageToOpen(QWidget* parent, const QString& title)
{
    return askFileToOpen(parent, title, flashImageFilter());
}

void askAndChooseBase(QWidget* parent, Workbench& workbench, const std::function<void()>& chosen)
{
    if (const QString path = askImageToOpen(parent, Tr::tr("Choose the base image")); !path.isEmpty())
        useAsBaseImage(parent, workbench, path, chosen);
}

Verdict verdictOfImage(const Findings& findings, Verdict fine)
{
    if (const Verdict worst = verdictOf(findings); worst != Verdict::Good)
        return worst;
    return std::ranges::any_of(findings, isFirmwareFinding) ? Verdict::Caution : fine;
}

void exportImage(QWidget* parent, Workbench& workbench, const QString& suggestedName, ImageBuild build,
                 std::function<void()> written)
{
    const QString path =
        askFileToSave(parent, Tr::tr("Export flash image"), suggestedName, flashImageFilter());
    if (path.isEmpty())
        return;
    workbench.runTask(Tr::tr("Exporting the flash image"),
                      [&workbench, path, build = std::move(build),
                       written = std::move(written)](const Progress& progress) -> Job::Then {
                          const BuiltImage built = build(path, progress);
                          writeFile(path, built.image.bytes());
                          return [&workbench, written, text = exportReport(built, path),
                                  verdict = verdictOfImage(built.findings, Verdict::Good)] {
                              if (written)
                                  written();
                              emit workbench.notice(verdict, text);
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
