#pragma once

#include "device/dlpc350/emulator/dlpc350_emulator.h"
#include "device/registry.h"
#include "engine/flash/image_draft.h"

namespace mb::dlpc350 {

/// An emulator whose time stands still, with the real driver on top.
struct EmulatedBoard {
    explicit EmulatedBoard(const QByteArray& image = generatedBase().bytes())
        : emulator(std::make_shared<Dlpc350Emulator>(image, Dlpc350Emulator::Clock::Manual))
    {
        reconnect();
    }

    void reconnect() { device = openDevice("dlpc350", {}, {log, emulator}); }
    Findings run(const Project& project) { return runOnDevice(*device, project, compile(project), {}); }
    [[nodiscard]] Program shown() const { return emulator->shown().value_or(Program()); }

    std::shared_ptr<Dlpc350Emulator> emulator;
    std::shared_ptr<TrafficLog> log = std::make_shared<TrafficLog>();
    std::unique_ptr<Device> device;
};

} // namespace mb::dlpc350
