#include "widgets/registry.h"

#include "engine/core/text.h"
#include "widgets/dlpc34xx/batch_tab.h"
#include "widgets/dlpc350/flash/flash_page.h"
#include "widgets/dlpc350/sequence_forms.h"
#include "widgets/dlpc350/video_input_tab.h"

namespace mb {

const FamilyPanels& panelsOf(const Chipset& chipset)
{
    static const FamilyPanels none;
    static const std::map<QString, FamilyPanels> byFamily{
        {"dlpc34xx", {.ownTabTitle = Tr::tr("Batch files"), .createOwnTab = dlpc34xx::createBatchTab}},
        {"dlpc350",
         {.createSequenceForms = dlpc350::createSequenceForms,
          .createDisplayTab = dlpc350::createVideoInputTab}},
    };
    return byFamily.contains(chipset.family) ? byFamily.at(chipset.family) : none;
}

FlashImagePage* createFlashPage(Workbench& workbench)
{
    return new dlpc350::FlashPage(workbench);
}

} // namespace mb
