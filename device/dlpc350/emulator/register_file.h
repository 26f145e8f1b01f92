#pragma once

#include "device/dlpc350/settings.h"

#include <set>

namespace mb::dlpc350 {

/// The application's plain settings, in the form in which the firmware stores them.
class RegisterFile {
public:
    /// As after a reset, before any of the flash image's settings.
    RegisterFile();

    /// Cuts, masks or ignores what is out of range. False for a nack, which some values get although they
    /// are stored.
    bool write(Code code, QByteArray payload);
    /// Passes over a setting that no payload can carry.
    void write(const Setting& setting);
    [[nodiscard]] QByteArray read(Code code) const;
    /// What is in force, also where a read hides it.
    [[nodiscard]] CommandValues values(Code code) const;

    /// The delays of the trigger outputs and the LEDs read as zeros until they are written or revealed.
    void hideOutputDelays();
    /// Likewise, that of TRIG_IN_1 reads as 1.
    void hideInputDelay() { m_hidden.insert(Code::TriggerIn1Delay); }
    void revealDelays() { m_hidden.clear(); }

private:
    [[nodiscard]] QByteArray stored(Code code) const;
    bool writeByte(Code code, std::uint8_t byte);
    void writeCounts(Code code, const CommandValues& counts);

    std::map<Code, QByteArray> m_stored;
    std::set<Code> m_hidden;
};

} // namespace mb::dlpc350
