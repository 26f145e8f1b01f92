#pragma once

#include "device/dlpc350/emulator/application_model.h"
#include "device/dlpc350/emulator/bootloader_model.h"

namespace mb::dlpc350 {

/// What came of one request.
struct Execution {
    Answer answer; ///< empty for a write that was acknowledged
    QString warning;
    bool restarted = false;
};

/// A controller with its flash, behind either bus. It runs the application or the bootloader.
class ControllerModel {
public:
    ControllerModel(const QByteArray& flashImage, const FlashPart& chip);
    Q_DISABLE_COPY_MOVE(ControllerModel)
    ~ControllerModel() = default;

    void advanceTo(Nanoseconds time);
    void restart(bool intoBootloader);
    /// `command` is null for an unknown code.
    Execution execute(const CommandSpec* command, bool read, const QByteArray& payload);

    /// Exactly one of these two is not null.
    [[nodiscard]] ApplicationModel* application() { return m_application ? &*m_application : nullptr; }
    [[nodiscard]] BootloaderModel* bootloader() { return m_bootloader ? &*m_bootloader : nullptr; }
    [[nodiscard]] const NorFlash& flash() const { return m_flash; }
    [[nodiscard]] int restarts() const { return m_restarts; }

    [[nodiscard]] Faults& faults() { return m_faults; }
    [[nodiscard]] const VideoFeed& video() const { return m_video; }
    void feedVideo(VideoFeed video);
    /// Called when what is shown may have changed.
    void setListener(std::function<void()> listener) { m_listener = std::move(listener); }

private:
    Execution write(const Request& request);
    void notify() const;

    NorFlash m_flash;
    Faults m_faults;
    VideoFeed m_video;
    Nanoseconds m_now{0};
    std::optional<ApplicationModel> m_application;
    std::optional<BootloaderModel> m_bootloader;
    int m_restarts = 0;
    std::function<void()> m_listener;
};

/// A request and what came of it, as the log of an outside program words them.
QString clientText(const CommandSpec& command, bool read, const QByteArray& payload, const Answer& answer);

} // namespace mb::dlpc350
