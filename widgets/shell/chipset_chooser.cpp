#include "widgets/shell/chipset_chooser.h"

#include "engine/core/text.h"
#include "engine/workflow/chipset_change.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"

namespace mb {

ChipsetChooser::ChipsetChooser(Workbench& workbench) : m_document(workbench.document())
{
    describe(this, "chipset", tr("Chipset"), tr("The controller and the DMD that the project is for"));
    for (const Chipset& chipset : allChipsets()) {
        for (const Dmd& dmd : allDmds()) {
            if (dmd.chipset == chipset.id)
                addItem(chipset.name + " + " + dmd.name, dmd.id);
        }
    }
    setSizeAdjustPolicy(AdjustToContents);
    connect(this, &QComboBox::activated, this, &ChipsetChooser::changeTo);
    connect(&m_document, &Document::projectChanged, this, &ChipsetChooser::followProject);
    followProject();
}

void ChipsetChooser::followProject()
{
    setCurrentIndex(findData(m_document.project().dmdId));
}

void ChipsetChooser::changeTo(int index)
{
    const Dmd& dmd = findDmd(itemData(index).toString());
    QStringList losses;
    for (const Finding& loss : lostInChangeTo(m_document.project(), dmd))
        losses << "• " + loss.message;
    if (losses.isEmpty() ||
        confirm(this, tr("Change the chipset"),
                fill(tr("Not everything carries over to %1:\n\n%2\n\nUndo brings it all back."),
                     itemText(index), losses.join(u'\n')),
                tr("Change")))
        m_document.edit(tr("Change chipset"), [&](Project& project) { changeDmd(project, dmd); });
    followProject();
}

} // namespace mb
