#include "widgets/patterns/patterns_page.h"

namespace mb {

PatternsPage::PatternsPage(Workbench& workbench) : Page(workbench) {}

} // namespace mb
