#pragma once

#include "widgets/device/device_session.h"

#include <QWidget>

class QFormLayout;
class QPushButton;

namespace mb {

class SocketServer;
class VerdictLabel;

/// The embedded emulator's inputs and faults, and its socket.
class EmulatorTab : public QWidget {
    Q_OBJECT

public:
    EmulatorTab(Workbench& workbench, DeviceSession& session);
    ~EmulatorTab() override;

private:
    QWidget* createFirmwareNotice();
    QWidget* createInputs();
    void addClock(QFormLayout& rows, const EmulatorInput& input);
    QWidget* createFaults();
    QWidget* createServer();
    void applyFaults();
    void serve(const QString& path);

    Workbench& m_workbench;
    DeviceSession& m_session;
    /// Each gives the word of a fault that is switched on, or nothing.
    std::vector<std::function<QString()>> m_faultWords;
    std::unique_ptr<SocketServer> m_server;
    QPushButton* m_serve = nullptr;
    VerdictLabel* m_serverState = nullptr;
};

} // namespace mb
