#include "widgets/thermal/thermal_page.h"

namespace mb {

ThermalPage::ThermalPage(Workbench& workbench) : Page(workbench) {}

} // namespace mb
