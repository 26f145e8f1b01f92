#pragma once

#include "device/emulator.h"

#include <mutex>

namespace mb {

/// What the emulators of the video controllers share: an I2C port, faults, and a picture of what they show.
class BusEmulator : public Emulator {
public:
    /// The emulator must outlive the conversation, whose framing is that of i2cOver().
    Conversation connect(std::shared_ptr<TrafficLog> log) final;
    void advance(Nanoseconds time) final;
    std::optional<Playback> shown() final;
    void feedVideo(const Project& project, const Compilation& compilation) final;
    void setFaults(const Faults& faults) final;
    void setInput(const QString& name, double value) final;
    void setListener(std::function<void()> listener) final;

    /// False where the bus would see no acknowledge.
    bool i2cWrite(const QByteArray& bytes);
    QByteArray i2cRead(qsizetype count);

protected:
    /// `commands` must outlive the emulator.
    BusEmulator(const QString& chipsetId, const std::vector<CommandSpec>& commands);

    // These are called with the lock held.
    /// Returns what a read would then get.
    virtual QByteArray receive(const QByteArray& bytes) = 0;
    /// Nothing while the screen is dark. `fed` has the video on the port, and the defaults for all else.
    [[nodiscard]] virtual std::optional<Playback> screen(Project fed) const = 0;
    virtual void changeInput(const QString& name, double value) = 0;

    [[nodiscard]] bool refuses(const CommandSpec& command) const;
    [[nodiscard]] Nanoseconds now() const;
    [[nodiscard]] const Faults& faults() const { return m_faults; }
    [[nodiscard]] std::unique_lock<std::mutex> lock() const { return std::unique_lock(m_mutex); }

private:
    [[nodiscard]] const CommandSpec* commandOf(const QByteArray& bytes) const;
    void countTransfer();
    void notify() const;

    const std::vector<CommandSpec>& m_commands;
    mutable std::mutex m_mutex;
    std::chrono::steady_clock::time_point m_born = std::chrono::steady_clock::now();
    Nanoseconds m_skipped{0};
    Faults m_faults;
    Project m_fed;
    QByteArray m_answer;
    std::function<void()> m_listener;
};

} // namespace mb
