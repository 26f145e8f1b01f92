#include "widgets/device/device_link.h"

#include "device/sequence_progress.h"
#include "engine/core/text.h"
#include "widgets/common/failures.h"

namespace mb {

DeviceLink::DeviceLink(QString chipsetId, DeviceUri uri, DeviceContext context)
    : m_chipsetId(std::move(chipsetId)), m_uri(std::move(uri)), m_context(std::move(context))
{
}

Device& DeviceLink::open()
{
    if (!m_device) {
        m_device = openDevice(m_chipsetId, m_uri, m_context);
        // From now on only this unit, even if another is plugged in.
        m_uri = m_device->uri();
    }
    return *m_device;
}

DeviceReport DeviceLink::carryOut(const DeviceRequest& request, Interruption& interruption,
                                  const Progress& progress)
{
    const Progress interruptible([&progress](qint64 done, qint64 total, const QString& detail) {
        progress.report(done, total, detail);
        interruptionPoint();
        return true;
    });
    DeviceReport report;
    try {
        const Interruption::Scope scope(interruption);
        interruptionPoint();
        act(request, interruptible, report);
    } catch (const ConsentNeeded& question) {
        report.question = question;
    } catch (const Cancelled&) {
        report.then = nullptr;
    } catch (const LinkError& error) {
        report.failure = error.message();
        if (error.failure() == LinkFailure::Unplugged)
            m_device.reset();
    } catch (...) {
        report.failure = currentExceptionText();
    }
    // What has interrupted is waiting, and looks at the device itself.
    if (!interruption.isRequested())
        observe(request.kind, report);
    return report;
}

void DeviceLink::act(const DeviceRequest& request, const Progress& progress, DeviceReport& report)
{
    if (request.kind == DeviceRequest::Kind::Look) {
        if (m_device && !m_device->isPresent())
            throw unpluggedFailure(m_uri.text());
        return;
    }
    Device& device = open();
    if (request.kind == DeviceRequest::Kind::Survey) {
        auto& runner = device.require<ProjectRunner>();
        if (runner.readsOnlyWhenAsked() && !request.isAskedFor)
            throw Error(
                Tr::tr("This device is read only when you ask. Click to compare it with the project."));
        report.holdings = runner.readHoldings(request.reading, progress);
    } else if (request.action) {
        report.then = request.action(device, request.consent, progress);
    }
}

void DeviceLink::observe(DeviceRequest::Kind kind, DeviceReport& report)
{
    using Kind = DeviceRequest::Kind;
    // A survey waits for the start-up to end, and finds out what a started sequence follows.
    const bool surveyTellsMore = m_activity == Activity::StartingUp || m_activity == Activity::Started;
    report.statusRead =
        !report.failure.isEmpty() || (kind == Kind::Survey ? surveyTellsMore : kind != Kind::Look);
    report.problem = report.failure;
    if (!m_device)
        return;
    try {
        if (report.statusRead) {
            report.status = m_device->status();
            m_activity = report.status->activity;
        }
        report.unit = m_uri;
        if (m_uri.bus == Bus::Emulator)
            report.shown = m_context.emulator->shown();
        else if (auto* store = m_device->find<PatternStore>(); store != nullptr && store->playing())
            report.shown = playbackOnHardware(*store->playing());
    } catch (const Error& error) {
        report.problem = error.message();
        if (!m_device->isPresent())
            m_device.reset();
    }
}

} // namespace mb
