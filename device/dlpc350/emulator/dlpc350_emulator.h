#pragma once

#include "device/dlpc350/emulator/i2c_port.h"
#include "device/dlpc350/emulator/usb_port.h"
#include "device/emulator.h"

#include <mutex>

namespace mb::dlpc350 {

enum class TriggerInput { In1, In2 };

/// What Dlpc350Emulator::setInput takes.
std::vector<EmulatorInput> emulatorInputs();

/// A DLPC350 with its flash, reached through USB reports or I2C transfers.
class Dlpc350Emulator : public Emulator {
public:
    /// With Manual, only advance() passes time.
    enum class Clock { Real, Manual };

    explicit Dlpc350Emulator(const QByteArray& flashImage, Clock clock = Clock::Real,
                             const FlashPart& chip = builtInFlashParts().front());

    /// The first byte tells whether it is I2C transfers or reports. The emulator must outlive the
    /// conversation.
    Conversation connect(std::shared_ptr<TrafficLog> log) override;
    void advance(Nanoseconds time) override;
    std::optional<Playback> shown() override;
    std::optional<SequencerView> sequencer() override;
    [[nodiscard]] QString imitatedFirmware() const override;
    Findings firmwareFindings() override;
    void feedVideo(const Project& project, const Compilation& compilation) override;
    void setFaults(const Faults& faults) override;
    void setInput(const QString& name, double value) override;
    void setListener(std::function<void()> listener) override;

    /// False where the bus would see no acknowledge.
    bool i2cWrite(const QByteArray& bytes);
    QByteArray i2cRead(qsizetype count);

    void setTrigger(TriggerInput input, bool high);
    /// The tables and settings that it plays, rebuilt from the bytes received; nothing while no sequence
    /// plays.
    std::optional<Program> playingProgram();
    /// Off and on again.
    void powerCycle();

    bool isInBootloader();
    /// From offset 0; whatever lies beyond is erased.
    QByteArray flashBytes();
    /// How often it has left the bus to restart.
    int restarts();

private:
    /// Takes the lock and brings the controller up to the present.
    [[nodiscard]] std::unique_lock<std::mutex> enter();
    /// Throws LinkError when the fault that unplugs it is due.
    void countTransfer();
    QByteArray answerReports(QByteArray& inbox, const UsbPort::Unfinished& message, TrafficLog* log);
    QByteArray answerI2cRequests(QByteArray& inbox, TrafficLog* log);
    void driveIn1(bool high);
    void pulseIn1();
    void clockIn1(Nanoseconds period);
    void runIn1ClockUntil(Nanoseconds time);
    void setVsync(bool present);

    std::mutex m_mutex;
    Clock m_clock;
    std::chrono::steady_clock::time_point m_born = std::chrono::steady_clock::now();
    Nanoseconds m_skipped{0};
    Nanoseconds m_now{0};
    bool m_in1High = false;
    Nanoseconds m_in1HalfPeriod{0}; ///< zero without a clock
    Nanoseconds m_nextIn1Edge{0};
    bool m_addressed = false; ///< by any host so far

    ControllerModel m_controller;
    UsbPort m_usb{m_controller};
    I2cPort m_i2c{m_controller};
};

} // namespace mb::dlpc350
