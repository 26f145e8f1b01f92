#pragma once

#include "device/dlpc350/emulator/firmware_model.h"
#include "device/dlpc350/emulator/nor_flash.h"
#include "device/faults.h"
#include "engine/core/units.h"

namespace mb::dlpc350 {

/// The bootloader, which treats addresses, data and queries differently on its two buses.
class BootloaderModel {
public:
    BootloaderModel(NorFlash& flash, const Faults& faults) : m_flash(flash), m_faults(faults) {}

    void advanceTo(Nanoseconds time) { m_now = time; }

    /// As over USB.
    WriteOutcome write(const Request& request);
    Answer read(const Request& request);

    /// Returns a warning, if there is one to give.
    QString i2cWrite(int subAddress, const QByteArray& payload);
    /// What every read gives, for the subject that was selected last.
    [[nodiscard]] QByteArray i2cAnswer() const;

private:
    void rewind();
    QString erase();
    void startChecksum();
    QString program(const QByteArray& bytes);
    QString takeI2cData(const QByteArray& bytes);
    [[nodiscard]] std::uint32_t result(FlashQuery subject) const;

    NorFlash& m_flash;
    const Faults& m_faults;
    Nanoseconds m_now{0};
    Nanoseconds m_busyUntil{0};
    std::uint32_t m_address = 0;
    std::uint32_t m_count = 0;
    qint64 m_written = 0;
    std::uint32_t m_checksum = 0;
    bool m_usbBusy = false; ///< for one query after an erase or a checksum, so that hosts must poll

    FlashQuery m_i2cSubject = FlashQuery::Checksum;
    QByteArray m_i2cWord; ///< data that does not yet make four bytes
    int m_i2cDataStatus = 0;
};

} // namespace mb::dlpc350
