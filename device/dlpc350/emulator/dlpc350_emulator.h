#pragma once

#include "device/dlpc350/emulator/application_model.h"
#include "device/dlpc350/emulator/bootloader_model.h"
#include "device/emulator.h"

#include <mutex>

namespace mb::dlpc350 {

enum class TriggerInput { In1, In2 };

/// The sequencer and its outputs at one moment.
struct SequencerView {
    std::optional<int> entry; ///< whose period is running
    int nextEntry = 0;
    bool exposing = false; ///< TRIG_OUT_1 is active
    bool finished = false;
};

/// A DLPC350 with its flash, reached through USB reports or I2C transfers.
class Dlpc350Emulator : public Emulator {
public:
    /// With Manual, only advance() passes time.
    enum class Clock { Real, Manual };

    explicit Dlpc350Emulator(const QByteArray& flashImage, Clock clock = Clock::Real);

    /// The emulator must outlive the conversation.
    Conversation connect(std::shared_ptr<TrafficLog> log) override;
    void advance(Nanoseconds time) override;
    std::optional<Program> shown() override;
    void feedVideo(const Project& project, const Program& program) override;
    void setFaults(const Faults& faults) override;
    void setInput(const QString& name, double value) override;
    void setListener(std::function<void()> listener) override;

    /// False where the bus would see no acknowledge.
    bool i2cWrite(const QByteArray& bytes);
    QByteArray i2cRead(qsizetype count);

    void setTrigger(TriggerInput input, bool high);
    /// Nothing while the sequence is stopped.
    std::optional<SequencerView> sequencer();
    /// Off and on again.
    void powerCycle();

    [[nodiscard]] bool isInBootloader() const;
    /// From offset 0; whatever lies beyond is erased.
    [[nodiscard]] QByteArray flashBytes() const;
    /// How often it has left the bus to restart.
    [[nodiscard]] int restarts() const;

private:
    /// Takes the lock and brings the controller up to the present.
    [[nodiscard]] std::unique_lock<std::mutex> enter();
    void restart(bool intoBootloader);
    void countReport();
    QByteArray answerMessage(const QByteArray& message, TrafficLog* log);
    Answer execute(const CommandSpec* command, bool read, const QByteArray& payload);
    void notify() const;

    mutable std::mutex m_mutex;
    Clock m_clock;
    std::chrono::steady_clock::time_point m_born = std::chrono::steady_clock::now();
    Nanoseconds m_skipped{0};
    Nanoseconds m_now{0};

    NorFlash m_flash;
    Faults m_faults;
    VideoFeed m_video;
    std::optional<ApplicationModel> m_application; ///< exactly one of these two runs
    std::optional<BootloaderModel> m_bootloader;
    int m_restarts = 0;
    QByteArray m_i2cAnswer;
    std::function<void()> m_listener;
};

} // namespace mb::dlpc350
