#pragma once

#include "widgets/document/page.h"

namespace mb {

/// The forms for source, trigger mode, trigger pins and LED enable delays, made when they are first needed.
class SequenceSettingsTab : public Page {
public:
    using Page::ensureContent;
    using Page::Page;

protected:
    QWidget* createContent() override;
};

} // namespace mb
