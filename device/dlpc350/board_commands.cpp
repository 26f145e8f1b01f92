#include "device/dlpc350/command_groups.h"

#include "engine/core/text.h"
#include "engine/core/units.h"

namespace mb::dlpc350 {
namespace {

CommandField oneOfNumbers(const QString& name, int bits, std::initializer_list<std::uint32_t> numbers)
{
    CommandField field{name, 0, bits, FieldKind::Choice};
    for (const std::uint32_t number : numbers)
        field.choices.push_back({number, QString::number(number)});
    return field;
}

CommandSpec gpioCommand()
{
    // The other pins run the fans, the triggers, the flash and the power supplies.
    const CommandField pin = oneOfNumbers(
        "pin", 8, {0, 2, 5, 6, 11, 12, 13, 14, 15, 20, 21, 24, 25, 27, 28, 29, 30, 33, 34, 35, 36});
    const PayloadLayout setting{2,
                                {pin, flagField("output", 13), flagField("high", 11),
                                 flagField("open_drain", 12), flagField("alternate", 15)}};
    PayloadLayout state = setting;
    state.fields.push_back(flagField("sensed_high", 10));
    return Row(Code::Gpio, 0x44, "gpio", "GPIO")
        .writes(setting)
        .selectedBy(oneByte(numberField("pin", 0, 8, 0, 37)))
        .replies(state);
}

CommandSpec i2cTransferCommand()
{
    constexpr int mostBytes = 256;
    CommandField address = addressField("address", 73, 10);
    const std::vector<CommandField> common{address, switchField("ten_bit", 0),
                                           numberField("clock_hz", 8, 32, 18194, 400'000)};
    PayloadLayout write{13, common, 1, mostBytes};
    write.fields.push_back(numberField("write_count", 88, 16, 1, mostBytes));
    PayloadLayout read{15, common, 0, mostBytes};
    read.fields.push_back(numberField("write_count", 88, 16, 0, mostBytes));
    read.fields.push_back(numberField("read_count", 104, 16, 1, mostBytes));
    return Row(Code::I2cTransfer, Row::usbOnly, "i2c_transfer", Tr::tr("I2C master"))
        .writes(write)
        .selectedBy(read)
        .replies({0, {}, 1, mostBytes});
}

QString pwmMeaning(const CommandValues& values)
{
    return formatFrequency(timerClockHz / (values["period"] + 1.0));
}

QString captureMeaning(const CommandValues& values)
{
    const double samples = values["low"] + values["high"];
    return samples > 0 ? fill(Tr::tr("%1 % duty"), toText(100 * values["high"] / samples, 1))
                       : Tr::tr("no signal");
}

QString clockMeaning(const CommandValues& values)
{
    constexpr double sourceHz = 96e6;
    return values.isSet("enabled") && values.isSet("divider") ? formatFrequency(sourceHz / values["divider"])
                                                              : Tr::tr("off");
}

} // namespace

std::vector<CommandSpec> peripheralCommands()
{
    const CommandField pwmChannel = oneOfNumbers("channel", 7, {0, 2});
    const CommandField captureChannel = oneOfNumbers("channel", 7, {0, 1});
    CommandField duty = countField("duty_percent", 40, 8, 99);
    // The firmware ignores the byte that stands for 1 %.
    duty.least = 2;
    const CommandField clock = oneOfNumbers("clock", 8, {1, 2});
    return {
        gpioCommand(),
        Row(Code::PwmSetup, 0x41, "pwm_setup", Tr::tr("PWM output"))
            .holds({6, {pwmChannel, numberField("period", 8, 32), duty}})
            .rounds({"period"})
            .selectedBy(oneByte(pwmChannel))
            .means(pwmMeaning),
        Row(Code::PwmEnable, 0x40, "pwm_enable", Tr::tr("PWM enable"))
            .holds({1, {pwmChannel, flagField("enabled", 7)}})
            .selectedBy(oneByte(pwmChannel)),
        Row(Code::CaptureSetup, 0x43, "capture_setup", Tr::tr("PWM capture"))
            .holds({5,
                    {captureChannel, flagField("enabled", 7),
                     numberField("sample_rate_hz", 8, 32, 285, 18'666'667)}})
            .rounds({"sample_rate_hz"})
            .selectedBy(oneByte(captureChannel)),
        Row(Code::CaptureResult, 0x4E, "capture_result", Tr::tr("PWM capture result"))
            .replies({5, {captureChannel, numberField("low", 8, 16), numberField("high", 24, 16)}})
            .selectedBy(oneByte(captureChannel))
            .means(captureMeaning),
        Row(Code::ClockOutput, 0x48, "clock_output", Tr::tr("Clock output"))
            .writes({3, {clock, switchField("enabled", 8), numberField("divider", 16, 8, 2, 127)}})
            .selectedBy(oneByte(clock))
            .replies({2, {switchField("enabled", 0), numberField("divider", 8, 8, 2, 127)}})
            .rounds({"divider"})
            .means(clockMeaning),
        i2cTransferCommand(),
        Row(Code::I2cStatus, Row::usbOnly, "i2c_status", Tr::tr("I2C master status"))
            .replies({1,
                      {flagField("no_acknowledge", 0), flagField("arbitration_lost", 1),
                       flagField("write_timeout", 2), flagField("read_timeout", 3),
                       flagField("internal_fault", 5)}}),
    };
}

std::vector<CommandSpec> bootloaderCommands()
{
    CommandField subject{"subject", 0, 8, FieldKind::Choice};
    subject.choices = {{0x00, "checksum"}, {0x0C, "maker"}, {0x0D, "device"}};
    return {
        Row(Code::FlashQuery, 0x15, "flash_query", Tr::tr("Flash query"))
            .selectedBy(oneByte(subject))
            .replies({16,
                      {flagField("busy", 3), flagField("bootloader", 7), addressField("chip", 24, 8),
                       addressField("result", 48), addressField("third_id_word", 96, 16)}})
            .inBootloader(),
        Row(Code::FlashAlgorithm, 0x2F, "flash_algorithm", Tr::tr("Flash algorithm"))
            .writes(oneByte(numberField("type", 0, 8)))
            .inBootloader(),
        Row(Code::FlashAddress, 0x29, "flash_address", Tr::tr("Start address"))
            .writes({4, {addressField("offset", 0)}})
            .inBootloader(),
        Row(Code::FlashErase, 0x28, "flash_erase", Tr::tr("Erase a sector")).writes().inBootloader(),
        Row(Code::FlashCount, 0x2C, "flash_count", Tr::tr("Byte count"))
            .writes({4, {numberField("bytes", 0, 32)}})
            .inBootloader(),
        Row(Code::FlashData, 0x25, "flash_data", Tr::tr("Flash data"))
            .writes({0, {}, 1, mostFlashDataBytes})
            .unacknowledged()
            .inBootloader(),
        Row(Code::FlashChecksum, 0x26, "flash_checksum", Tr::tr("Start a checksum"))
            .writes()
            .unacknowledged()
            .inBootloader(),
        Row(Code::LeaveBootloader, 0x30, "leave_bootloader", Tr::tr("Leave the bootloader"))
            .writes(oneByte(numberField("value", 0, 8, 2, 2)))
            .unacknowledged()
            .inBootloader(),
        Row(Code::BootloaderStatus, Row::usbOnly, "bootloader_status", Tr::tr("Bootloader status"))
            .replies({1, {flagField("busy", 3), flagField("bootloader", 7)}})
            .inBootloader(),
        Row(Code::BootloaderUnnamed, Row::usbOnly, "bootloader_0023", Tr::tr("Purpose unknown"))
            .writes(oneByte(numberField("value", 0, 8)))
            .inBootloader(),
    };
}

} // namespace mb::dlpc350
