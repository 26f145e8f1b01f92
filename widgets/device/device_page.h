#pragma once

#include "widgets/document/page.h"

class QTabWidget;

namespace mb {

class DeviceSession;

class DevicePage : public Page {
    Q_OBJECT

public:
    explicit DevicePage(Workbench& workbench);
    ~DevicePage() override;

    /// The device chooser, Run on device and live mode, for the toolbar. The caller takes them over.
    QWidget* createToolbarControls();
    /// The contents of the Log dock. The caller takes them over.
    QWidget* createLogView();

    [[nodiscard]] DeviceSession& session() const { return *m_session; }
    bool mayClose() override;

protected:
    QWidget* createContent() override;

private:
    DeviceSession* m_session;
};

} // namespace mb
