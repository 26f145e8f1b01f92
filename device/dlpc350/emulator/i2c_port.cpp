#include "device/dlpc350/emulator/i2c_port.h"

#include "device/dlpc350/framing.h"
#include "engine/core/text.h"

#include <algorithm>

namespace mb::dlpc350 {
namespace {

const CommandSpec* commandAtSubAddress(int subAddress, bool inBootloader)
{
    const auto spec = std::ranges::find_if(allCommands(), [&](const CommandSpec& command) {
        return command.i2cCode == subAddress && command.inBootloader == inBootloader;
    });
    return spec == allCommands().end() ? nullptr : &*spec;
}

QByteArray withoutEveryFourth(const QByteArray& table)
{
    QByteArray rest;
    for (qsizetype offset = 0; offset < table.size(); offset += 4)
        rest += table.mid(offset, 3);
    return rest;
}

} // namespace

I2cPort::ApplicationState& I2cPort::state()
{
    if (m_state.restarts != m_controller.restarts())
        m_state = {.restarts = m_controller.restarts()};
    return m_state;
}

Execution I2cPort::readFromApplication(const CommandSpec& command, const QByteArray& selector)
{
    Execution execution = m_controller.execute(&command, true, selector);
    if (execution.answer && codeOf(command) == Code::MailboxData &&
        m_controller.application()->selectedMailbox() == Mailbox::Images) {
        execution.answer = withoutEveryFourth(*execution.answer);
    }
    state().answer = execution.answer.value_or(QByteArray());
    return execution;
}

Execution I2cPort::writeToApplication(const CommandSpec& command, const QByteArray& payload)
{
    const Code code = codeOf(command);
    if (command.write && payload.size() < std::max(command.write->bytes, 1))
        return {QByteArray(), Tr::tr("The payload is too short, so nothing happens.")};
    if (code == Code::EnterBootloader && payload.front() != 1)
        return {QByteArray(), Tr::tr("Only the value 1 enters the bootloader.")};
    if (code == Code::MailboxData) {
        constexpr qsizetype mostHeld = 8192;
        state().heldMailboxData = (state().heldMailboxData + payload).left(mostHeld);
        return {QByteArray()};
    }
    Execution data{QByteArray()};
    if (code == Code::Mailbox && payload.front() == 0 && !state().heldMailboxData.isEmpty())
        data = m_controller.execute(&specOf(Code::MailboxData), false,
                                    std::exchange(state().heldMailboxData, {}));
    Execution execution = m_controller.execute(&command, false, payload);
    if (!execution.answer && code == Code::Exposure && !faultStrikes(m_controller.faults().nack, &command))
        return {QByteArray(),
                Tr::tr("The exposure is longer than its period. It is refused, without an error bit.")};
    return data.answer && data.warning.isEmpty() ? execution : data;
}

Execution I2cPort::writeToBootloader(BootloaderModel& bootloader, int subAddress, const QByteArray& payload)
{
    if (subAddress != specOf(Code::LeaveBootloader).i2cCode)
        return {QByteArray(), bootloader.i2cWrite(subAddress, payload)};
    if (payload.isEmpty() || payload.front() % 2 == 0)
        return {QByteArray(), Tr::tr("Over I2C, only an odd value leaves the bootloader.")};
    m_controller.restart(false);
    return {QByteArray()};
}

void I2cPort::write(const QByteArray& bytes, TrafficLog* log)
{
    if (bytes.isEmpty())
        return;
    BootloaderModel* const bootloader = m_controller.bootloader();
    const auto first = static_cast<std::uint8_t>(bytes.front());
    const bool read = bootloader == nullptr && (first & i2cWriteBit) == 0;
    const CommandSpec* command =
        commandAtSubAddress(bootloader != nullptr ? first : first & ~i2cWriteBit, bootloader != nullptr);
    const QByteArray payload = bytes.mid(1);
    state().silent = faultStrikes(m_controller.faults().silence, command);
    if (state().silent)
        return;

    Execution execution;
    if (bootloader != nullptr && !faultStrikes(m_controller.faults().nack, command))
        execution = writeToBootloader(*bootloader, first, payload);
    else if (bootloader == nullptr && command != nullptr)
        execution = read ? readFromApplication(*command, payload) : writeToApplication(*command, payload);
    state().error = state().error || !execution.answer;
    if (log != nullptr) {
        const bool describable = command != nullptr && (read || command->write);
        const QString text = describable ? clientText(*command, read, payload, execution.answer)
                                         : fill(Tr::tr("client: sub-address %1"), formatHex(first));
        log->add(
            {text, bytes, execution.answer.value_or(QByteArray()), !execution.answer, execution.warning});
    }
}

QByteArray I2cPort::read(qsizetype count)
{
    QByteArray answer;
    if (const BootloaderModel* bootloader = m_controller.bootloader()) {
        answer = bootloader->i2cAnswer();
    } else if (!state().silent) {
        const bool error = std::exchange(state().error, false);
        answer = static_cast<char>(i2cReadyBit | (error ? i2cErrorBit : 0)) + state().answer;
    }
    return answer.leftJustified(count, '\0', true);
}

} // namespace mb::dlpc350
