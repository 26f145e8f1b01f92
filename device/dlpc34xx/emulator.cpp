#include "device/dlpc34xx/emulator.h"

#include "device/dlpc34xx/settings.h"
#include "engine/core/files.h"
#include "engine/dlpc34xx/display_model.h"
#include "engine/workflow/chipset_change.h"

namespace mb::dlpc34xx {
namespace {

constexpr int emulatedSplashes = 3;
constexpr std::array<PerLed<int>, 3> emulatedLooks{{{35, 45, 20}, {30, 45, 25}, {40, 45, 15}}};

/// The values that the layout has a place for; those not given are the least that it allows.
CommandValues completed(const PayloadLayout& layout, CommandValues values)
{
    for (const CommandField& field : layout.fields)
        values.fields.emplace(field.name, field.choices.empty() ? field.least : field.choices.front().value);
    return values;
}

} // namespace

Dlpc3439Emulator::Dlpc3439Emulator() : BusEmulator("dlpc3439", allCommands()), m_flash(mebibyte, '\xFF')
{
    powerOn();
}

void Dlpc3439Emulator::powerOn()
{
    m_registers = {{Code::VideoFormat, valuesOf("format", 0x43)},
                   {Code::Cca, valuesOf("enabled", true)},
                   {Code::Crop, valuesOf("width", 1920, "height", 1080)},
                   {Code::FlashLength, valuesOf("bytes", flashReadBlockBytes)},
                   {Code::LedCurrent, valuesOf("red", 100, "green", 100, "blue", 100)},
                   {Code::LedLimit, valuesOf("red", 768, "green", 768, "blue", 768)}};
    for (const Setting& setting : projectSettings(emptyProject(findChipset("dlpc3439"))))
        m_registers[setting.code] = setting.values;
    m_still.reset();
    m_errors = {};
    m_flashError = false;
}

void Dlpc3439Emulator::changeInput(const QString& name, double value)
{
    if (name == powerCycleName)
        powerOn();
    else
        m_hasVsync = value != 0;
}

QByteArray Dlpc3439Emulator::flashBytes() const
{
    const auto guard = lock();
    return m_flash;
}

CommandValues Dlpc3439Emulator::held(Code code) const
{
    return completed(specOf(code).writeLayout(),
                     m_registers.contains(code) ? m_registers.at(code) : CommandValues());
}

void Dlpc3439Emulator::refuse(const char* cause, int opcode)
{
    m_errors.fields[cause] = 1;
    m_errors.fields["opcode"] = opcode;
}

QByteArray Dlpc3439Emulator::receive(const QByteArray& bytes)
{
    const int opcode = static_cast<std::uint8_t>(bytes.front());
    const QByteArray parameters = bytes.mid(1);
    const CommandSpec* command = commandWithOpcode(opcode);
    if (command == nullptr || opcode == static_cast<int>(Code::BatchPause)) {
        refuse("unknown_opcode", opcode);
        return {};
    }
    const auto code = static_cast<Code>(command->code);
    if (command->reply && opcode == command->readCode.value_or(command->code)) {
        const auto selector = command->selector.decode(parameters);
        if (selector && parameters.size() == command->selector.bytes)
            return command->reply->encode(completed(*command->reply, read(code, *selector)), command->name);
        refuse("wrong_parameter_count", opcode);
        return {};
    }
    const DecodedWrite decoded = decodeWrite(*command, parameters);
    if (!decoded.values)
        refuse("wrong_parameter_count", opcode);
    else if (!decoded.complaint.isEmpty() || !accepts(code, *decoded.values))
        refuse("bad_value", opcode);
    else if (refuses(*command))
        refuse("failed_while_running", opcode);
    else if (command->driverOnly)
        writeFlash(code, *decoded.values, parameters);
    else
        write(code, *decoded.values);
    return {};
}

bool Dlpc3439Emulator::accepts(Code code, const CommandValues& values) const
{
    switch (code) {
    case Code::Look:
        return values["look"] < emulatedLooks.size();
    case Code::Splash:
        return values["index"] < emulatedSplashes;
    case Code::DisplaySize:
        return std::min(values["width"], values["height"]) <= 1080;
    case Code::LedCurrent:
        return std::ranges::all_of(
            values.fields, [this](const auto& led) { return led.second <= held(Code::LedLimit)[led.first]; });
    default:
        return true;
    }
}

void Dlpc3439Emulator::write(Code code, const CommandValues& values)
{
    const bool wasFrozen = held(Code::Freeze).isSet("frozen");
    m_registers[code] = values;
    const bool isFrozen = held(Code::Freeze).isSet("frozen");
    if (code == Code::ShowSplash || (isFrozen && !wasFrozen && !m_still))
        m_still = m_registers;
    else if (!isFrozen && static_cast<Source>(held(Code::Source)["source"]) != Source::Splash)
        m_still.reset();
}

void Dlpc3439Emulator::writeFlash(Code code, const CommandValues& values, const QByteArray& parameters)
{
    if (code == Code::FlashRegion || code == Code::FlashLength) {
        m_registers[code] = values;
        m_flashError = m_flashError && code != Code::FlashRegion;
    } else if (code == Code::FlashErase) {
        if (parameters == specOf(code).writeLayout().constant) {
            m_flash.fill('\xFF');
            m_erasedAt = now() + Milliseconds(300);
        }
    } else {
        m_flashPosition = code == Code::FlashWriteFirst ? 0 : m_flashPosition;
        m_flashError = m_flashError || now() < m_erasedAt ||
                       values.data.size() != held(Code::FlashLength)["bytes"] ||
                       m_flashPosition + values.data.size() > m_flash.size();
        for (qsizetype index = 0; index < values.data.size() && !m_flashError; ++index)
            m_flash[m_flashPosition++] &= values.data[index];
    }
}

bool Dlpc3439Emulator::isLit() const
{
    const bool needsVsync = static_cast<Source>(held(Code::Source)["source"]) == Source::Video;
    return (m_hasVsync || !needsVsync) && held(Code::LedEnable) != valuesOf("red", 0, "green", 0, "blue", 0);
}

CommandValues Dlpc3439Emulator::read(Code code, const CommandValues& selector)
{
    const CommandValues leds = held(Code::LedEnable);
    const PerLed<int>& look = emulatedLooks.at(held(Code::Look)["look"]);
    switch (code) {
    case Code::ShortStatus:
        return valuesOf("initialised", true, "main_application", true, "communication_error",
                        !m_errors.fields.empty(), "erasing", now() < m_erasedAt, "flash_error", m_flashError);
    case Code::SystemStatus:
        return valuesOf("dual", true, "red_on", isLit() && leds.isSet("red"), "green_on",
                        isLit() && leds.isSet("green"), "blue_on", isLit() && leds.isSet("blue"));
    case Code::CommunicationStatus:
        return std::exchange(m_errors, {});
    case Code::ControllerId:
        return valuesOf("id", controllerId);
    case Code::SoftwareVersion:
    case Code::FlashVersion:
        return valuesOf("major", 77, "minor", 66, "patch", 1);
    case Code::Temperature:
        return valuesOf("tenths", 250);
    case Code::Look:
        return valuesOf("look", held(code)["look"], "frame_ticks", 250'000);
    case Code::SequenceHeader:
        return valuesOf("red_duty", 256 * look.red, "green_duty", 256 * look.green, "blue_duty",
                        256 * look.blue);
    case Code::SplashHeader:
        return selector["index"] < emulatedSplashes ? valuesOf("width", 1920, "height", 1080, "format", 2)
                                                    : CommandValues();
    case Code::CaicCurrent:
        return held(Code::LedCurrent);
    case Code::FlashPrecheck:
        return valuesOf("too_large", selector["bytes"] > m_flash.size());
    case Code::FlashReadFirst:
    case Code::FlashReadNext: {
        const qsizetype length = std::min(held(Code::FlashLength).number("bytes"), flashReadBlockBytes);
        m_flashPosition = (code == Code::FlashReadFirst ? 0 : m_flashPosition) + length;
        m_flashError = m_flashError || m_flashPosition > m_flash.size();
        return {.data = m_flash.mid(m_flashPosition - length, length).leftJustified(length, '\xFF')};
    }
    default:
        return held(code);
    }
}

std::optional<Playback> Dlpc3439Emulator::screen(Project fed) const
{
    const bool awaitsSplash = static_cast<Source>(held(Code::Source)["source"]) == Source::Splash && !m_still;
    if (!isLit() || awaitsSplash)
        return std::nullopt;
    const auto valuesInEffect = [this](Code code) {
        const bool madePicture = code == Code::Source || code == Code::Splash || code == Code::TestPattern ||
                                 code == Code::Orientation;
        return m_still && madePicture ? m_still->at(code) : held(code);
    };
    adoptSettings(fed, valuesInEffect);
    const PerLed<int>& look = emulatedLooks.at(held(Code::Look)["look"]);
    fed.light.cyclePercent = {double(look.red), double(look.green), double(look.blue)};
    return videoPlayback(fed, videoProcessing(fed, testPictureOf(valuesInEffect(Code::TestPattern))));
}

} // namespace mb::dlpc34xx
