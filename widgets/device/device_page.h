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

    /// The device chooser and Run on device, for the toolbar. The caller takes them over.
    QWidget* createToolbarControls();
    /// The contents of the Log dock. The caller takes them over.
    QWidget* createLogView();

    [[nodiscard]] DeviceSession& session() const { return *m_session; }

protected:
    QWidget* createContent() override;

private:
    DeviceSession* m_session;
};

} // namespace mb
