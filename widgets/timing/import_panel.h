#pragma once

#include "engine/timing/timing_import.h"
#include "widgets/common/verdict.h"
#include "widgets/document/document.h"

#include <QWidget>

class QPlainTextEdit;
class QPushButton;

namespace mb {

class VerdictTable;

/// Reads timings from pasted text or a file, and offers every mode in it.
class TimingImportPanel : public QWidget {
    Q_OBJECT

public:
    explicit TimingImportPanel(Document& document);

    void openFile(const QString& path);

private:
    void offer(const std::function<TimingImport()>& read);
    [[nodiscard]] Findings findingsOf(const ImportedMode& mode) const;
    [[nodiscard]] const ImportedMode* chosenMode() const;
    void listModes();
    void showChosen();
    void useChosen();

    Document& m_document;
    QPlainTextEdit* m_text;
    VerdictTable* m_modes;
    VerdictLabel* m_remark;
    QPushButton* m_use;
    TimingImport m_import;
    QString m_failure;
};

} // namespace mb
