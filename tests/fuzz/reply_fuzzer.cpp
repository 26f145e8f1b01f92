#include "device/dlpc350/dlpc350_device.h"
#include "device/dlpc350/emulator/dlpc350_emulator.h"
#include "engine/dlpc350/flash/image_draft.h"
#include "engine/workflow/assessment.h"

namespace {

/// Passes on an emulator's replies, with the input's changes: how many replies to let by, where, and what.
class GarblingPort : public mb::ReportTransport {
public:
    GarblingPort(const std::shared_ptr<mb::Emulator>& emulator, QByteArray changes)
        : m_port(mb::reportsOver(mb::openLoopback(emulator))), m_changes(std::move(changes))
    {
    }

    void write(const QByteArray& report) override { m_port->write(report); }
    void pause(mb::Milliseconds time) override { m_port->pause(time); }

    std::optional<QByteArray> read(mb::Milliseconds limit) override
    {
        std::optional<QByteArray> report = m_port->read(limit);
        for (; report && m_changes.size() >= 3 && m_changes.front() == 0; m_changes.remove(0, 3))
            (*report)[static_cast<std::uint8_t>(m_changes[1]) % 32] = m_changes[2];
        if (report && !m_changes.isEmpty())
            m_changes.front() = static_cast<char>((m_changes.front() - 1) & 0x3F);
        return report;
    }

private:
    std::unique_ptr<mb::ReportTransport> m_port;
    QByteArray m_changes;
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    using namespace mb;
    static const QByteArray image = dlpc350::generatedBase().bytes();
    const auto emulator =
        std::make_shared<dlpc350::Dlpc350Emulator>(image, dlpc350::Dlpc350Emulator::Clock::Manual);
    dlpc350::Dlpc350Device device(
        {},
        dlpc350::usbChannel(std::make_unique<GarblingPort>(
            emulator, QByteArray(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)))),
        std::make_shared<TrafficLog>());
    Project project;
    const std::array<std::function<void()>, 5> actions{
        [&] { device.read(project); }, [&] { device.status(); }, [&] { device.videoSignal(); },
        [&] { device.differences(project, compile(project)); }, [&] { device.start({}); }};
    for (const auto& action : actions) {
        try {
            action();
        } catch (const Error&) {
            continue;
        }
    }
    return 0;
}
