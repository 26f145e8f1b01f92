#include "device/transport/spi_dev.h"

#include "engine/core/text.h"

#ifdef Q_OS_LINUX
#include "device/transport/descriptor.h"

#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#endif

namespace mb {

#ifdef Q_OS_LINUX
namespace {

class SpiDevTransport : public SpiTransport {
public:
    SpiDevTransport(const QString& path, std::uint32_t clockHz)
        : m_node(Descriptor::openExclusively(path)), m_path(path), m_clockHz(clockHz)
    {
        std::uint8_t mode = SPI_MODE_0;
        if (::ioctl(m_node.number(), SPI_IOC_WR_MODE, &mode) < 0)
            throw LinkError(LinkFailure::Absent, fill(Tr::tr("%1 is not an SPI device."), path));
    }

    QByteArray exchange(const QByteArray& bytes) override
    {
        QByteArray received(bytes.size(), 0);
        spi_ioc_transfer transfer{};
        transfer.tx_buf = reinterpret_cast<std::uintptr_t>(bytes.constData());
        transfer.rx_buf = reinterpret_cast<std::uintptr_t>(received.data());
        transfer.len = static_cast<std::uint32_t>(bytes.size());
        transfer.speed_hz = m_clockHz;
        transfer.bits_per_word = 8;
        if (::ioctl(m_node.number(), SPI_IOC_MESSAGE(1), &transfer) < 0)
            throw unpluggedFailure(m_path);
        return received;
    }

private:
    Descriptor m_node;
    QString m_path;
    std::uint32_t m_clockHz;
};

} // namespace

std::unique_ptr<SpiTransport> openSpiDev(const QString& path, std::uint32_t clockHz)
{
    return std::make_unique<SpiDevTransport>(path, clockHz);
}
#else
std::unique_ptr<SpiTransport> openSpiDev(const QString& /*path*/, std::uint32_t /*clockHz*/)
{
    throw LinkError(LinkFailure::Absent, Tr::tr("SPI devices can be reached only on Linux."));
}
#endif

} // namespace mb
