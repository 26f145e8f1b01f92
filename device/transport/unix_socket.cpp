#include "device/transport/unix_socket.h"

#include "engine/core/text.h"

#include <QDeadlineTimer>
#include <QFile>

#ifdef Q_OS_LINUX
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <vector>
#endif

namespace mb {

#ifdef Q_OS_LINUX
namespace {

sockaddr_un socketAddress(const QString& path)
{
    sockaddr_un address{.sun_family = AF_UNIX};
    const QByteArray name = QFile::encodeName(path);
    constexpr qsizetype longest = sizeof address.sun_path - 1;
    if (name.isEmpty() || name.size() > longest)
        throw InputError(path, fill(Tr::tr("the path of a socket must have 1 to %1 bytes."), longest));
    std::ranges::copy(name, address.sun_path);
    return address;
}

Descriptor newSocket()
{
    return Descriptor(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
}

Descriptor connectSocket(const QString& path)
{
    const sockaddr_un address = socketAddress(path);
    Descriptor socket = newSocket();
    if (::connect(socket.number(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0)
        throw openFailure(path, errno);
    return socket;
}

bool waitForSocket(const Descriptor& socket, short events, const QDeadlineTimer& deadline)
{
    pollfd watched{socket.number(), events, 0};
    int ready = 0;
    do {
        ready = ::poll(&watched, 1, static_cast<int>(deadline.remainingTime()));
    } while (ready < 0 && errno == EINTR);
    return ready > 0;
}

/// Appends what has arrived; false once the other end has hung up.
bool receiveSome(const Descriptor& socket, QByteArray& inbox)
{
    std::array<char, 16384> buffer{};
    const qsizetype count = ::recv(socket.number(), buffer.data(), buffer.size(), 0);
    if (count > 0)
        inbox.append(buffer.data(), count);
    return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
}

/// Removes from `outbox` what the socket takes; false once the other end has hung up.
bool sendSome(const Descriptor& socket, QByteArray& outbox)
{
    const qsizetype count = ::send(socket.number(), outbox.constData(), outbox.size(), MSG_NOSIGNAL);
    if (count < 0)
        return errno == EAGAIN || errno == EINTR;
    outbox.remove(0, count);
    return true;
}

class SocketStream : public StreamTransport {
public:
    explicit SocketStream(const QString& path) : m_path(path), m_socket(connectSocket(path)) {}

    void write(const QByteArray& bytes) override
    {
        const QDeadlineTimer deadline(std::chrono::seconds(5));
        for (QByteArray rest = bytes; !rest.isEmpty();) {
            if (!m_socket.isOpen() || !sendSome(m_socket, rest))
                throw unpluggedFailure(m_path);
            if (!rest.isEmpty() && !waitForSocket(m_socket, POLLOUT, deadline))
                throw LinkError(LinkFailure::TimedOut, fill(Tr::tr("%1 takes no more data."), m_path));
        }
    }

    std::optional<QByteArray> read(qsizetype count, Milliseconds limit) override
    {
        const QDeadlineTimer deadline(limit);
        while (m_inbox.size() < count) {
            if (!waitForSocket(m_socket, POLLIN, deadline))
                return std::nullopt;
            if (!receiveSome(m_socket, m_inbox))
                throw unpluggedFailure(m_path);
        }
        const QByteArray bytes = m_inbox.first(count);
        m_inbox.remove(0, count);
        return bytes;
    }

    void reconnect(Milliseconds limit) override
    {
        // The server hangs up once it has read the last request, which must act before the next connection.
        ::shutdown(m_socket.number(), SHUT_WR);
        waitForSocket(m_socket, POLLRDHUP, QDeadlineTimer(limit / 10));
        m_socket = Descriptor();
        m_inbox.clear();
        for (const QDeadlineTimer deadline(limit); !m_socket.isOpen();) {
            try {
                m_socket = connectSocket(m_path);
            } catch (const LinkError&) {
                if (deadline.hasExpired())
                    throw;
                pause(Milliseconds(50));
            }
        }
    }

    bool isPresent() override
    {
        return m_socket.isOpen() && !waitForSocket(m_socket, POLLRDHUP, QDeadlineTimer(0));
    }

private:
    QString m_path;
    Descriptor m_socket;
    QByteArray m_inbox;
};

struct SocketClient {
    Descriptor socket;
    Conversation conversation;
    QByteArray inbox;
    QByteArray outbox;

    /// A client that does not read its answers is not listened to until it does.
    [[nodiscard]] short events() const
    {
        constexpr qsizetype mostUnread = 1 << 22;
        return static_cast<short>((outbox.size() < mostUnread ? POLLIN : 0) |
                                  (outbox.isEmpty() ? 0 : POLLOUT));
    }

    void attend(short happened)
    {
        bool open = (happened & ~POLLOUT) == 0 || receiveSome(socket, inbox);
        try {
            outbox += conversation(inbox);
        } catch (const std::exception&) {
            open = false;
        }
        // Requests that were sent before the client left still count, so a failed send does not hang up.
        if (!outbox.isEmpty() && !sendSome(socket, outbox))
            outbox.clear();
        if (!open)
            socket = Descriptor();
    }
};

void removeDeadSocket(const QString& path)
{
    struct stat status {};
    if (::lstat(QFile::encodeName(path).constData(), &status) != 0)
        return;
    if (!S_ISSOCK(status.st_mode))
        throw InputError(path, Tr::tr("it exists and is not a socket, so it was left alone."));
    try {
        connectSocket(path);
    } catch (const LinkError& error) {
        if (error.failure() != LinkFailure::Absent)
            throw;
        QFile::remove(path);
        return;
    }
    throw openFailure(path, EBUSY);
}

} // namespace

std::unique_ptr<StreamTransport> openSocket(const QString& path)
{
    return std::make_unique<SocketStream>(path);
}

SocketServer::SocketServer(const QString& path, std::function<Conversation()> begin)
    : m_path(path), m_begin(std::move(begin)), m_listener(newSocket()),
      m_stopSignal(::eventfd(0, EFD_CLOEXEC))
{
    const sockaddr_un address = socketAddress(path);
    removeDeadSocket(path);
    // Linux gives the file the mode that the socket has when it is bound, so it is never open to others.
    if (!m_stopSignal.isOpen() || ::fchmod(m_listener.number(), S_IRUSR | S_IWUSR) != 0 ||
        ::bind(m_listener.number(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 ||
        ::listen(m_listener.number(), SOMAXCONN) != 0) {
        const QString cause = QString::fromStdString(std::generic_category().message(errno));
        throw InputError(path, fill(Tr::tr("no socket can be made there: %1."), cause));
    }
    m_thread = std::thread([this] { serve(); });
}

SocketServer::~SocketServer()
{
    ::eventfd_write(m_stopSignal.number(), 1);
    m_thread.join();
    QFile::remove(m_path);
}

void SocketServer::serve()
{
    constexpr std::size_t mostClients = 32;
    std::vector<SocketClient> clients;
    while (true) {
        std::vector<pollfd> watched{{m_stopSignal.number(), POLLIN, 0}, {m_listener.number(), POLLIN, 0}};
        for (const SocketClient& client : clients)
            watched.push_back({client.socket.number(), client.events(), 0});
        const int ready = ::poll(watched.data(), watched.size(), -1);
        if (watched[0].revents != 0)
            return;
        for (std::size_t index = 0; index < clients.size(); ++index) {
            if (watched[index + 2].revents != 0)
                clients[index].attend(watched[index + 2].revents);
        }
        std::erase_if(clients, [](const SocketClient& client) { return !client.socket.isOpen(); });
        // A newcomer waits until the others are quiet: it may be one of them, back after a restart.
        if (watched[1].revents != 0 && ready == 1) {
            Descriptor socket(::accept4(m_listener.number(), nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
            if (socket.isOpen() && clients.size() < mostClients)
                clients.push_back({std::move(socket), m_begin()});
        }
    }
}

#else

std::unique_ptr<StreamTransport> openSocket(const QString& /*path*/)
{
    throw LinkError(LinkFailure::Absent, Tr::tr("Sockets can be used only on Linux."));
}

SocketServer::SocketServer(const QString& path, std::function<Conversation()> /*begin*/)
{
    throw InputError(path, Tr::tr("sockets can be served only on Linux."));
}

SocketServer::~SocketServer() = default;

#endif

} // namespace mb
