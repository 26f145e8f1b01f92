#include "widgets/document/base_image.h"

#include "engine/core/text.h"
#include "engine/project/flash_pictures.h"
#include "engine/workflow/setup_file.h"
#include "widgets/common/dialogs.h"

namespace mb {

void useAsBaseImage(QWidget* parent, Workbench& workbench, const QString& path,
                    const std::function<void()>& done)
{
    bool keepsEdits = true;
    if (carriesEditsToAnotherBase(workbench.project(), path)) {
        const int answer = choose(parent, Tr::tr("Choose the base image"), editsOnAnotherBaseText(),
                                  {Tr::tr("Take the image as it is"), Tr::tr("Make the changes in it")});
        if (answer < 0)
            return;
        keepsEdits = answer == 1;
    }
    workbench.runTask(
        Tr::tr("Opening the flash image"),
        [&workbench, path, keepsEdits, done](const Progress&) -> Job::Then {
            Project attached;
            attachFlashImage(attached, path);
            return [&workbench, keepsEdits, done, flash = attached.flash] {
                workbench.document().edit(Tr::tr("Choose the base image"), [&](Project& project) {
                    project.flash = {.path = flash.path,
                                     .pictures = flash.pictures,
                                     .edits = keepsEdits ? project.flash.edits : FlashEdits()};
                });
                if (done)
                    done();
            };
        });
}

} // namespace mb
