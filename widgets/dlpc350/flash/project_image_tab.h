#pragma once

#include "widgets/dlpc350/flash/flash_monitor.h"

class QCheckBox;
class QLineEdit;

namespace mb::dlpc350 {

/// The image that the project would write. Every change made here is an edit of the project.
class ProjectImageTab : public QWidget {
    Q_OBJECT

public:
    ProjectImageTab(Workbench& workbench, const FlashMonitor& monitor);

signals:
    void exportRequested();

protected:
    void showEvent(QShowEvent* event) override;

private:
    [[nodiscard]] QWidget* makeBaseControls();
    void addPictureControls();
    void showProject();
    void showImage();
    void enablePictureControls();

    /// The library's picture for each selected row. None while the table lags behind the project.
    [[nodiscard]] std::vector<PictureId> selectedInLibrary() const;
    void moveSelected(int step);

    Workbench& m_workbench;
    const FlashMonitor& m_monitor;
    QLineEdit* m_basePath;
    QWidget* m_dropBase = nullptr;
    QLineEdit* m_tag;
    QCheckBox* m_standby;
    ImageView* m_view;
    QWidget* m_replace = nullptr;
    QWidget* m_remove = nullptr;
    QWidget* m_moveUp = nullptr;
    QWidget* m_moveDown = nullptr;
    QWidget* m_showSource = nullptr;
};

} // namespace mb::dlpc350
