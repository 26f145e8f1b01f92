#pragma once

#include "device/transport/descriptor.h"
#include "device/transport/stream.h"

#include <thread>

namespace mb {

/// Connects to a served emulator. Throws LinkError.
std::unique_ptr<StreamTransport> openSocket(const QString& path);

/// Serves a Unix socket that only its owner can open, on a thread of its own, for as long as it lives.
class SocketServer {
public:
    /// `begin` is called on that thread for each client. Throws InputError if `path` cannot be used, and
    /// LinkError if another server has it. A socket left by a dead server is replaced; no other file is.
    SocketServer(const QString& path, std::function<Conversation()> begin);
    Q_DISABLE_COPY_MOVE(SocketServer)
    ~SocketServer();

    [[nodiscard]] const QString& path() const { return m_path; }

private:
    void serve();

    QString m_path;
    std::function<Conversation()> m_begin;
    Descriptor m_listener;
    Descriptor m_stopSignal;
    std::thread m_thread;
};

} // namespace mb
