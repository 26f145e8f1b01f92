#pragma once

#include "engine/project/recovery.h"
#include "widgets/document/workbench.h"

#include <QTimer>

namespace mb {

class NoticeBanner;
class ProjectFiles;

/// Keeps a copy of unsaved changes, and offers those that a killed program left behind.
class Autosave : public QObject {
    Q_OBJECT
public:
    Autosave(Workbench& workbench, ProjectFiles& files, NoticeBanner& banner);

    /// Whether there is anything for recover().
    [[nodiscard]] bool canRecover() const { return m_store.newestAbandoned().has_value(); }
    void offerRecovery();
    /// Opens the newest abandoned copy as an unsaved project.
    void recover();

private:
    void update();

    Workbench& m_workbench;
    ProjectFiles& m_files;
    NoticeBanner& m_banner;
    RecoveryStore m_store;
    QTimer m_delay;
    bool m_hasFailed = false;
};

} // namespace mb
