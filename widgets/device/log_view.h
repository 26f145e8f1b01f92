#pragma once

#include "widgets/device/device_session.h"

#include <QWidget>

class QPlainTextEdit;

namespace mb {

/// Decoded commands with their bytes, for the Log dock.
class LogView : public QWidget {
    Q_OBJECT

public:
    LogView(Workbench& workbench, std::shared_ptr<TrafficLog> log);
    ~LogView() override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    void catchUp();
    void followEnd();

    std::shared_ptr<TrafficLog> m_log;
    QPlainTextEdit* m_text;
    QTimer m_delay;
    bool m_followsEnd = true;
    qint64 m_seen = 0;
};

} // namespace mb
