#pragma once

#include "engine/timing/timing_export.h"
#include "widgets/document/workbench.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;

namespace mb {

/// Lists the formats in the order of TimingFormat.
QComboBox* timingFormatBox();

/// The project's timing in the formats that video sources take.
class TimingExportPanel : public QWidget {
    Q_OBJECT

public:
    explicit TimingExportPanel(Workbench& workbench);

private:
    [[nodiscard]] TimingFormat format() const;
    void refresh();
    void save();

    Workbench& m_workbench;
    QComboBox* m_format;
    QLineEdit* m_output;
    QPlainTextEdit* m_text;
    VerdictLabel* m_remark;
    QPushButton* m_copy;
    QPushButton* m_save;
    QByteArray m_bytes;
};

} // namespace mb
