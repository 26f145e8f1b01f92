#include "device/dlpc350/emulator/register_file.h"

#include "engine/core/bytes.h"
#include "engine/dlpc350/flash/flash_limits.h"

#include <algorithm>

namespace mb::dlpc350 {
namespace {

const PayloadLayout& registerLayout(Code code)
{
    const CommandSpec& command = specOf(code);
    return command.write ? *command.write : command.reply ? *command.reply : command.selector;
}

} // namespace

RegisterFile::RegisterFile()
{
    const QSize mirrors = flashLimits().lattice.mirrors();
    write(ledEnableSetting({}));
    write({Code::LoadPicture, valuesOf("index", 0xFF)});
    write({Code::TriggerIn1Delay, valuesOf("steps", 1)});
    write({Code::VariableCounts, valuesOf("entries", 1, "repeat", true, "patterns", 1, "images", 1)});
    write({Code::DisplayArea, valuesOf("crop_left", 0, "crop_top", 0, "crop_width", mirrors.width(),
                                       "crop_height", mirrors.height(), "display_left", 0, "display_top", 0,
                                       "display_width", 1280, "display_height", 800)});
}

void RegisterFile::write(const Setting& setting)
{
    const PayloadLayout& layout = registerLayout(setting.code);
    if (layout.complaint(setting.values).isEmpty())
        write(setting.code, layout.encode(setting.values, {}));
}

bool RegisterFile::writeByte(Code code, std::uint8_t byte)
{
    const auto store = [&](int value) { m_stored[code] = QByteArray(1, static_cast<char>(value)); };
    const auto storeUpTo = [&](int highest) {
        if (byte <= highest)
            store(byte);
        return byte <= highest;
    };
    switch (code) {
    case Code::InputSource:
        store(byte & 0x3B);
        return true;
    case Code::PixelFormat:
        return storeUpTo(2);
    case Code::PortClock:
        store(std::min<int>(byte, 2));
        return true;
    case Code::ChannelOrder:
        store(byte & 0x07);
        return (byte & 0x07) <= 5;
    case Code::FpdMode:
        store(byte & 0xCF);
        return (byte & 0x07) <= 2;
    case Code::LongAxisFlip:
    case Code::ShortAxisFlip:
    case Code::Park:
        store(byte != 0 ? 1 : 0);
        return true;
    case Code::TestPattern:
        storeUpTo(10);
        return true;
    case Code::PatternSource:
        storeUpTo(3);
        return true;
    case Code::TriggerMode:
        storeUpTo(4);
        return true;
    case Code::Degamma: {
        const bool tableExists = (byte & 0x7F) <= 1;
        store(tableExists ? byte : (byte & 0x80) | (stored(code).front() & 0x01));
        return tableExists;
    }
    case Code::LedEnable:
        store((byte & 0x08) != 0 ? 0x08 : byte & 0x07);
        return true;
    default:
        store(byte);
        return true;
    }
}

/// Both commands set the same four counts.
void RegisterFile::writeCounts(Code code, const CommandValues& counts)
{
    m_stored[Code::VariableCounts] = registerLayout(Code::VariableCounts).encode(cutCounts(code, counts), {});
}

bool RegisterFile::write(Code code, QByteArray payload)
{
    const PayloadLayout& layout = registerLayout(code);
    payload.truncate(layout.bytes);
    if (payload.size() == 1)
        return writeByte(code, static_cast<std::uint8_t>(payload.front()));
    const CommandValues given = layout.decode(payload).value_or(CommandValues());
    switch (code) {
    case Code::TestColours:
    case Code::Curtain:
        if (!layout.complaint(given).isEmpty())
            return true;
        break;
    case Code::Exposure:
        if (given["exposure_us"] > given["period_us"])
            return false;
        break;
    case Code::SequenceCounts:
    case Code::VariableCounts:
        if (code == Code::VariableCounts || readLittleEndian(payload, 1, 1) <= 1)
            writeCounts(code, given);
        return true;
    case Code::LedPwm:
        payload = layout.encode(storedValues({code, given}, values(Code::LedPolarity).isSet("inverted")), {});
        break;
    case Code::TriggerIn1Delay:
        payload = layout.encode(
            storedValues({code, valuesOf("steps", given["steps"] & TriggerSettings::longestIn1Delay)}, false),
            {});
        break;
    case Code::TriggerOut1:
    case Code::TriggerOut2:
        payload[0] = given.isSet("inverted") ? '\1' : '\0';
        break;
    default:
        break;
    }
    m_stored[code] = payload;
    m_hidden.erase(code);
    return true;
}

QByteArray RegisterFile::stored(Code code) const
{
    if (code == Code::SequenceCounts) {
        const QByteArray wide = m_stored.at(Code::VariableCounts);
        return QByteArray() + wide[0] + wide[5] + wide[2] + wide[4];
    }
    const auto kept = m_stored.find(code);
    return kept == m_stored.end() ? QByteArray(registerLayout(code).bytes, '\0') : kept->second;
}

QByteArray RegisterFile::read(Code code) const
{
    if (!m_hidden.contains(code))
        return stored(code);
    return QByteArray(code == Code::TriggerIn1Delay ? "\1" : "")
        .leftJustified(registerLayout(code).bytes, '\0');
}

CommandValues RegisterFile::values(Code code) const
{
    return registerLayout(code).decode(stored(code)).value_or(CommandValues());
}

void RegisterFile::hideOutputDelays()
{
    m_hidden.insert(
        {Code::TriggerOut1, Code::TriggerOut2, Code::RedDelay, Code::GreenDelay, Code::BlueDelay});
}

} // namespace mb::dlpc350
