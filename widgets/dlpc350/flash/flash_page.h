#pragma once

#include "engine/dlpc350/flash/flash_table.h"
#include "widgets/document/family_panels.h"

class QTabWidget;

namespace mb::dlpc350 {

class FlashMonitor;
class ImageFileTab;

class FlashPage : public FlashImagePage {
    Q_OBJECT

public:
    explicit FlashPage(Workbench& workbench);

    void exportProjectImage() override;

    [[nodiscard]] bool appliesTo(const Chipset& chipset) const override;
    void reveal(const Field& field) override;
    bool takeDroppedFiles(const QStringList& paths) override;
    bool mayClose() override;

protected:
    QWidget* createContent() override;

private:
    /// Says first that no device could start from the image, where that is so.
    void exportOnFirmware(Firmware firmware);

    FlashMonitor* m_monitor;
    QTabWidget* m_tabs = nullptr;
    ImageFileTab* m_fileTab = nullptr;
};

} // namespace mb::dlpc350
