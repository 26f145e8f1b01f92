#pragma once

#include "widgets/document/page.h"

namespace mb {

class LearnPage : public Page {
    Q_OBJECT

public:
    explicit LearnPage(Workbench& workbench);
};

} // namespace mb
