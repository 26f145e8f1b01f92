#pragma once

#include "widgets/document/page.h"

namespace mb {

/// The controller's own forms for source, triggers and delays, made when they are first needed.
class SequenceSettingsTab : public Page {
public:
    using Page::ensureContent;
    explicit SequenceSettingsTab(Workbench& workbench);

protected:
    QWidget* createContent() override;

private:
    QString m_family;
};

} // namespace mb
