#pragma once

#include "widgets/document/page.h"

namespace mb {

class SequencePage : public Page {
    Q_OBJECT

public:
    explicit SequencePage(Workbench& workbench);
};

} // namespace mb
