#include "device/dlpc350/emulator/dlpc350_emulator.h"

#include "device/dlpc350/firmware_release.h"

namespace mb::dlpc350 {

Dlpc350Emulator::Dlpc350Emulator(const QByteArray& flashImage, Clock clock, const FlashPart& chip)
    : m_clock(clock), m_controller(flashImage, chip)
{
}

std::unique_lock<std::mutex> Dlpc350Emulator::enter()
{
    std::unique_lock lock(m_mutex);
    m_controller.advanceTo(
        m_skipped + (m_clock == Clock::Real ? std::chrono::steady_clock::now() - m_born : Nanoseconds(0)));
    return lock;
}

void Dlpc350Emulator::countTransfer()
{
    m_addressed = true;
    std::optional<int>& left = m_controller.faults().unplugAfterReports;
    if (left && (*left)-- == 0) {
        left.reset();
        throw unpluggedFailure("emulator");
    }
}

QByteArray Dlpc350Emulator::answerReports(QByteArray& inbox, const UsbPort::Unfinished& message,
                                          TrafficLog* log)
{
    QByteArray replies;
    while (inbox.size() >= reportBytes) {
        const auto lock = enter();
        countTransfer();
        replies += m_usb.receive(inbox.first(reportBytes), message, log);
        inbox.remove(0, reportBytes);
    }
    return replies;
}

QByteArray Dlpc350Emulator::answerI2cRequests(QByteArray& inbox, TrafficLog* log)
{
    QByteArray answers;
    while (const auto request = takeI2cRequest(inbox)) {
        const auto lock = enter();
        countTransfer();
        if (request->writes)
            m_i2c.write(request->bytes, log);
        answers += request->writes ? QByteArray(1, '\1') : m_i2c.read(request->readCount);
    }
    return answers;
}

Conversation Dlpc350Emulator::connect(std::shared_ptr<TrafficLog> log)
{
    return [this, log = std::move(log), message = std::make_shared<QByteArray>(),
            overI2c = std::optional<bool>()](QByteArray& inbox) mutable {
        // As the flags of a report, these letters would name a destination that does not exist.
        if (!overI2c && !inbox.isEmpty())
            overI2c = inbox.front() == i2cWriteLetter || inbox.front() == i2cReadLetter;
        return overI2c == true ? answerI2cRequests(inbox, log.get())
                               : answerReports(inbox, message, log.get());
    };
}

bool Dlpc350Emulator::i2cWrite(const QByteArray& bytes)
{
    const auto lock = enter();
    try {
        countTransfer();
    } catch (const LinkError&) {
        return false;
    }
    m_i2c.write(bytes, nullptr);
    return true;
}

QByteArray Dlpc350Emulator::i2cRead(qsizetype count)
{
    const auto lock = enter();
    return m_i2c.read(count);
}

void Dlpc350Emulator::advance(Nanoseconds time)
{
    const std::scoped_lock lock(m_mutex);
    m_skipped += time;
}

std::optional<Playback> Dlpc350Emulator::shown()
{
    const auto lock = enter();
    const ApplicationModel* const application = m_controller.application();
    return application != nullptr ? application->shown() : std::nullopt;
}

std::optional<Program> Dlpc350Emulator::playingProgram()
{
    const auto lock = enter();
    const ApplicationModel* const application = m_controller.application();
    return application != nullptr ? application->playingProgram() : std::nullopt;
}

QString Dlpc350Emulator::imitatedFirmware() const
{
    return imitatedRelease;
}

Findings Dlpc350Emulator::firmwareFindings()
{
    const auto lock = enter();
    try {
        return checkImitatedRelease(readFlashTable(m_controller.flash().bytes(), "flash"));
    } catch (const InputError&) {
        // Without a flash table it stays in the bootloader, which its status tells.
        return {};
    }
}

void Dlpc350Emulator::feedVideo(const Project& project, const Compilation& compilation)
{
    const auto lock = enter();
    const Playback& sequence = compilation.sequence();
    m_controller.feedVideo(
        {project.video.timing, sequence.isStreamed ? sequence.pictures : std::vector<Picture>()});
}

void Dlpc350Emulator::setFaults(const Faults& faults)
{
    const Faults named = withCommandNames(faults, allCommands());
    const auto lock = enter();
    m_controller.faults() = named;
    // So that the first start is slow too, as long as no host has seen it.
    if (!m_addressed && named.startUpTime > Milliseconds(0))
        m_controller.restart(false);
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
    m_controller.setListener(std::move(listener));
}

Sequencer* Dlpc350Emulator::playingSequencer()
{
    ApplicationModel* const application = m_controller.application();
    return application != nullptr ? application->sequencer() : nullptr;
}

void Dlpc350Emulator::setTrigger(TriggerInput input, bool high)
{
    const auto lock = enter();
    if (Sequencer* const playing = playingSequencer())
        input == TriggerInput::In1 ? playing->setTriggerIn1(high) : playing->setTriggerIn2(high);
}

std::optional<SequencerView> Dlpc350Emulator::sequencer()
{
    const auto lock = enter();
    const Sequencer* const playing = playingSequencer();
    if (playing == nullptr)
        return std::nullopt;
    const std::optional<Showing>& showing = playing->current();
    return SequencerView{showing ? std::optional(showing->entry) : std::nullopt, playing->nextEntry(),
                         showing && playing->now() < showing->exposureEnd, playing->isFinished()};
}

void Dlpc350Emulator::powerCycle()
{
    const auto lock = enter();
    m_controller.restart(false);
}

bool Dlpc350Emulator::isInBootloader()
{
    const auto lock = enter();
    return m_controller.bootloader() != nullptr;
}

QByteArray Dlpc350Emulator::flashBytes()
{
    const auto lock = enter();
    return m_controller.flash().bytes();
}

int Dlpc350Emulator::restarts()
{
    const auto lock = enter();
    return m_controller.restarts();
}

} // namespace mb::dlpc350
