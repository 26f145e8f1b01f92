#pragma once

#include "widgets/document/page.h"

class QComboBox;
class QLabel;
class QTabWidget;

namespace mb {

class FrameDiagram;
class TimingImportPanel;

/// The project's video timing. It keeps its place in the status bar current from the start, and builds its
/// controls when they are first needed.
class TimingPage : public Page {
    Q_OBJECT

public:
    explicit TimingPage(Workbench& workbench);

    [[nodiscard]] PreviewSubject previewSubject() const override { return PreviewSubject::VideoInput; }
    bool takeDroppedFiles(const QStringList& paths) override;

protected:
    QWidget* createContent() override;

private:
    QLayout* buildChoices();
    void refresh();
    void refreshRates();
    void publishStatus();

    QComboBox* m_port = nullptr;
    QComboBox* m_preset = nullptr;
    QLabel* m_inputRate = nullptr;
    QLabel* m_patternRate = nullptr;
    FrameDiagram* m_diagram = nullptr;
    QTabWidget* m_tabs = nullptr;
    TimingImportPanel* m_import = nullptr;
    int m_lanesTab = 0;
};

} // namespace mb
