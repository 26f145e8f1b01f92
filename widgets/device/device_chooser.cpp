#include "widgets/device/device_chooser.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"

#include <QAbstractItemView>
#include <QFileSystemWatcher>
#include <QInputDialog>
#include <QSettings>

namespace mb {
namespace {

QString typedAddressesKey(const DeviceDriver& driver)
{
    return "devices/" + driver.chipsetId;
}

} // namespace

DeviceChooser::DeviceChooser(Workbench& workbench, DeviceSession& session)
    : m_workbench(workbench), m_session(session)
{
    describe(this, "device", tr("Device"),
             tr("Where Run on device sends the project. Connecting changes nothing on it."));
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(8);
    connect(this, &QComboBox::activated, this, &DeviceChooser::choose);
    connect(&session, &DeviceSession::changed, this, &DeviceChooser::list);

    // A device's node comes and goes with it. The delay lets udev set its permissions first.
    auto* settled = new QTimer(this);
    settled->setSingleShot(true);
    settled->setInterval(std::chrono::milliseconds(400));
    connect(settled, &QTimer::timeout, this, &DeviceChooser::scan);
#ifdef Q_OS_LINUX
    connect(new QFileSystemWatcher({"/dev"}, this), &QFileSystemWatcher::directoryChanged, settled,
            qOverload<>(&QTimer::start));
#endif
    settled->start();
    list();
}

void DeviceChooser::showPopup()
{
    scan();
    view()->setMinimumWidth(view()->sizeHintForColumn(0) + 24);
    QComboBox::showPopup();
}

void DeviceChooser::scan()
{
    m_scan.start([this](const Progress&) -> Job::Then {
        return [this, found = findHardware()] {
            for (const FoundDevice& unit : found) {
                // A unit leaves the bus and returns during an upload, which is no news.
                if (!m_found || m_session.isBusy() ||
                    std::ranges::count(*m_found, unit.uri, &FoundDevice::uri) > 0)
                    continue;
                emit m_workbench.notice(Verdict::Neutral,
                                        fill(tr("A %1 was plugged in at %2."),
                                             findChipset(unit.chipsetId).name, unit.uri.text()));
                if (unit.uri == m_session.uri())
                    m_session.connectTo(unit.uri);
            }
            m_found = found;
            list();
        };
    });
}

void DeviceChooser::list()
{
    const DeviceDriver& driver = m_session.driver();
    QStringList addresses{DeviceUri().text()};
    for (const FoundDevice& unit : m_found.value_or(std::vector<FoundDevice>())) {
        if (unit.chipsetId == driver.chipsetId)
            addresses << unit.uri.text();
    }
    addresses << QSettings().value(typedAddressesKey(driver)).toStringList() << m_session.uri().text();
    addresses.removeDuplicates();
    // The list may be open, and must then stay as it is.
    if (std::exchange(m_listed, addresses) != addresses) {
        clear();
        for (const QString& address : std::as_const(addresses))
            addItem(count() == 0 ? tr("Emulator") : address, address);
        addItem(tr("Other…"));
    }
    setCurrentIndex(findData(m_session.uri().text()));
}

void DeviceChooser::choose(int index)
{
    const bool isTyped = !itemData(index).isValid();
    QString address = itemData(index).toString();
    if (isTyped) {
        address =
            QInputDialog::getText(
                this, tr("Connect to a device"),
                tr("usb[:PATH], i2c:/dev/i2c-N[@ADDR], spi:/dev/spidevN.M, socket:PATH or i2c-socket:PATH"))
                .trimmed();
    }
    if (m_workbench.hasTasks() && m_session.isBusy()) {
        emit m_workbench.notice(Verdict::Caution, tr("Wait for the device's work to end, or cancel it."));
    } else if (!address.isEmpty()) {
        m_workbench.attempt([&] {
            const DeviceUri uri = DeviceUri::parse(address);
            if (isTyped) {
                constexpr int remembered = 5;
                const QString key = typedAddressesKey(m_session.driver());
                QStringList typed = QStringList{uri.text()} + QSettings().value(key).toStringList();
                typed.removeDuplicates();
                QSettings().setValue(key, typed.mid(0, remembered));
            }
            m_session.connectTo(uri);
        });
    }
    list();
}

} // namespace mb
