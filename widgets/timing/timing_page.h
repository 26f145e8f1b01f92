#pragma once

#include "widgets/document/page.h"

namespace mb {

class TimingPage : public Page {
    Q_OBJECT

public:
    explicit TimingPage(Workbench& workbench);
};

} // namespace mb
