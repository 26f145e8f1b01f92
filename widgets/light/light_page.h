#pragma once

#include "widgets/document/page.h"

namespace mb {

class LightPage : public Page {
    Q_OBJECT

public:
    explicit LightPage(Workbench& workbench);
};

} // namespace mb
