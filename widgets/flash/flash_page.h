#pragma once

#include "widgets/document/page.h"

class QTabWidget;

namespace mb {

class FlashMonitor;
class ImageFileTab;

class FlashPage : public Page {
    Q_OBJECT

public:
    explicit FlashPage(Workbench& workbench);

    /// Asks for a file name and writes the project as a flash image.
    void exportProjectImage();

    [[nodiscard]] bool appliesTo(const Chipset& chipset) const override;
    void reveal(const Field& field) override;
    bool takeDroppedFiles(const QStringList& paths) override;
    bool mayClose() override;

protected:
    QWidget* createContent() override;

private:
    FlashMonitor* m_monitor;
    QTabWidget* m_tabs = nullptr;
    ImageFileTab* m_fileTab = nullptr;
};

} // namespace mb
