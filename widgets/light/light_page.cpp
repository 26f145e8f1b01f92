#include "widgets/light/light_page.h"

namespace mb {

LightPage::LightPage(Workbench& workbench) : Page(workbench) {}

} // namespace mb
