#pragma once

#include "widgets/dlpc350/flash/flash_monitor.h"

class QCheckBox;
class QLineEdit;

namespace mb::dlpc350 {

/// The project's base image, and the image that the project would export.
class ProjectImageTab : public QWidget {
    Q_OBJECT

public:
    ProjectImageTab(Workbench& workbench, const FlashMonitor& monitor);

signals:
    void exportRequested();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void chooseBase();
    void showProject();
    void showImage();

    Workbench& m_workbench;
    const FlashMonitor& m_monitor;
    QLineEdit* m_basePath;
    QWidget* m_dropBase;
    QLineEdit* m_tag;
    QCheckBox* m_standby;
    VerdictLabel* m_baseState;
    ImageView* m_view;
};

} // namespace mb::dlpc350
