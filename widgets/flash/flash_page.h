#pragma once

#include "widgets/document/page.h"

namespace mb {

class FlashPage : public Page {
    Q_OBJECT

public:
    explicit FlashPage(Workbench& workbench);

    /// Asks for a file name and writes the project as a flash image.
    void exportProjectImage();
};

} // namespace mb
