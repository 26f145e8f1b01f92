#include "device/dlpc350/emulator/dlpc350_emulator.h"

#include "device/dlpc350/framing.h"
#include "engine/core/bytes.h"
#include "engine/core/text.h"

#include <algorithm>

namespace mb::dlpc350 {
namespace {

constexpr qsizetype commandCodeBytes = 2;

bool hasSensibleLength(const MessageHeader& header)
{
    return header.length >= commandCodeBytes && header.length <= longestMessageBody;
}

const CommandSpec* commandAtSubAddress(int subAddress, bool inBootloader)
{
    const auto found = std::ranges::find_if(allCommands(), [&](const CommandSpec& command) {
        return command.i2cCode == subAddress && command.inBootloader == inBootloader;
    });
    return found == allCommands().end() ? nullptr : &*found;
}

} // namespace

Dlpc350Emulator::Dlpc350Emulator(const QByteArray& flashImage, Clock clock)
    : m_clock(clock), m_flash(flashImage), m_video{VideoSetup().timing}
{
    restart(false);
    m_restarts = 0;
}

std::unique_lock<std::mutex> Dlpc350Emulator::enter()
{
    std::unique_lock lock(m_mutex);
    m_now = m_skipped + (m_clock == Clock::Real ? std::chrono::steady_clock::now() - m_born : Nanoseconds(0));
    if (m_application)
        m_application->advanceTo(m_now);
    return lock;
}

void Dlpc350Emulator::notify() const
{
    if (m_listener)
        m_listener();
}

void Dlpc350Emulator::restart(bool intoBootloader)
{
    ++m_restarts;
    m_application.reset();
    m_bootloader.reset();
    if (intoBootloader || m_flash.word(bootloaderBytes) != applicationSignature)
        m_bootloader.emplace(m_flash, m_faults);
    else
        m_application.emplace(m_flash, m_faults, m_video, m_now);
    notify();
}

Answer Dlpc350Emulator::execute(const CommandSpec* command, bool read, const QByteArray& payload)
{
    if (command == nullptr || faultStrikes(m_faults.nack, command) ||
        !(read ? command->reply : command->write))
        return std::nullopt;
    const Code code = codeOf(*command);
    if (code == Code::EnterBootloader) {
        if (m_application)
            restart(true);
        return QByteArray();
    }
    const PayloadLayout& layout = read || !command->write ? command->selector : *command->write;
    const auto values = layout.decode(payload);
    if (command->inBootloader != m_bootloader.has_value() || !values || !layout.complaint(*values).isEmpty())
        return std::nullopt;
    if (code == Code::Reset || code == Code::LeaveBootloader) {
        restart(false);
        return QByteArray();
    }

    const Request request{*command, payload, *values};
    Answer answer;
    if (m_bootloader)
        answer = read                           ? m_bootloader->read(request)
                 : m_bootloader->write(request) ? Answer(QByteArray())
                                                : std::nullopt;
    if (m_application) {
        answer = read                            ? m_application->read(request)
                 : m_application->write(request) ? Answer(QByteArray())
                                                 : std::nullopt;
        // A slow change comes to light when the host polls for it.
        if (!read || m_faults.modeChangeTime > Milliseconds(0))
            notify();
    }
    return answer;
}

QByteArray Dlpc350Emulator::answerMessage(const QByteArray& message, TrafficLog* log)
{
    MessageHeader header = readMessageHeader(message);
    const bool wellFormed = hasSensibleLength(header) && header.destination == 0;
    const auto code = static_cast<int>(readLittleEndian(message, headerBytes, commandCodeBytes));
    const CommandSpec* command = wellFormed ? commandWithCode(code) : nullptr;
    const QByteArray payload = message.left(headerBytes + header.length).mid(headerBytes + commandCodeBytes);
    if (faultStrikes(m_faults.silence, command))
        return {};

    const Answer answer = execute(command, header.read, payload);
    header.failed = !answer;
    const QByteArray reply =
        header.replyWanted ? messageBytes(header, answer.value_or(QByteArray())) : QByteArray();
    if (log != nullptr) {
        QString text = command ? describeRequest(*command, header.read, payload)
                               : fill(Tr::tr("unknown %1"), formatHex(code, 4));
        text += !answer ? Tr::tr(": refused") : header.read ? describeReply(*command, *answer) : QString();
        log->add({Tr::tr("client: ") + text, message.left(headerBytes + header.length), reply, !answer});
    }
    return paddedToReports(reply);
}

void Dlpc350Emulator::countReport()
{
    if (m_faults.unplugAfterReports && (*m_faults.unplugAfterReports)-- == 0) {
        m_faults.unplugAfterReports.reset();
        throw unpluggedFailure("emulator");
    }
}

Conversation Dlpc350Emulator::connect(std::shared_ptr<TrafficLog> log)
{
    // A half-sent message ends with its connection.
    return [this, log = std::move(log), message = QByteArray()](QByteArray& inbox) mutable {
        QByteArray replies;
        while (inbox.size() >= reportBytes) {
            const auto lock = enter();
            countReport();
            message += inbox.first(reportBytes);
            inbox.remove(0, reportBytes);
            const MessageHeader header = readMessageHeader(message);
            if (!hasSensibleLength(header) || message.size() >= headerBytes + header.length)
                replies += answerMessage(std::exchange(message, {}), log.get());
        }
        return replies;
    };
}

bool Dlpc350Emulator::i2cWrite(const QByteArray& bytes)
{
    const auto lock = enter();
    try {
        countReport();
    } catch (const LinkError&) {
        return false;
    }
    m_i2cAnswer.clear();
    if (bytes.isEmpty())
        return true;
    const auto first = static_cast<std::uint8_t>(bytes.front());
    const bool inBootloader = m_bootloader.has_value();
    const CommandSpec* command =
        commandAtSubAddress(inBootloader ? first : first & ~i2cWriteBit, inBootloader);
    const bool read = inBootloader ? command == nullptr || command->reply : (first & i2cWriteBit) == 0;
    if (faultStrikes(m_faults.silence, command))
        return true;
    const Answer answer = execute(command, read, bytes.mid(1));
    if (!answer)
        m_i2cAnswer = QByteArray(1, i2cReadyBit | i2cErrorBit);
    else
        m_i2cAnswer = inBootloader ? *answer : char{i2cReadyBit} + *answer;
    return true;
}

QByteArray Dlpc350Emulator::i2cRead(qsizetype count)
{
    const auto lock = enter();
    return m_i2cAnswer.leftJustified(count, '\0', true);
}

void Dlpc350Emulator::advance(Nanoseconds time)
{
    const std::scoped_lock lock(m_mutex);
    m_skipped += time;
}

std::optional<Program> Dlpc350Emulator::shown()
{
    const auto lock = enter();
    return m_application ? m_application->shown() : std::nullopt;
}

void Dlpc350Emulator::feedVideo(const Project& project, const Program& program)
{
    const auto lock = enter();
    m_video = {project.video.timing,
               program.source == PatternSource::VideoPort ? program.pictures : std::vector<Picture>()};
    notify();
}

void Dlpc350Emulator::setFaults(const Faults& faults)
{
    const Faults named = withCommandNames(faults, allCommands());
    const auto lock = enter();
    m_faults = named;
}

void Dlpc350Emulator::setInput(const QString& name, double value)
{
    if (name == powerCycleName)
        powerCycle();
    else
        setTrigger(name == "trigger-in1" ? TriggerInput::In1 : TriggerInput::In2, value != 0);
}

void Dlpc350Emulator::setListener(std::function<void()> listener)
{
    const std::scoped_lock lock(m_mutex);
    m_listener = std::move(listener);
}

void Dlpc350Emulator::setTrigger(TriggerInput input, bool high)
{
    const auto lock = enter();
    Sequencer* const playing = m_application ? m_application->sequencer() : nullptr;
    if (playing != nullptr)
        input == TriggerInput::In1 ? playing->setTriggerIn1(high) : playing->setTriggerIn2(high);
}

std::optional<SequencerView> Dlpc350Emulator::sequencer()
{
    const auto lock = enter();
    const Sequencer* const playing = m_application ? m_application->sequencer() : nullptr;
    if (playing == nullptr)
        return std::nullopt;
    const std::optional<Showing>& showing = playing->current();
    return SequencerView{showing ? std::optional(showing->entry) : std::nullopt, playing->nextEntry(),
                         showing && playing->now() < showing->exposureEnd, playing->isFinished()};
}

void Dlpc350Emulator::powerCycle()
{
    const auto lock = enter();
    restart(false);
}

bool Dlpc350Emulator::isInBootloader() const
{
    const std::scoped_lock lock(m_mutex);
    return m_bootloader.has_value();
}

QByteArray Dlpc350Emulator::flashBytes() const
{
    const std::scoped_lock lock(m_mutex);
    return m_flash.bytes();
}

int Dlpc350Emulator::restarts() const
{
    const std::scoped_lock lock(m_mutex);
    return m_restarts;
}

} // namespace mb::dlpc350
