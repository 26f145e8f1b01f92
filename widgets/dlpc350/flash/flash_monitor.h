#pragma once

#include "widgets/dlpc350/flash/image_view.h"

namespace mb::dlpc350 {

/// Keeps the project's flash layout and its place in the status bar current, whether or not the page is in
/// view.
class FlashMonitor : public QObject {
    Q_OBJECT

public:
    FlashMonitor(Workbench& workbench, QObject* parent);

    /// The image that the project would export; nothing before the first check, or while the base is
    /// unreadable.
    [[nodiscard]] const std::optional<ShownImage>& image() const { return m_image; }
    /// Why the base cannot be read; empty if it can.
    [[nodiscard]] const QString& problem() const { return m_problem; }
    /// Whether image() is that of the project as it is now.
    [[nodiscard]] bool isCurrent() const { return m_isCurrent; }

signals:
    void changed();

private:
    void check();
    void publish(std::optional<ShownImage> image, const QString& problem);

    Workbench& m_workbench;
    std::optional<ShownImage> m_image;
    QString m_problem;
    bool m_isCurrent = false;
    Job m_job;
};

} // namespace mb::dlpc350
