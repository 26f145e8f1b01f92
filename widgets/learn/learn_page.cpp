#include "widgets/learn/learn_page.h"

namespace mb {

LearnPage::LearnPage(Workbench& workbench) : Page(workbench) {}

} // namespace mb
