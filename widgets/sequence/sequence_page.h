#pragma once

#include "widgets/document/page.h"

class QTabWidget;

namespace mb {

class EntriesTab;
class SequenceSettingsTab;
class VideoPortTab;

class SequencePage : public Page {
    Q_OBJECT
public:
    explicit SequencePage(Workbench& workbench);

    [[nodiscard]] bool appliesTo(const Chipset& chipset) const override;
    void reveal(const Field& field) override;
    /// Presents the video-port frames on this display, counted from 0, once they are compiled.
    void presentOn(int display);

private:
    void showStatus();

    QTabWidget* m_tabs;
    EntriesTab* m_entries;
    SequenceSettingsTab* m_settings;
    VideoPortTab* m_videoPort;
};

} // namespace mb
