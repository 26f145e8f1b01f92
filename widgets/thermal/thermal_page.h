#pragma once

#include "widgets/document/page.h"

namespace mb {

class ThermalPage : public Page {
    Q_OBJECT

public:
    explicit ThermalPage(Workbench& workbench);

    [[nodiscard]] PreviewSubject previewSubject() const override { return PreviewSubject::DutyMap; }
    void reveal(const Field& field) override;
    /// Asks for a file name, and writes the design review's PDF as a task.
    void exportReport();

protected:
    QWidget* createContent() override;

private:
    QWidget* createHeadline();
    void showStatus();

    QString m_dmdId;
};

} // namespace mb
