#pragma once

#include "device/dlpc350/dlpc350_device.h"
#include "device/dlpc350/emulator/dlpc350_emulator.h"
#include "device/dlpc350/framing.h"
#include "device/registry.h"
#include "engine/dlpc350/flash/image_draft.h"

#include "device/procedures.h"
#include "engine/workflow/assessment.h"
#include <QTest>

namespace mb::dlpc350 {

/// The real driver, which takes what it talks to for hardware, and so asks what it would ask there.
class HardwareDriver : public Dlpc350Device {
public:
    using Dlpc350Device::Dlpc350Device;

    bool isEmulated() override { return false; }
};

/// With an empty study, since reading every pixel for each of hundreds of runs says nothing about the driver.
inline Assessment assessedQuickly(const Project& project)
{
    return assess(project, compile(project), ContentStudy());
}

struct BoardOptions {
    QByteArray image = generatedBase().bytes();
    FlashPart chip = builtInFlashParts().front();
    bool overI2c = false;
    bool asHardware = false;
};

/// An emulator whose time stands still, with the real driver on top.
struct EmulatedBoard {
    explicit EmulatedBoard(BoardOptions chosen = {})
        : options(std::move(chosen)), emulator(std::make_shared<Dlpc350Emulator>(
                                          options.image, Dlpc350Emulator::Clock::Manual, options.chip))
    {
        reconnect();
    }

    [[nodiscard]] std::unique_ptr<Channel> openChannel() const
    {
        return options.overI2c ? i2cChannel(i2cOver(openLoopback(emulator)))
                               : usbChannel(reportsOver(openLoopback(emulator)));
    }

    void reconnect()
    {
        device.reset();
        device = options.asHardware ? std::make_unique<HardwareDriver>(DeviceUri(), openChannel(), log)
                                    : std::make_unique<Dlpc350Device>(DeviceUri(), openChannel(), log);
    }

    /// Another program's way to the same board, with no checks.
    [[nodiscard]] Commander otherHost() const { return {openChannel(), std::make_shared<TrafficLog>()}; }
    /// Another program sends the first report of a longer message, and goes away.
    void breakOffMessage(const QByteArray& body) const
    {
        QByteArray firstReport = messageBytes({}, body).first(reportBytes);
        emulator->connect(nullptr)(firstReport);
    }

    Findings run(const Project& project) const { return runOnDevice(*device, assessedQuickly(project), {}); }
    [[nodiscard]] Program shown() const { return emulator->playingProgram().value_or(Program()); }

    BoardOptions options;
    std::shared_ptr<Dlpc350Emulator> emulator;
    std::shared_ptr<TrafficLog> log = std::make_shared<TrafficLog>();
    std::unique_ptr<Dlpc350Device> device;
};

/// For a test's _data function.
inline void addBusRows()
{
    QTest::addColumn<bool>("overI2c");
    QTest::newRow("USB") << false;
    QTest::newRow("I2C") << true;
}

/// `runs` are counts of erase blocks with their KiB.
inline FlashPart chipOf(const FlashId& id, const std::vector<std::pair<qint64, qint64>>& runs)
{
    FlashPart chip{.name = "test", .id = id};
    qint64 offset = 0;
    for (const auto& [count, kib] : runs) {
        for (qint64 block = 0; block < count; ++block, offset += kib * 1024)
            chip.sectors.push_back({offset, kib * 1024});
    }
    return chip;
}

} // namespace mb::dlpc350
