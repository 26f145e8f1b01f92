#include "widgets/flash/flash_page.h"

namespace mb {

FlashPage::FlashPage(Workbench& workbench) : Page(workbench) {}

void FlashPage::exportProjectImage() {}

} // namespace mb
