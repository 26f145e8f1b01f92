#include "widgets/sequence/sequence_page.h"

namespace mb {

SequencePage::SequencePage(Workbench& workbench) : Page(workbench) {}

} // namespace mb
