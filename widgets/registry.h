#pragma once

#include "widgets/document/family_panels.h"

namespace mb {

/// To give a family of controllers panels of its own, add it to the list in registry.cpp.
const FamilyPanels& panelsOf(const Chipset& chipset);
/// It applies to the chipsets whose flash images can be built.
FlashImagePage* createFlashPage(Workbench& workbench);

} // namespace mb
