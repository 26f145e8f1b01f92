#pragma once

#include "device/dlpc350/emulator/controller_model.h"
#include "device/transport/traffic_log.h"

#include <memory>

namespace mb::dlpc350 {

/// Puts reports together into messages, and answers them.
class UsbPort {
public:
    /// The reports of one host's unfinished message. Each host has its own, so that several can share the
    /// emulator, but what a host leaves behind when it goes waits for the next, as on a board.
    using Unfinished = std::shared_ptr<QByteArray>;

    explicit UsbPort(ControllerModel& controller) : m_controller(controller) {}

    /// Returns the reports that answer it. `log` may be null.
    QByteArray receive(const QByteArray& report, const Unfinished& message, TrafficLog* log);

private:
    QByteArray answer(const QByteArray& message, TrafficLog* log);

    ControllerModel& m_controller;
    Unfinished m_lastUnfinished;
    int m_restartsSeen = 0;
};

} // namespace mb::dlpc350
