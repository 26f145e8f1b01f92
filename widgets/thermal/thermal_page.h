#pragma once

#include "widgets/document/page.h"

namespace mb {

class ThermalPage : public Page {
    Q_OBJECT

public:
    explicit ThermalPage(Workbench& workbench);
};

} // namespace mb
