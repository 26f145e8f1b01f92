#include "device/transport/i2c_dev.h"

#include "device/transport/descriptor.h"
#include "engine/core/text.h"
#include "engine/core/units.h"

#ifdef Q_OS_LINUX
#include <cerrno>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>
#endif

namespace mb {

#ifdef Q_OS_LINUX
namespace {

class I2cDevTransport : public I2cTransport {
public:
    I2cDevTransport(const QString& path, int address)
        : m_node(Descriptor::openExclusively(path)), m_name(path + u'@' + formatHex(address))
    {
        // Unlike I2C_SLAVE_FORCE, this fails where a kernel driver has claimed the address.
        if (::ioctl(m_node.number(), I2C_SLAVE, static_cast<unsigned long>(address)) < 0) {
            const int errorNumber = errno;
            throw openFailure(m_name, errorNumber);
        }
    }

    void write(const QByteArray& bytes) override
    {
        requireWhole(::write(m_node.number(), bytes.constData(), bytes.size()), bytes.size());
    }

    QByteArray read(qsizetype count) override
    {
        QByteArray bytes(count, 0);
        requireWhole(::read(m_node.number(), bytes.data(), count), count);
        return bytes;
    }

private:
    void requireWhole(qsizetype transferred, qsizetype wanted) const
    {
        if (transferred == wanted)
            return;
        const int errorNumber = transferred < 0 ? errno : 0;
        if (errorNumber == ENODEV)
            throw unpluggedFailure(m_name);
        if (errorNumber == ETIMEDOUT)
            throw LinkError(LinkFailure::TimedOut, fill(Tr::tr("The I2C bus timed out at %1."), m_name));
        throw LinkError(
            LinkFailure::Absent,
            fill(Tr::tr("No device acknowledges at %1. Check the address, the wiring and the power."),
                 m_name));
    }

    Descriptor m_node;
    QString m_name;
};

} // namespace

std::unique_ptr<I2cTransport> openI2cDev(const QString& path, int address)
{
    return std::make_unique<I2cDevTransport>(path, address);
}

#else

std::unique_ptr<I2cTransport> openI2cDev(const QString& /*path*/, int /*address*/)
{
    throw LinkError(LinkFailure::Absent, Tr::tr("I2C devices can be reached only on Linux."));
}

#endif

} // namespace mb
