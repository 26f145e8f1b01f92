#pragma once

#include "device/dlpc350/emulator/mailbox_model.h"
#include "device/dlpc350/emulator/nor_flash.h"
#include "device/dlpc350/emulator/peripheral_model.h"
#include "device/faults.h"
#include "engine/sequence/sequencer.h"
#include "engine/timing/video_timing.h"

namespace mb::dlpc350 {

/// What is plugged into the video port.
struct VideoFeed {
    VideoTiming timing;
    std::vector<Picture> frames;
};

/// The controller's application, from one reset to the next.
class ApplicationModel {
public:
    /// Starts as the settings in the flash say, or with the stock ones where it has none.
    ApplicationModel(const NorFlash& flash, const Faults& faults, const VideoFeed& video, Nanoseconds now);

    /// False for a nack.
    bool write(const Request& request);
    Answer read(const Request& request);
    void advanceTo(Nanoseconds time);

    /// Rebuilt from the registers and the tables.
    [[nodiscard]] Program program() const;
    [[nodiscard]] std::optional<Program> shown() const;
    /// Null while the sequence is stopped.
    [[nodiscard]] Sequencer* sequencer() { return m_sequencer ? &*m_sequencer : nullptr; }

private:
    struct SlowChange {
        QByteArray payload;
        Nanoseconds due;
    };

    void boot(const Program& startup);
    void store(Code code, const CommandValues& values);
    [[nodiscard]] CommandValues setting(Code code) const;
    [[nodiscard]] Program counts() const;
    [[nodiscard]] bool inPatternMode() const { return setting(Code::DisplayMode).isSet("mode"); }
    [[nodiscard]] bool isParked() const;
    [[nodiscard]] RunState runState() const
    {
        return static_cast<RunState>(setting(Code::RunState)["state"]);
    }
    [[nodiscard]] CommandValues mainStatus() const;
    [[nodiscard]] CommandValues videoSignal() const;
    [[nodiscard]] std::uint32_t memoryWord(std::uint32_t address) const;

    void validate();
    bool play();
    void changeSlowly(Code code, const QByteArray& payload);
    void change(Code code, const QByteArray& payload);

    const NorFlash& m_flash;
    const Faults& m_faults;
    const VideoFeed& m_video;
    std::vector<Picture> m_pictures;
    QString m_tag;

    std::map<Code, QByteArray> m_registers; ///< as written
    std::map<Code, SlowChange> m_slowChanges;
    std::map<std::uint32_t, std::uint32_t> m_memory;
    MailboxModel m_mailbox;
    PeripheralModel m_peripherals;
    CommandValues m_validation;
    bool m_validated = false;
    int m_busyReads = 0;

    Nanoseconds m_now;
    Nanoseconds m_startedAt{0};
    std::optional<Sequencer> m_sequencer;
};

} // namespace mb::dlpc350
