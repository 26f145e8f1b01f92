#include "device/bus_emulator.h"

#include "engine/core/text.h"
#include "engine/workflow/chipset_change.h"

namespace mb {

namespace {

TrafficEntry clientTraffic(const CommandSpec* command, const QByteArray& sent, const QByteArray& answer)
{
    if (sent.isEmpty())
        return {Tr::tr("client: read"), {}, answer};
    return {Tr::tr("client: ") + (command != nullptr ? command->name : "write"), sent};
}

} // namespace

BusEmulator::BusEmulator(const QString& chipsetId, const std::vector<CommandSpec>& commands)
    : m_commands(commands), m_fed(emptyProject(findChipset(chipsetId)))
{
}

Conversation BusEmulator::connect(std::shared_ptr<TrafficLog> log)
{
    return [this, log = std::move(log)](QByteArray& inbox) {
        QByteArray answers;
        while (const auto request = takeI2cRequest(inbox)) {
            countTransfer();
            const QByteArray& sent = request->bytes;
            const QByteArray answer =
                request->writes ? QByteArray(1, i2cWrite(sent) ? '\1' : '\0') : i2cRead(request->readCount);
            answers += answer;
            if (log)
                log->add(clientTraffic(commandOf(sent), sent, answer));
        }
        return answers;
    };
}

void BusEmulator::countTransfer()
{
    const auto held = lock();
    if (m_faults.unplugAfterReports && (*m_faults.unplugAfterReports)-- == 0) {
        m_faults.unplugAfterReports.reset();
        throw unpluggedFailure("emulator");
    }
}

const CommandSpec* BusEmulator::commandOf(const QByteArray& bytes) const
{
    return bytes.isEmpty() ? nullptr : commandWithCode(m_commands, static_cast<std::uint8_t>(bytes.front()));
}

bool BusEmulator::i2cWrite(const QByteArray& bytes)
{
    const auto held = lock();
    if (faultStrikes(m_faults.silence, commandOf(bytes)))
        return false;
    if (!bytes.isEmpty())
        m_answer = receive(bytes);
    // A read changes nothing, and telling of it would make a host that polls look again for ever.
    const CommandSpec* command = commandOf(bytes);
    if (command != nullptr && command->write && command->code == static_cast<std::uint8_t>(bytes.front()))
        notify();
    return true;
}

QByteArray BusEmulator::i2cRead(qsizetype count)
{
    const auto held = lock();
    return std::exchange(m_answer, {}).leftJustified(count, '\0', true);
}

bool BusEmulator::refuses(const CommandSpec& command) const
{
    return faultStrikes(m_faults.nack, &command);
}

Nanoseconds BusEmulator::now() const
{
    return m_skipped + (std::chrono::steady_clock::now() - m_born);
}

void BusEmulator::advance(Nanoseconds time)
{
    const auto held = lock();
    m_skipped += time;
}

std::optional<Playback> BusEmulator::shown()
{
    const auto held = lock();
    return screen(m_fed);
}

void BusEmulator::feedVideo(const Project& project, const Compilation& /*compilation*/)
{
    const auto held = lock();
    if (project.chipsetId != m_fed.chipsetId)
        return;
    m_fed = project;
    notify();
}

void BusEmulator::setFaults(const Faults& faults)
{
    const Faults named = withCommandNames(faults, m_commands);
    const auto held = lock();
    m_faults = named;
}

void BusEmulator::setInput(const QString& name, double value)
{
    const auto held = lock();
    changeInput(name, value);
    notify();
}

void BusEmulator::setListener(std::function<void()> listener)
{
    const auto held = lock();
    m_listener = std::move(listener);
}

void BusEmulator::notify() const
{
    if (m_listener)
        m_listener();
}

} // namespace mb
