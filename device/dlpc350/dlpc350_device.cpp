#include "device/dlpc350/dlpc350_device.h"

#include "device/dlpc350/differences.h"
#include "device/dlpc350/procedures.h"
#include "device/dlpc350/settings.h"
#include "device/dlpc350/status.h"
#include "engine/core/text.h"

#include <algorithm>
#include <cmath>

namespace mb::dlpc350 {
namespace {

CommandValues withI2cDefaults(CommandValues values)
{
    values.fields["write_count"] = values.data.size();
    values.fields.merge(valuesOf("ten_bit", false, "clock_hz", 100'000).fields);
    if (!values.isSet("ten_bit") && values.fields.contains("address") && values["address"] > 0x7F)
        throw InputError(Tr::tr("A 7-bit I2C address is at most 0x7F."));
    return values;
}

/// Gives entries back the names of the project's patterns, where every one of them has such a name.
void nameKnownPlanes(Sequence& sequence, const std::vector<PlacedPattern>& placements)
{
    std::vector<SequenceEntry> entries = sequence.entries;
    for (SequenceEntry& entry : entries) {
        const FixedPlanes planes = std::get<FixedPlanes>(entry.pattern);
        const auto placed = std::ranges::find_if(placements, [&](const PlacedPattern& candidate) {
            return candidate.picture == planes.picture && candidate.number == planes.number &&
                   candidate.bitDepth == entry.bitDepth;
        });
        if (isSolidPattern(planes.number, entry.bitDepth))
            entry.pattern = SolidFill();
        else if (placed != placements.end())
            entry.pattern = placed->pattern;
        else
            return;
    }
    sequence.entries = entries;
    sequence.importedImageTable.clear();
}

} // namespace

Dlpc350Device::Dlpc350Device(DeviceUri uri, std::unique_ptr<Channel> channel, std::shared_ptr<TrafficLog> log)
    : m_uri(std::move(uri)), m_commander(std::move(channel), std::move(log)), m_flash(m_commander, m_uri)
{
}

bool Dlpc350Device::isEmulated()
{
    if (m_uri.bus != Bus::Socket)
        return m_uri.bus == Bus::Emulator;
    const auto versions = m_commander.readIfKnown(Code::Versions);
    return versions && (*versions)["sequence_config"] == emulatorVersionMark;
}

void Dlpc350Device::requireApplication()
{
    if (isInBootloader(m_commander))
        throw DeviceError(Tr::tr("The device is in its bootloader. Write a flash image to it first."));
}

DeviceStatus Dlpc350Device::status()
{
    DeviceStatus status = readStatus(m_commander);
    m_playing = status.running;
    return status;
}

bool Dlpc350Device::sendLightOnly(const Program& program)
{
    if (!m_applied || !m_playing)
        return false;
    Program relit = *m_applied;
    relit.settings.leds = program.settings.leds;
    if (relit != program)
        return false;
    if (m_applied->settings.leds != program.settings.leds) {
        m_applied.reset();
        writeLeds(m_commander, program.settings.leds);
        m_applied = program;
    }
    return true;
}

Findings Dlpc350Device::apply(const Project& project, const Compilation& compilation,
                              const ApplyOptions& options, const Progress& progress)
{
    const Program& program = compilation.program;
    requireSendable(program);
    if (options.live && sendLightOnly(program))
        return {};

    ApplyOptions granted = options;
    if (isEmulated())
        granted.consent.insert(Risk::FlashErase);
    else if (options.live && !options.keepFlash && !m_flash.missingPictures(program).empty())
        throw RuleError(
            Tr::tr("This edit needs an upload, which live mode never makes. Press Run on device."));
    Findings findings = m_flash.providePictures(project, program, granted, progress);

    m_applied.reset();
    append(findings, runProgram(m_commander, program, progress));
    m_applied = program;
    m_playing = program.settings.displayMode == DisplayMode::Pattern;
    return findings;
}

void Dlpc350Device::read(Project& project)
{
    requireApplication();
    Program held = readProgram(m_commander);
    const Compilation compilation = compile(project);
    const Program& designed = compilation.program;
    if (programDifferences(held, designed).empty() && designed.settings.displayMode == DisplayMode::Pattern)
        return;
    // These exist only in a flash image.
    held.settings.tag = project.settings.tag;
    held.settings.startInStandby = project.settings.startInStandby;
    held.settings.otherTokens = project.settings.otherTokens;
    adoptProgram(project, held);
    if (!compilation.placements.empty() && held.source == designed.source &&
        m_flash.missingPictures(designed).empty())
        nameKnownPlanes(project.sequence, compilation.placements);
}

std::vector<Difference> Dlpc350Device::differences(const Project& /*project*/, const Program& program)
{
    requireApplication();
    std::vector<Difference> found = programDifferences(readProgram(m_commander), program);
    for (const int index : m_flash.missingPictures(program))
        found.push_back(
            {fill(Tr::tr("Flash picture %1"), index), Tr::tr("another, or not known"), Tr::tr("needed")});
    return found;
}

void Dlpc350Device::start(const Consent& /*consent*/)
{
    requireApplication();
    wakeUp(m_commander);
    if (!m_commander.read(Code::DisplayMode).isSet("mode"))
        enterDisplayMode(m_commander, DisplayMode::Pattern);
    const bool variable =
        hasVariableExposure(static_cast<TriggerMode>(m_commander.read(Code::TriggerMode)["mode"] & 7));
    const bool repeats =
        m_commander.read(variable ? Code::VariableCounts : Code::SequenceCounts).isSet("repeat");
    const auto state = static_cast<RunState>(m_commander.read(Code::RunState)["state"]);
    // A sequence that plays once still reads as started when it is over.
    if (state == RunState::Stop || (state == RunState::Start && !repeats)) {
        stopSequence(m_commander);
        validateSequence(m_commander);
    }
    startSequence(m_commander, repeats);
    m_playing = true;
}

void Dlpc350Device::stop()
{
    requireApplication();
    stopSequence(m_commander);
    m_playing = false;
}

QString Dlpc350Device::uploadReason(const Project& /*project*/, const Program& program)
{
    const std::vector<int> missing = m_flash.missingPictures(program);
    if (missing.empty())
        return {};
    return fill(
        Tr::tr("The flash of %1 is not known to hold %2 of the project's pictures, so the next run needs an "
               "upload. Changes of exposure and LEDs never do."),
        m_uri.text(), missing.size());
}

void Dlpc350Device::requireI2cSuccess()
{
    QStringList faults;
    for (const auto& [name, set] : m_commander.read(Code::I2cStatus).fields) {
        if (set != 0)
            faults << QString(name).replace(u'_', u' ');
    }
    if (!faults.isEmpty())
        throw DeviceError(
            fill(Tr::tr("The transfer on the controller's I2C port failed: %1."), faults.join(", ")));
}

CommandValues Dlpc350Device::get(const CommandSpec& command, const CommandValues& selector)
{
    if (codeOf(command) != Code::I2cTransfer)
        return m_commander.read(codeOf(command), selector);
    const CommandValues request = withI2cDefaults(selector);
    try {
        const qsizetype count = request.fields.contains("read_count") ? request["read_count"] : 0;
        return {.data = m_commander.readData(Code::I2cTransfer, count, request)};
    } catch (const LinkError& error) {
        if (error.failure() == LinkFailure::Refused || error.failure() == LinkFailure::Garbled)
            requireI2cSuccess();
        throw;
    }
}

void Dlpc350Device::writeAndVerify(const CommandSpec& command, const CommandValues& values)
{
    const Code code = codeOf(command);
    m_commander.write(code, values);
    if (!command.reply || code == Code::MailboxData || code == Code::VariableEntry || code == Code::Memory)
        return;
    for (const auto& [name, value] : m_commander.read(code, values).fields) {
        // An input's output bit, like the level that a pin senses, is not the host's to set.
        const bool sensed =
            code == Code::Gpio && (name == "sensed_high" || (name == "high" && !values.isSet("output")));
        if (!sensed && values.fields.contains(name) && values[name] != value)
            throw DeviceError(
                fill(Tr::tr("The device did not keep the value of %1 in %2."), name, command.name));
    }
}

void Dlpc350Device::set(const CommandSpec& command, const CommandValues& values, const Consent& /*consent*/)
{
    const Code code = codeOf(command);
    const CommandValues complete = code == Code::I2cTransfer ? withI2cDefaults(values) : values;
    if (const QString cause = command.write.value_or(PayloadLayout()).complaint(complete); !cause.isEmpty())
        throw InputError(command.name, cause);
    requireApplication();
    m_applied.reset();
    if (command.needsStop || code == Code::LoadTime)
        stopSequence(m_commander);

    if (code == Code::Power) {
        setStandby(m_commander, values.isSet("standby"));
    } else if (code == Code::DisplayMode) {
        enterDisplayMode(m_commander, static_cast<DisplayMode>(values["mode"]));
    } else if (code == Code::RunState && static_cast<RunState>(values["state"]) == RunState::Start) {
        start({});
    } else if (code == Code::RunState) {
        m_commander.settle(code, values);
    } else if (code == Code::I2cTransfer) {
        m_commander.write(code, complete);
        requireI2cSuccess();
    } else {
        writeAndVerify(command, values);
    }
    if (code == Code::Reset && !awaitRestart(m_commander, false))
        throw DeviceError(Tr::tr("The device did not come back after the reset."));
}

void Dlpc350Device::show(InputSource source, int number, const Consent& /*consent*/)
{
    requireApplication();
    if (source == InputSource::FlashPicture) {
        const int count = m_commander.read(Code::PictureCount).number("count");
        if (number >= count)
            throw InputError(
                fill(Tr::tr("There is no picture %1: the device holds %2, numbered from 0."), number, count));
    }
    if (source == InputSource::TestPattern)
        writeAndVerify(specOf(Code::TestPattern), valuesOf("pattern", number));
    m_applied.reset();
    wakeUp(m_commander);
    enterDisplayMode(m_commander, DisplayMode::Video);
    writeAndVerify(specOf(Code::InputSource), valuesOf("source", source, "port_width",
                                                       m_commander.read(Code::InputSource)["port_width"]));
    if (source == InputSource::FlashPicture)
        m_commander.settle(Code::LoadPicture, valuesOf("index", number));
}

MeasuredSignal Dlpc350Device::videoSignal()
{
    requireApplication();
    return videoSignalOf(m_commander.read(Code::VideoSignal));
}

std::map<int, Microseconds> Dlpc350Device::measureLoadTimes(const Progress& progress)
{
    requireApplication();
    const int count = m_commander.read(Code::PictureCount).number("count");
    const bool wasPlaying = status().running;
    stop();
    std::map<int, Microseconds> times;
    for (int index = 0; index < count; ++index) {
        progress.report(index, count, fill(Tr::tr("Picture %1"), index));
        m_commander.write(Code::LoadTime, valuesOf("first_picture", index, "count", 1));
        // No status bit tells when the load is over; the slowest takes about 200 ms.
        m_commander.channel().transport().pause(Milliseconds(300));
        for (const Code code : {Code::HardwareStatus, Code::SystemStatus, Code::MainStatus})
            m_commander.read(code);
        const std::uint32_t ticks = m_commander.read(Code::LoadTime)["ticks"];
        if (ticks == 0)
            throw DeviceError(fill(Tr::tr("The device measured no time for picture %1."), index));
        times[index] = Microseconds(std::llround(ticks * 1e6 / timerClockHz));
    }
    if (wasPlaying)
        start({});
    return times;
}

FlashOutcome Dlpc350Device::writeFlash(const QString& path, const FlashWriteOptions& options,
                                       const Progress& progress)
{
    if (!options.backupPath.isEmpty())
        throw InputError(
            Tr::tr("The DLPC350 has no command that reads its flash, so no backup can be made."));
    const UploadFile file = loadForUpload(path, m_uri.isHardware());
    if (!options.consent.contains(Risk::FlashErase)) {
        QString question = fill(
            Tr::tr("Writing %1 (%2) replaces the firmware, the pictures and the start-up settings in "
                   "the flash of %3. The bootloader is kept. Leave the device plugged in until it is over."),
            file.name, formatBytes(file.bytes.size()), m_uri.text());
        for (const Finding& finding : file.findings)
            question += u'\n' + finding.message;
        throw ConsentNeeded(Risk::FlashErase, question);
    }
    m_applied.reset();
    const UploadSummary summary = m_flash.write(file, options.everySector, progress);
    return {summary.text(),
            {{"part", summary.part},
             {"sectors_written", summary.sectorsWritten},
             {"sectors", summary.sectorsInImage},
             {"bytes_written", summary.bytesWritten},
             {"verified", true}},
            file.findings};
}

} // namespace mb::dlpc350
