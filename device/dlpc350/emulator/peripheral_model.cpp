#include "device/dlpc350/emulator/peripheral_model.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace mb::dlpc350 {
namespace {

/// The pin, channel or clock that a request is about.
std::uint32_t peripheralChannel(const Request& request)
{
    return request.values[request.command.selector.fields.front().name];
}

bool hasChannel(const Request& request, const PayloadLayout& layout)
{
    return layout.fields.front().allows(peripheralChannel(request));
}

/// The firmware keeps a divisor of its clock, and works the value out again for a read.
std::uint32_t throughTimerClock(std::uint32_t value)
{
    constexpr auto clock = static_cast<std::uint32_t>(timerClockHz);
    return clock / (clock / std::clamp(value, 1U, clock));
}

} // namespace

bool PeripheralModel::handles(Code code)
{
    static constexpr std::array codes{Code::Gpio,         Code::PwmSetup,      Code::PwmEnable,
                                      Code::CaptureSetup, Code::CaptureResult, Code::ClockOutput,
                                      Code::I2cTransfer,  Code::I2cStatus};
    return std::ranges::count(codes, code) > 0;
}

CommandValues PeripheralModel::setting(Code code, std::uint32_t channel) const
{
    const auto stored = m_settings.find({code, channel});
    if (stored != m_settings.end())
        return stored->second;
    CommandValues lowest;
    const PayloadLayout& layout = specOf(code).writeLayout();
    for (const CommandField& field : layout.fields)
        lowest.fields[field.name] = field.least;
    lowest.fields[specOf(code).selector.fields.front().name] = channel;
    return lowest;
}

CommandValues PeripheralModel::capture(std::uint32_t channel) const
{
    const CommandValues input = setting(Code::CaptureSetup, channel);
    const CommandValues output = setting(Code::PwmSetup, 2 * channel);
    if (!input.isSet("enabled") || !setting(Code::PwmEnable, 2 * channel).isSet("enabled"))
        return valuesOf("channel", channel);
    const double samples = (output["period"] + 1.0) / timerClockHz * input["sample_rate_hz"];
    const auto counted = [&](double percent) {
        return std::lround(std::min(samples * percent / 100, 65535.0));
    };
    return valuesOf("channel", channel, "high", counted(output["duty_percent"]), "low",
                    counted(100.0 - output["duty_percent"]));
}

bool PeripheralModel::writeEeprom(const CommandValues& transfer)
{
    constexpr std::uint32_t eepromAddress = 0x50;
    m_unacknowledged = transfer["address"] != eepromAddress || transfer.isSet("ten_bit");
    const QByteArray bytes = transfer.data.left(transfer["write_count"]);
    if (!m_unacknowledged && !bytes.isEmpty()) {
        m_eepromPointer = static_cast<std::uint8_t>(bytes.front());
        for (const char byte : bytes.mid(1))
            m_eeprom[m_eepromPointer++] = byte;
    }
    return !m_unacknowledged;
}

bool PeripheralModel::write(const Request& request)
{
    const Code code = request.code();
    if (code == Code::I2cTransfer) {
        writeEeprom(request.values);
        return true;
    }
    const PayloadLayout& layout = request.command.writeLayout();
    if (!hasChannel(request, layout))
        return false;
    CommandValues values = request.values;
    const CommandValues before = setting(code, peripheralChannel(request));
    for (const CommandField& field : layout.fields) {
        if (!field.allows(values[field.name]))
            values.fields[field.name] = before[field.name];
    }
    if (code == Code::PwmSetup)
        values.fields["period"] = throughTimerClock(values["period"]) - 1;
    if (code == Code::CaptureSetup)
        values.fields["sample_rate_hz"] = throughTimerClock(values["sample_rate_hz"]);
    m_settings[{code, peripheralChannel(request)}] = values;
    return true;
}

Answer PeripheralModel::read(const Request& request)
{
    const Code code = request.code();
    if (code == Code::I2cStatus)
        return replyBytes(code, valuesOf("no_acknowledge", m_unacknowledged));
    if (code != Code::I2cTransfer && !hasChannel(request, request.command.selector))
        return std::nullopt;
    if (code == Code::CaptureResult)
        return replyBytes(code, capture(peripheralChannel(request)));
    if (code == Code::I2cTransfer) {
        if (!request.command.selector.complaint(request.values).isEmpty() || !writeEeprom(request.values))
            return std::nullopt;
        QByteArray bytes;
        while (bytes.size() < request.values.number("read_count"))
            bytes += m_eeprom[m_eepromPointer++];
        return bytes;
    }
    CommandValues values = setting(code, peripheralChannel(request));
    if (code != Code::Gpio)
        return replyBytes(code, values);
    // The system's own pins can be read, although the description lets nobody write them.
    values.fields["sensed_high"] = values["output"] & values["high"];
    values.fields.erase("pin");
    return replyBytes(code, values).replace(0, 1, request.payload.first(1));
}

} // namespace mb::dlpc350
