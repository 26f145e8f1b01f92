#pragma once

#include "widgets/device/device_session.h"

#include <QWidget>

class QFormLayout;
class QLabel;

namespace mb {

class TextTable;
class VerdictLabel;

/// The lamps, and what can be done to the device as a whole.
class StatusTab : public QWidget {
    Q_OBJECT

public:
    StatusTab(Workbench& workbench, DeviceSession& session);

private:
    QWidget* createRunButtons();
    QWidget* createMeasureButtons();
    void showStatus();
    void readIntoProject();
    void offerRead(const Project& before, const Project& read, const QString& question);
    void compare();
    void showComparison();
    void measureSignal();
    void measureLoadTimes();
    void writeFlash();
    void backUpFlash();

    Workbench& m_workbench;
    DeviceSession& m_session;
    QFormLayout* m_lamps;
    VerdictLabel* m_remark;
    QLabel* m_resultTitle;
    TextTable* m_results;
    bool m_showsComparison = false;
};

} // namespace mb
