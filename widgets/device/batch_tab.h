#pragma once

#include "device/dlpc3439/batch_file.h"
#include "widgets/device/device_session.h"

#include <QWidget>

class QPlainTextEdit;

namespace mb {

class VerdictLabel;

/// A batch file as text, decoded as it is typed.
class BatchTab : public QWidget {
    Q_OBJECT

public:
    BatchTab(Workbench& workbench, DeviceSession& session);

    /// Asks if the text has changes that are not saved.
    bool mayDiscard();

private:
    /// Throws InputError.
    [[nodiscard]] dlpc3439::Batch batch() const;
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

} // namespace mb
