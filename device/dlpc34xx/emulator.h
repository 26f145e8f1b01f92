#pragma once

#include "device/bus_emulator.h"
#include "device/dlpc34xx/commands.h"

namespace mb::dlpc34xx {

/// The emulator's flash build version, 77.66.1, by which a driver knows it behind a socket.
inline constexpr const char* emulatorFlashVersion = "77.66.1";

/// Two DLPC3439 behind one I2C address. Power-on values come from a firmware image, so these are ours:
/// three looks, three splash pictures and a flash of 1 MiB.
class Dlpc3439Emulator : public BusEmulator {
public:
    Dlpc3439Emulator();

    [[nodiscard]] QByteArray flashBytes() const;

protected:
    QByteArray receive(const QByteArray& bytes) override;
    [[nodiscard]] std::optional<Playback> screen(Project fed) const override;
    void changeInput(const QString& name, double value) override;

private:
    void powerOn();
    void refuse(const char* cause, int opcode);
    [[nodiscard]] bool accepts(Code code, const CommandValues& values) const;
    void write(Code code, const CommandValues& values);
    void writeFlash(Code code, const CommandValues& values, const QByteArray& parameters);
    CommandValues read(Code code, const CommandValues& selector);
    [[nodiscard]] CommandValues held(Code code) const;
    [[nodiscard]] bool isLit() const;

    std::map<Code, CommandValues> m_registers;
    /// What the picture was made from when it was frozen, or when the splash was drawn.
    std::optional<std::map<Code, CommandValues>> m_still;
    CommandValues m_errors;
    bool m_hasVsync = true;
    QByteArray m_flash;
    qsizetype m_flashPosition = 0;
    Nanoseconds m_erasedAt{0};
    bool m_flashError = false;
};

} // namespace mb::dlpc34xx
