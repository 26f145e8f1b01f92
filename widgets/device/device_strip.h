#pragma once

#include "widgets/device/steady_display.h"
#include <QWidget>

class QCheckBox;
class QPushButton;

namespace mb {

class DeviceSession;
class DeviceStateLabel;
class Workbench;

/// The toolbar's view of the device: which it is, what it does, whether it holds the project, and Run, Stop
/// and LEDs off. No control moves when a text changes.
class DeviceStrip : public QWidget {
    Q_OBJECT

public:
    DeviceStrip(Workbench& workbench, DeviceSession& session);

protected:
    /// Sees the key of LEDs off before any field, menu or dialog does.
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    QPushButton* addCommand(const QString& name, const QString& text, const QString& help,
                            const QKeySequence& keys, void (DeviceSession::*command)());
    void refresh();
    void refreshMatch();

    DeviceSession& m_session;
    QPushButton* m_run;
    QPushButton* m_stop;
    QPushButton* m_ledsOff;
    QCheckBox* m_live;
    DeviceStateLabel* m_state;
    QPushButton* m_match;
    SteadyDisplay m_stateDisplay;
    SteadyDisplay m_matchDisplay;
};

} // namespace mb
