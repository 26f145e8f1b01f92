#pragma once

#include "widgets/document/page.h"

namespace mb {

class PatternsPage : public Page {
    Q_OBJECT

public:
    explicit PatternsPage(Workbench& workbench);
};

} // namespace mb
