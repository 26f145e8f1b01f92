#include "device/dlpc350/emulator/application_model.h"

#include "device/dlpc350/emulator/still_picture.h"
#include "device/dlpc350/emulator/validation.h"
#include "device/dlpc350/settings.h"
#include "engine/flash/flash_image.h"
#include "engine/flash/flash_limits.h"
#include "engine/render/test_patterns.h"
#include "engine/sequence/limits.h"

#include <cmath>

namespace mb::dlpc350 {
namespace {

/// The firmware whose behaviour the references describe.
constexpr std::uint32_t emulatedFirmwareVersion = 0x04040000;

Program startupProgramOf(const NorFlash& flash)
{
    try {
        return FlashImage::parse(flash.bytes(), "flash").startupProgram();
    } catch (const InputError&) {
        return stockProgram();
    }
}

/// The settings that no flash image holds. Those that no source gives are our choice.
Settings resetSettings()
{
    const QSize mirrors = flashLimits().lattice.mirrors();
    return {{Code::Freeze, valuesOf("frozen", true)},
            {Code::Degamma, valuesOf("enabled", true, "table", 0)},
            {Code::TestColours, valuesOf("red", 1023, "green", 1023, "blue", 1023, "background_red", 0,
                                         "background_green", 0, "background_blue", 0)},
            {Code::DisplayArea, valuesOf("crop_left", 0, "crop_top", 0, "crop_width", 1280, "crop_height",
                                         800, "display_left", 0, "display_top", 0, "display_width",
                                         mirrors.width(), "display_height", mirrors.height())}};
}

QRgb testColourOf(const CommandValues& colours, const QString& prefix)
{
    return qRgb(colours.number(prefix + "red") / 4, colours.number(prefix + "green") / 4,
                colours.number(prefix + "blue") / 4);
}

/// One entry, for as long as anybody looks.
Program heldEntryProgram(Program program, int entry)
{
    program.pictures = {pictureAt(program, pictureIndexes(program)[entry])};
    program.entries = {program.entries[entry]};
    program.entries.front().bufferSwap = true;
    program.imageTable = {0};
    program.patternCount = 1;
    return program;
}

} // namespace

ApplicationModel::ApplicationModel(const NorFlash& flash, const Faults& faults, const VideoFeed& video,
                                   Nanoseconds now)
    : m_flash(flash), m_faults(faults), m_video(video), m_now(now)
{
    boot(startupProgramOf(flash));
}

void ApplicationModel::boot(const Program& startup)
{
    m_pictures = startup.pictures;
    m_tag = startup.settings.tag;
    for (const Settings& group :
         {resetSettings(), effectiveSettings(stockProgram()), sequenceSettings(stockProgram()),
          effectiveSettings(startup), sequenceSettings(startup)}) {
        for (const Setting& initial : group)
            store(initial.code, initial.values);
    }
    store(Code::Power, valuesOf("standby", startup.settings.startInStandby));
    m_mailbox.load(startup);
    if (inPatternMode() && !startup.settings.startInStandby) {
        validate();
        m_busyReads = 0;
        play();
    }
}

void ApplicationModel::store(Code code, const CommandValues& values)
{
    const PayloadLayout layout = specOf(code).write.value_or(PayloadLayout());
    if (layout.complaint(values).isEmpty())
        m_registers[code] = layout.encode(values, {});
}

CommandValues ApplicationModel::setting(Code code) const
{
    const CommandSpec& command = specOf(code);
    const PayloadLayout& layout = command.write ? *command.write : command.selector;
    const auto stored = m_registers.find(code);
    return layout.decode(stored == m_registers.end() ? QByteArray(layout.bytes, '\0') : stored->second)
        .value_or(CommandValues());
}

Program ApplicationModel::counts() const
{
    const auto mode = static_cast<TriggerMode>(setting(Code::TriggerMode)["mode"]);
    const CommandValues sizes =
        setting(hasVariableExposure(mode) ? Code::VariableCounts : Code::SequenceCounts);
    return {.triggerMode = mode,
            .entries = std::vector<TableEntry>(sizes["entries"]),
            .imageTable = std::vector<int>(sizes["images"])};
}

Program ApplicationModel::program() const
{
    Program held = programOfSettings([this](Code code) { return setting(code); });
    m_mailbox.fillTables(held);
    held.pictures = held.source == PatternSource::Flash ? m_pictures : m_video.frames;
    return held;
}

bool ApplicationModel::isParked() const
{
    return setting(Code::Power).isSet("standby") || setting(Code::Park).isSet("parked");
}

std::optional<Program> ApplicationModel::shown() const
{
    if (isParked() || (inPatternMode() && !m_sequencer))
        return std::nullopt;
    const Program held = program();
    if (m_sequencer)
        return runState() == RunState::Pause ? heldEntryProgram(held, m_sequencer->nextEntry()) : held;

    const VideoInput& video = held.settings.video;
    const std::uint32_t loaded = setting(Code::LoadPicture)["index"];
    if (video.source == InputSource::FlashPicture && loaded < m_pictures.size())
        return stillPictureProgram(held.settings, m_pictures[loaded]);
    if (video.source != InputSource::TestPattern)
        return std::nullopt;
    const CommandValues colours = setting(Code::TestColours);
    const Picture sketch =
        testPatternSketch(video.testPatternCode, flashLimits().lattice.mirrors(),
                          {testColourOf(colours, {}), testColourOf(colours, "background_")});
    if (sketch.isNull())
        return std::nullopt;
    return stillPictureProgram(held.settings, sketch);
}

void ApplicationModel::advanceTo(Nanoseconds time)
{
    m_now = time;
    if (m_sequencer)
        m_sequencer->advanceTo(m_now - m_startedAt);
    for (const auto& [code, slow] : std::exchange(m_slowChanges, {})) {
        if (slow.due <= m_now)
            change(code, slow.payload);
        else
            m_slowChanges[code] = slow;
    }
}

void ApplicationModel::validate()
{
    m_validation = validationOf(program());
    m_validated = !m_validation.isSet("bad_timing") && !m_validation.isSet("bad_pattern");
    m_busyReads = m_faults.busyValidationReads;
}

bool ApplicationModel::play()
{
    if (!inPatternMode() || !m_validated || m_busyReads != 0)
        return false;
    m_slowChanges.erase(Code::RunState);
    if (m_sequencer && !m_sequencer->isFinished()) {
        m_sequencer->resume();
    } else {
        m_startedAt = m_now;
        m_sequencer.emplace(program(), m_video.timing.framePeriod());
    }
    store(Code::RunState, valuesOf("state", RunState::Start));
    return true;
}

void ApplicationModel::changeSlowly(Code code, const QByteArray& payload)
{
    if (m_faults.modeChangeTime == Milliseconds(0)) {
        m_slowChanges.erase(code);
        change(code, payload);
    } else if (!m_slowChanges.contains(code) || m_slowChanges[code].payload != payload) {
        m_slowChanges[code] = {payload, m_now + m_faults.modeChangeTime};
    }
}

void ApplicationModel::change(Code code, const QByteArray& payload)
{
    const bool wasInPatternMode = inPatternMode();
    m_registers[code] = payload;
    if (inPatternMode() != wasInPatternMode)
        store(Code::RunState, valuesOf("state", RunState::Stop));
    if (runState() == RunState::Stop)
        m_sequencer.reset();
    else if (runState() == RunState::Pause && m_sequencer)
        m_sequencer->pause();
}

bool ApplicationModel::write(const Request& request)
{
    const Code code = request.code();
    const bool sequenceHeld = inPatternMode() && runState() != RunState::Stop;
    if (sequenceHeld && (request.command.needsStop || code == Code::LoadTime))
        return false;
    const QByteArray payload = request.payload.left(request.command.write.value_or(PayloadLayout()).bytes);

    if (MailboxModel::handles(code)) {
        if (!m_mailbox.write(request, code == Code::MailboxData ? counts() : Program()))
            return false;
    } else if (PeripheralModel::handles(code)) {
        m_peripherals.write(request);
    } else if (code == Code::RunState && static_cast<RunState>(request.values["state"]) == RunState::Start) {
        return play();
    } else if (code == Code::RunState || code == Code::DisplayMode || code == Code::Power) {
        changeSlowly(code, payload);
    } else if (code == Code::Validate) {
        validate();
    } else if (code == Code::Memory) {
        constexpr std::size_t mostWords = 65536;
        if (m_memory.size() == mostWords)
            m_memory.erase(m_memory.begin());
        m_memory[request.values["address"]] = request.values["value"];
    } else {
        m_registers[code] = payload;
    }
    if (code == Code::ForceSwap || code == Code::LoadPicture)
        m_registers[Code::DisplayedBuffer] =
            QByteArray(1, m_registers[Code::DisplayedBuffer] == "\1" ? '\0' : '\1');
    m_validated = m_validated && !request.command.needsStop;
    return true;
}

CommandValues ApplicationModel::mainStatus() const
{
    const bool running =
        !setting(Code::Power).isSet("standby") && (!inPatternMode() || runState() == RunState::Start);
    return valuesOf("parked", isParked(), "sequencer_running", running, "frozen",
                    setting(Code::Freeze)["frozen"], "degamma",
                    !inPatternMode() && setting(Code::Degamma).isSet("enabled"));
}

CommandValues ApplicationModel::videoSignal() const
{
    const auto source = static_cast<InputSource>(setting(Code::InputSource)["source"]);
    const bool listens =
        !inPatternMode() && (source == InputSource::ParallelPort || source == InputSource::FpdLink);
    return listens ? videoSignalValues(signalOf(m_video.timing)) : CommandValues();
}

std::uint32_t ApplicationModel::memoryWord(std::uint32_t address) const
{
    if (address >= flashBaseAddress && address - flashBaseAddress < directlyMappedBytes)
        return m_flash.word(address - flashBaseAddress);
    return m_memory.contains(address) ? m_memory.at(address) : 0;
}

Answer ApplicationModel::read(const Request& request)
{
    const Code code = request.code();
    if (MailboxModel::handles(code))
        return m_mailbox.read(request, code == Code::MailboxData ? counts() : Program());
    if (PeripheralModel::handles(code))
        return m_peripherals.read(request);

    switch (code) {
    case Code::HardwareStatus:
    case Code::SystemStatus:
        return replyBytes(code, valuesOf("initialised", true, "memory_test_passed", true));
    case Code::MainStatus:
        return replyBytes(code, mainStatus());
    case Code::Versions:
        return replyBytes(code, valuesOf("application", emulatedFirmwareVersion, "api",
                                         emulatedFirmwareVersion, "software_config", emulatedFirmwareVersion,
                                         "sequence_config", emulatorVersionMark));
    case Code::FirmwareTag:
        return m_tag.toLatin1().leftJustified(32, '\0', true);
    case Code::PictureCount:
        return QByteArray(1, static_cast<char>(m_pictures.size()));
    case Code::Memory:
        return replyBytes(code, valuesOf("value", memoryWord(request.values["address"])));
    case Code::VideoSignal:
        return replyBytes(code, videoSignal());
    case Code::LoadTime: {
        const CommandValues measured = setting(code);
        const double seconds = sequenceLimits(findChipset("dlpc350")).pictureLoadUs.value / 1e6;
        const qint64 pictures =
            std::clamp<qint64>(std::ssize(m_pictures) - measured["first_picture"], 0, measured["count"]);
        return replyBytes(code, valuesOf("ticks", pictures * std::llround(seconds * timerClockHz)));
    }
    case Code::Validate:
        // A check that was busy for ever ends when the fault is taken away.
        if (m_busyReads == Faults::forEver && m_faults.busyValidationReads != Faults::forEver)
            m_busyReads = 0;
        if (m_busyReads == 0)
            return replyBytes(code, m_validation);
        m_busyReads -= m_busyReads > 0 ? 1 : 0;
        return replyBytes(code, valuesOf("busy", true));
    default:
        return m_registers.contains(code) ? m_registers.at(code) : replyBytes(code, {});
    }
}

} // namespace mb::dlpc350
