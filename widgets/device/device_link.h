#pragma once

#include "device/registry.h"
#include "device/transport/interruption.h"
#include "widgets/document/jobs.h"

namespace mb {

/// One piece of work on a device.
struct DeviceRequest {
    /// Runs on a worker thread. If it throws ConsentNeeded and the user agrees, it runs again.
    using Action = std::function<Job::Then(Device&, const Consent&, const Progress&)>;

    enum class Kind {
        Task,    ///< the user asked for it
        Live,    ///< it sends the project unasked, so a newer edit or Stop drops it
        LedsOff, ///< it goes before all else, and cannot be cancelled
        Status,  ///< it only reads the status, and nobody waits for it
        Survey,  ///< it reads what the device holds, and gives way to any other traffic
        Look,    ///< it causes no traffic
    };

    Kind kind = Kind::Task;
    QString title;
    Action action; ///< may be null
    Consent consent;
    Reading reading = Reading::Quick; ///< for a survey
    bool isAskedFor = false;          ///< likewise
};

/// What a worker learnt. It reaches the interface thread also after Cancel, which may leave advice to give.
struct DeviceReport {
    Job::Then then;
    std::optional<ConsentNeeded> question;
    QString failure;
    std::optional<DeviceUri> unit;
    bool statusRead = false;
    std::optional<DeviceStatus> status;
    QString problem; ///< why there is no status
    std::optional<Playback> shown;
    Holdings holdings; ///< from a survey that came to its end
};

/// One connection. Only the worker of the moment touches it.
class DeviceLink {
public:
    DeviceLink(QString chipsetId, DeviceUri uri, DeviceContext context);

    /// Opens the device if need be. It never throws: what went wrong is in the report.
    DeviceReport carryOut(const DeviceRequest& request, Interruption& interruption, const Progress& progress);

private:
    Device& open();
    void act(const DeviceRequest& request, const Progress& progress, DeviceReport& report);
    void observe(DeviceRequest::Kind kind, DeviceReport& report);

    QString m_chipsetId;
    DeviceUri m_uri;
    DeviceContext m_context;
    std::unique_ptr<Device> m_device;
    Activity m_activity = Activity::Unknown; ///< as last read
};

} // namespace mb
