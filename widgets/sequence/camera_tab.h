#pragma once

#include "widgets/document/page.h"

class QPushButton;

namespace mb {

class TextTable;
class VerdictLabel;

/// The project's camera and trigger clocks, and what becomes of each trigger. The preview shows its frames.
class CameraTab : public Page {
    Q_OBJECT

public:
    explicit CameraTab(Workbench& workbench);

protected:
    QWidget* createContent() override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void showTriggers();
    void applyFastestTiming();

    VerdictLabel* m_verdict = nullptr;
    QPushButton* m_fastest = nullptr;
    TextTable* m_triggers = nullptr;
};

} // namespace mb
