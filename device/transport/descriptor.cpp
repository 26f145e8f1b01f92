#include "device/transport/descriptor.h"

#include "device/transport/transport.h"

#include <QFile>

#ifdef Q_OS_LINUX
#include <cerrno>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#endif

namespace mb {

#ifdef Q_OS_LINUX

Descriptor::~Descriptor()
{
    if (isOpen())
        ::close(m_number);
}

Descriptor Descriptor::openExclusively(const QString& path)
{
    const QByteArray name = QFile::encodeName(path);
    Descriptor node(::open(name.constData(), O_RDWR | O_CLOEXEC | O_NOCTTY));
    if (!node.isOpen() || (::flock(node.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK))
        throw openFailure(path, errno);
    return node;
}

#else

Descriptor::~Descriptor() = default;

Descriptor Descriptor::openExclusively(const QString& /*path*/)
{
    return Descriptor();
}

#endif

} // namespace mb
