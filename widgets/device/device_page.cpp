#include "widgets/device/device_page.h"

#include "engine/video/stereo.h"
#include "widgets/common/controls.h"
#include "widgets/device/command_form.h"
#include "widgets/device/display_tab.h"
#include "widgets/device/emulator_tab.h"
#include "widgets/device/log_view.h"
#include "widgets/device/power_tab.h"
#include "widgets/device/raw_tab.h"
#include "widgets/device/status_tab.h"
#include "widgets/device/stereo_tab.h"

#include "widgets/device/device_strip.h"
#include "widgets/registry.h"
#include <QBoxLayout>
#include <QScrollArea>
#include <QTabWidget>

namespace mb {

DevicePage::DevicePage(Workbench& workbench) : Page(workbench), m_session(new DeviceSession(workbench, this))
{
    connect(m_session, &DeviceSession::driverChanged, this, [this] {
        takeBackFamilyTabs();
        dropContent();
    });
}

DevicePage::~DevicePage()
{
    // The tabs refer to the session, which as the first child would otherwise go first.
    hide();
    qDeleteAll(m_familyTabs);
    dropContent();
}

QWidget* DevicePage::createContent()
{
    auto* tabs = new QTabWidget;
    describe(tabs, "deviceTabs", tr("Device"), {});
    tabs->addTab(scrolled(new StatusTab(workbench(), *m_session)), tr("Status"));
    const FamilyPanels& panels = panelsOf(project().chipset());
    tabs->addTab(panels.createDisplayTab ? panels.createDisplayTab(workbench(), *m_session)
                                         : createDisplayTab(workbench()),
                 tr("Display"));
    if (!m_session->driver().commands.empty())
        tabs->addTab(createCommandsTab(workbench(), *m_session), tr("Commands"));
    if (panels.createOwnTab) {
        FamilyDeviceTab*& ownTab = m_familyTabs[project().chipset().family];
        if (ownTab == nullptr)
            ownTab = panels.createOwnTab(workbench(), *m_session);
        tabs->addTab(ownTab, panels.ownTabTitle);
    }
    if (m_session->driver().hardwareInterfaces.has<RawBus>())
        tabs->addTab(createRawTab(workbench(), *m_session), tr("Raw I2C"));
    if (hasStereo(project().chipset()))
        tabs->addTab(createStereoTab(document()), tr("3D"));
    tabs->addTab(new PowerTab(document()), tr("Power"));
    tabs->addTab(scrolled(new EmulatorTab(workbench(), *m_session)), tr("Emulator"));
    return tabs;
}

QWidget* DevicePage::createToolbarControls()
{
    return new DeviceStrip(workbench(), *m_session);
}

bool DevicePage::mayClose()
{
    if (m_session->isLedsOffPending()) {
        emit workbench().notice(
            Verdict::Caution,
            tr("The LEDs are still to be switched off. Close the window when that is done."));
        return false;
    }
    return std::ranges::all_of(m_familyTabs, &FamilyDeviceTab::mayDiscard);
}

void DevicePage::takeBackFamilyTabs()
{
    for (FamilyDeviceTab* tab : std::as_const(m_familyTabs)) {
        tab->setParent(this);
        tab->hide();
    }
}

QWidget* DevicePage::createLogView()
{
    return new LogView(workbench(), m_session->log());
}

} // namespace mb
