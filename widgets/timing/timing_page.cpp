#include "widgets/timing/timing_page.h"

namespace mb {

TimingPage::TimingPage(Workbench& workbench) : Page(workbench) {}

} // namespace mb
