#pragma once

#include "engine/workflow/recovery.h"
#include "widgets/document/workbench.h"

#include <QTimer>

namespace mb {

class NoticeBanner;
class ProjectFiles;

/// Keeps a copy of unsaved changes, and offers those that a failed or killed program left behind. The
/// copy goes only when the changes are saved, undone or discarded.
class Autosave : public QObject {
    Q_OBJECT
public:
    Autosave(Workbench& workbench, ProjectFiles& files, NoticeBanner& banner);
    /// Without finish(), this is no orderly end, and the copy is brought up to date.
    ~Autosave() override;

    /// Whether there is anything for recoverNewest().
    [[nodiscard]] bool canRecover() const { return m_store.newestAbandoned().has_value(); }
    void offerRecovery();
    /// Opens the newest abandoned copy as an unsaved project.
    void recoverNewest();
    /// The window closes, and the user has saved or discarded the changes.
    void finish();

private:
    void updateSoon();
    void update();
    void keepOrDrop();
    void recover(const AbandonedCopy& copy);

    Workbench& m_workbench;
    ProjectFiles& m_files;
    NoticeBanner& m_banner;
    RecoveryStore m_store;
    QTimer m_delay;
    bool m_hasFailed = false;
};

} // namespace mb
