#pragma once

#include "device/dlpc34xx/leds.h"

namespace mb::dlpc34xx {

struct StoppedLight {
    LedSet enables;
    CurrentCodes codes;
};

/// What Stop switched off. Stop overwrites the controller's only copy of the enables, and Start may come from
/// another process, so they are kept in a file for each unit. The embedded emulator needs none.
class StopRecord {
public:
    explicit StopRecord(DeviceUri unit);

    /// Nothing if there is no record, or a damaged one.
    [[nodiscard]] std::optional<StoppedLight> load() const;
    /// Where the file cannot be written, the record lasts as long as this object.
    void save(const StoppedLight& light);
    void clear();

private:
    QString m_path;
    std::optional<StoppedLight> m_unsaved;
};

} // namespace mb::dlpc34xx
