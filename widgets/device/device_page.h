#pragma once

#include "widgets/document/family_panels.h"
#include <QMap>

class QTabWidget;

namespace mb {

class DeviceSession;

class DevicePage : public Page {
    Q_OBJECT

public:
    explicit DevicePage(Workbench& workbench);
    ~DevicePage() override;

    [[nodiscard]] PreviewSubject previewSubject() const override { return PreviewSubject::Device; }
    /// The device strip, for the toolbar. The caller takes it over.
    QWidget* createToolbarControls();
    /// The contents of the Log dock. The caller takes them over.
    QWidget* createLogView();

    [[nodiscard]] DeviceSession& session() const { return *m_session; }
    bool mayClose() override;

protected:
    QWidget* createContent() override;

private:
    void takeBackFamilyTabs();

    DeviceSession* m_session;
    QMap<QString, FamilyDeviceTab*> m_familyTabs;
};

} // namespace mb
