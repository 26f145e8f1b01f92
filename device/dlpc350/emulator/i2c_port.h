#pragma once

#include "device/dlpc350/emulator/controller_model.h"
#include "device/transport/traffic_log.h"

namespace mb::dlpc350 {

/// The controller as a target on an I2C bus. Each call is one transfer, without the address byte.
class I2cPort {
public:
    explicit I2cPort(ControllerModel& controller) : m_controller(controller) {}

    /// `log` may be null.
    void write(const QByteArray& bytes, TrafficLog* log);
    QByteArray read(qsizetype count);

private:
    /// What a restart clears.
    struct ApplicationState {
        int restarts = 0;
        bool error = false;
        bool silent = false;
        QByteArray answer;
        QByteArray heldMailboxData;
    };

    ApplicationState& state();
    Execution readFromApplication(const CommandSpec& command, const QByteArray& selector);
    Execution writeToApplication(const CommandSpec& command, const QByteArray& payload);
    Execution writeToBootloader(BootloaderModel& bootloader, int subAddress, const QByteArray& payload);

    ControllerModel& m_controller;
    ApplicationState m_state;
};

} // namespace mb::dlpc350
