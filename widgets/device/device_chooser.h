#pragma once

#include "widgets/device/device_session.h"

#include <QComboBox>

namespace mb {

/// The toolbar's list of devices: the emulator, what is plugged in, and addresses typed before.
class DeviceChooser : public QComboBox {
    Q_OBJECT

public:
    DeviceChooser(Workbench& workbench, DeviceSession& session);
    void showPopup() override;

private:
    void scan();
    void list();
    void choose(int index);

    Workbench& m_workbench;
    DeviceSession& m_session;
    std::optional<std::vector<FoundDevice>> m_found; ///< nothing before the first scan
    QStringList m_listed;
    Job m_scan;
};

} // namespace mb
