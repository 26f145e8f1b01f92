#pragma once

#include "device/dlpc34xx/batch_file.h"
#include "widgets/device/device_session.h"

#include "widgets/common/verdict.h"
#include "widgets/document/family_panels.h"
#include <QWidget>

class QPlainTextEdit;

namespace mb::dlpc34xx {

/// A batch file as text, decoded as it is typed.
class BatchTab : public FamilyDeviceTab {
    Q_OBJECT

public:
    BatchTab(Workbench& workbench, DeviceSession& session);

    bool mayDiscard() override;

private:
    /// Throws InputError.
    [[nodiscard]] Batch batch() const;
    void decode();
    void open();
    void save();
    void run();

    Workbench& m_workbench;
    DeviceSession& m_session;
    QPlainTextEdit* m_text;
    QPlainTextEdit* m_decoded;
    VerdictLabel* m_verdict;
};

FamilyDeviceTab* createBatchTab(Workbench& workbench, DeviceSession& session);

} // namespace mb::dlpc34xx
