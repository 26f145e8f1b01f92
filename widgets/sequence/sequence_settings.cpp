#include "widgets/sequence/sequence_settings.h"

#include "widgets/registry.h"

namespace mb {

SequenceSettingsTab::SequenceSettingsTab(Workbench& workbench)
    : Page(workbench), m_family(project().chipset().family)
{
    connect(&document(), &Document::projectChanged, this, [this] {
        if (std::exchange(m_family, project().chipset().family) != project().chipset().family)
            dropContent();
    });
}

QWidget* SequenceSettingsTab::createContent()
{
    const auto& createForms = panelsOf(project().chipset()).createSequenceForms;
    return createForms ? createForms(document()) : nullptr;
}

} // namespace mb
