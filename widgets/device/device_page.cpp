#include "widgets/device/device_page.h"

#include "engine/display/stereo.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/device/batch_tab.h"
#include "widgets/device/command_form.h"
#include "widgets/device/device_chooser.h"
#include "widgets/device/display_tab.h"
#include "widgets/device/emulator_tab.h"
#include "widgets/device/log_view.h"
#include "widgets/device/power_tab.h"
#include "widgets/device/raw_tab.h"
#include "widgets/device/status_tab.h"
#include "widgets/device/stereo_tab.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QScrollArea>
#include <QTabWidget>

namespace mb {

DevicePage::DevicePage(Workbench& workbench) : Page(workbench), m_session(new DeviceSession(workbench, this))
{
    connect(m_session, &DeviceSession::driverChanged, this, &DevicePage::dropContent);
}

DevicePage::~DevicePage()
{
    // The tabs refer to the session, which as the first child would otherwise go first.
    hide();
    dropContent();
}

QWidget* DevicePage::createContent()
{
    auto* tabs = new QTabWidget;
    describe(tabs, "deviceTabs", tr("Device"), {});
    tabs->addTab(scrolled(new StatusTab(workbench(), *m_session)), tr("Status"));
    tabs->addTab(createDisplayTab(workbench(), *m_session), tr("Display"));
    if (!m_session->driver().commands.empty())
        tabs->addTab(createCommandsTab(workbench(), *m_session), tr("Commands"));
    if (m_session->driver().has(Feature::BatchFiles))
        tabs->addTab(new BatchTab(workbench(), *m_session), tr("Batch files"));
    if (m_session->driver().has(Feature::RawTransfers))
        tabs->addTab(createRawTab(workbench(), *m_session), tr("Raw I2C"));
    if (hasStereo(project().chipset()))
        tabs->addTab(createStereoTab(document()), tr("3D"));
    tabs->addTab(new PowerTab(document()), tr("Power"));
    tabs->addTab(scrolled(new EmulatorTab(workbench(), *m_session)), tr("Emulator"));
    return tabs;
}

QWidget* DevicePage::createToolbarControls()
{
    QPushButton* run =
        button("runOnDevice", tr("Run on device"), tr("Stop, configure, validate, start and read back (F5)"),
               [this] { m_session->runProject(); });
    run->setIcon(themedIcon("run"));
    run->setShortcut(Qt::Key_F5);
    return boxed(rowOf({new DeviceChooser(workbench(), *m_session), run}));
}

QWidget* DevicePage::createLogView()
{
    return new LogView(workbench(), m_session->log());
}

} // namespace mb
