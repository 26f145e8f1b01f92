#include "device/dlpc350/emulator/controller_model.h"

#include "engine/core/text.h"
#include "engine/project/project.h"

namespace mb::dlpc350 {

ControllerModel::ControllerModel(const QByteArray& flashImage, const FlashPart& chip)
    : m_flash(flashImage, chip), m_video{VideoSetup().timing}
{
    restart(false);
    m_restarts = 0;
}

void ControllerModel::notify() const
{
    if (m_listener)
        m_listener();
}

void ControllerModel::advanceTo(Nanoseconds time)
{
    m_now = time;
    if (m_bootloader)
        m_bootloader->advanceTo(time);
    if (m_application && m_application->advanceTo(time))
        notify();
}

void ControllerModel::restart(bool intoBootloader)
{
    ++m_restarts;
    m_application.reset();
    m_bootloader.reset();
    if (intoBootloader || !m_flash.holdsApplication())
        m_bootloader.emplace(m_flash, m_faults).advanceTo(m_now);
    else
        m_application.emplace(m_flash, m_faults, m_video, m_now);
    notify();
}

void ControllerModel::feedVideo(VideoFeed video)
{
    m_video = std::move(video);
    notify();
}

Execution ControllerModel::write(const Request& request)
{
    const Code code = request.code();
    if (code == Code::Reset || code == Code::EnterBootloader || code == Code::LeaveBootloader) {
        restart(code == Code::EnterBootloader ||
                (code == Code::LeaveBootloader && request.values["value"] == 1));
        return {QByteArray(), {}, true};
    }
    WriteOutcome outcome;
    if (m_bootloader)
        outcome = m_bootloader->write(request);
    if (m_application) {
        outcome = m_application->write(request);
        notify();
        const QString complaint = request.command.writeLayout().complaint(request.values);
        if (outcome.warning.isEmpty() && outcome.acknowledged && !complaint.isEmpty())
            outcome.warning = Tr::tr("It is acknowledged, but ") + complaint;
    }
    return {outcome.acknowledged ? Answer(QByteArray()) : std::nullopt, outcome.warning};
}

Execution ControllerModel::execute(const CommandSpec* command, bool read, const QByteArray& payload)
{
    if (command == nullptr || faultStrikes(m_faults.nack, command) ||
        command->inBootloader != m_bootloader.has_value() || !(read ? command->reply : command->write))
        return {};
    const PayloadLayout& layout = read || !command->write ? command->selector : *command->write;
    const QByteArray filled = payload.leftJustified(layout.bytes + layout.leastData, '\0');
    const Request request{*command, filled, layout.decode(filled).value_or(CommandValues())};

    Execution execution;
    if (!read)
        execution = write(request);
    else if (m_bootloader)
        execution.answer = m_bootloader->read(request);
    else if (m_application)
        execution.answer = m_application->read(request);
    if (filled.size() > payload.size() && !layout.fields.empty())
        execution.warning = Tr::tr("The payload is too short. A real board fills it with leftover bytes.");
    return execution;
}

QString clientText(const CommandSpec& command, bool read, const QByteArray& payload, const Answer& answer)
{
    const QString outcome = !answer ? Tr::tr(": refused")
                            : read  ? describeReply(command, *answer)
                                    : QString();
    return Tr::tr("client: ") + describeRequest(command, read, payload) + outcome;
}

} // namespace mb::dlpc350
