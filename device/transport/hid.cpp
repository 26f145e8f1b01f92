#include "device/transport/hid.h"

#include "device/transport/descriptor.h"
#include "engine/core/text.h"

#include <QDeadlineTimer>
#include <QFileInfo>
#include <QRegularExpression>
#include <hidapi.h>

#include <algorithm>
#include <cerrno>
#include <mutex>

namespace mb {
namespace {

/// hidapi keeps the error of the last enumeration or opening in one global.
std::mutex hidapiMutex;

QString usbPortOf(const QString& node)
{
#ifdef Q_OS_LINUX
    static const QRegularExpression portName(R"(^\d+-\d+(\.\d+)*$)");
    const QStringList ancestors =
        QFileInfo("/sys/class/hidraw/" + QFileInfo(node).fileName()).canonicalFilePath().split(u'/');
    if (const qsizetype last = ancestors.lastIndexOf(portName); last >= 0)
        return ancestors[last];
#endif
    return node;
}

class HidTransport : public ReportTransport {
public:
    explicit HidTransport(HidUnit unit) : m_unit(std::move(unit)) { open(); }

    void write(const QByteArray& report) override
    {
        const QByteArray numbered = '\0' + report;
        if (!m_handle ||
            hid_write(m_handle.get(), reinterpret_cast<const unsigned char*>(numbered.constData()),
                      numbered.size()) < 0)
            throw unpluggedFailure(name());
    }

    std::optional<QByteArray> read(Milliseconds limit) override
    {
        QByteArray report(reportBytes, 0);
        const int count =
            m_handle ? hid_read_timeout(m_handle.get(), reinterpret_cast<unsigned char*>(report.data()),
                                        report.size(), static_cast<int>(limit.count()))
                     : -1;
        if (count < 0)
            throw unpluggedFailure(name());
        return count == 0 ? std::nullopt : std::optional(report.first(count));
    }

    void reconnect(Milliseconds limit) override
    {
        constexpr Milliseconds step(50);
        // A quick restart can pass unseen, so the wait for the device to leave is not an error when it ends.
        const QDeadlineTimer leaving(limit / 4);
        const QDeadlineTimer returning(limit);
        while (!leaving.hasExpired() && handleWorks())
            pause(step);
        m_handle.reset();
        m_lock = Descriptor();
        while (true) {
            try {
                m_unit = findHidUnit(m_unit.vendor, m_unit.product, m_unit.port);
                open();
                return;
            } catch (const LinkError&) {
                // The node appears a moment before udev grants access to it.
                if (returning.hasExpired())
                    throw;
            }
            pause(step);
        }
    }

    bool isPresent() override { return handleWorks(); }

private:
    [[nodiscard]] QString name() const { return "usb:" + m_unit.port; }

    bool handleWorks()
    {
        unsigned char stale = 0;
        return m_handle && hid_read_timeout(m_handle.get(), &stale, 1, 0) >= 0 &&
               std::ranges::any_of(listHidUnits(m_unit.vendor, m_unit.product), [this](const HidUnit& unit) {
                   return unit.port == m_unit.port && unit.node == m_unit.node;
               });
    }

    void open()
    {
        m_lock = Descriptor();
        m_lock = Descriptor::openExclusively(m_unit.node);
        const std::scoped_lock lock(hidapiMutex);
        m_handle.reset(hid_open_path(QFile::encodeName(m_unit.node).constData()));
        if (!m_handle)
            throw openFailure(m_unit.node, errno);
    }

    HidUnit m_unit;
    Descriptor m_lock;
    std::unique_ptr<hid_device, decltype(&hid_close)> m_handle{nullptr, hid_close};
};

} // namespace

std::vector<HidUnit> listHidUnits(unsigned short vendor, unsigned short product)
{
    const std::scoped_lock lock(hidapiMutex);
    const std::unique_ptr<hid_device_info, decltype(&hid_free_enumeration)> first(
        hid_enumerate(vendor, product), hid_free_enumeration);
    std::vector<HidUnit> units;
    for (const hid_device_info* info = first.get(); info != nullptr; info = info->next) {
        const QString node = QFile::decodeName(info->path);
        // A node is listed once for each usage in its report descriptor.
        if (info->interface_number > 0 || std::ranges::count(units, node, &HidUnit::node) > 0)
            continue;
        units.push_back({vendor, product, node, usbPortOf(node),
                         info->serial_number ? QString::fromWCharArray(info->serial_number) : QString()});
    }
    std::ranges::sort(units, naturalLess, &HidUnit::port);
    return units;
}

HidUnit findHidUnit(unsigned short vendor, unsigned short product, const QString& path)
{
    std::vector<HidUnit> units = listHidUnits(vendor, product);
    const QString target = QFileInfo(path).isSymLink() ? QFileInfo(path).symLinkTarget() : path;
    if (!path.isEmpty())
        std::erase_if(units, [&](const HidUnit& unit) { return unit.node != target && unit.port != path; });
    if (units.empty()) {
        throw LinkError(LinkFailure::Absent,
                        fill(Tr::tr("No device is present at %1. Check the USB cable and the power."),
                             path.isEmpty() ? "usb" : "usb:" + path));
    }
    if (units.size() > 1) {
        QStringList names;
        for (const HidUnit& unit : units)
            names << "usb:" + unit.port;
        throw DeviceError(fill(Tr::tr("Several devices are plugged in. Name one: %1."), names.join(", ")));
    }
    return units.front();
}

std::unique_ptr<ReportTransport> openHid(const HidUnit& unit)
{
    return std::make_unique<HidTransport>(unit);
}

} // namespace mb
