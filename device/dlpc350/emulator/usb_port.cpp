#include "device/dlpc350/emulator/usb_port.h"

#include "device/dlpc350/framing.h"
#include "engine/core/bytes.h"
#include "engine/core/text.h"

namespace mb::dlpc350 {
namespace {

constexpr qsizetype commandCodeBytes = 2;

/// The bootloader miscounts these two lengths, which fit one report, and waits for a second.
bool stallsBootloader(const MessageHeader& header)
{
    return header.length == commandCodeBytes + 57 || header.length == commandCodeBytes + 58;
}

} // namespace

QByteArray UsbPort::receive(const QByteArray& report, const Unfinished& message, TrafficLog* log)
{
    const bool restarted = std::exchange(m_restartsSeen, m_controller.restarts()) != m_controller.restarts();
    if (m_lastUnfinished && restarted)
        m_lastUnfinished->clear();
    if (message->isEmpty() && m_lastUnfinished.use_count() == 1)
        *message = *std::exchange(m_lastUnfinished, {});
    *message += report;

    const MessageHeader header = readMessageHeader(*message);
    const bool inBootloader = m_controller.bootloader() != nullptr;
    // The bootloader takes a few bytes more than the application.
    if (header.length < commandCodeBytes || header.length > longestMessageBody + (inBootloader ? 4 : 0)) {
        message->clear();
        return {};
    }
    const bool stalls = inBootloader && stallsBootloader(header);
    if (message->size() < (stalls ? 2 * reportBytes : headerBytes + header.length)) {
        m_lastUnfinished = message;
        return {};
    }
    return answer(std::exchange(*message, {}).first(headerBytes + header.length), log);
}

QByteArray UsbPort::answer(const QByteArray& message, TrafficLog* log)
{
    const MessageHeader request = readMessageHeader(message);
    const auto code = static_cast<int>(readLittleEndian(message, headerBytes, commandCodeBytes));
    const CommandSpec* command = commandWithCode(code);
    if (request.destination != 0 || faultStrikes(m_controller.faults().silence, command))
        return {};

    const bool inBootloader = m_controller.bootloader() != nullptr;
    const QByteArray payload = message.mid(headerBytes + commandCodeBytes);
    Execution execution = m_controller.execute(command, request.read, payload);
    if (inBootloader && stallsBootloader(request))
        execution.warning = Tr::tr("A message of this length swallows the report after it.");
    QByteArray reply;
    if (request.replyWanted && !execution.restarted) {
        reply = messageBytes({.read = request.read,
                              .replyWanted = !inBootloader,
                              .failed = !execution.answer,
                              .sequence = request.sequence},
                             execution.answer.value_or(QByteArray()));
    }
    if (log != nullptr) {
        const QString text = command != nullptr
                                 ? clientText(*command, request.read, payload, execution.answer)
                                 : fill(Tr::tr("client: unknown %1: refused"), formatHex(code, 4));
        log->add({text, message, reply, !execution.answer, execution.warning});
    }
    return paddedToReports(reply);
}

} // namespace mb::dlpc350
