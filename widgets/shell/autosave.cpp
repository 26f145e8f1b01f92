#include "widgets/shell/autosave.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "widgets/shell/notice_banner.h"
#include "widgets/shell/project_files.h"

#include <QFileInfo>
#include <QLocale>
#include <QStandardPaths>

namespace mb {

Autosave::Autosave(Workbench& workbench, ProjectFiles& files, NoticeBanner& banner)
    : m_workbench(workbench), m_files(files), m_banner(banner),
      m_store(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/mirrorbench/recovery")
{
    m_delay.setSingleShot(true);
    m_delay.setInterval(std::chrono::seconds(2));
    connect(&m_delay, &QTimer::timeout, this, &Autosave::update);
    // A running delay is not restarted, so that steady editing cannot put the copy off for ever.
    connect(&workbench.document(), &Document::projectChanged, this, [this] {
        if (!m_delay.isActive())
            m_delay.start();
    });
    connect(&workbench.document(), &Document::pathChanged, this, &Autosave::update);
}

void Autosave::update()
{
    const Document& document = m_workbench.document();
    try {
        if (document.isModified())
            m_store.keep(document.project(), document.path());
        else
            m_store.drop();
        m_hasFailed = false;
    } catch (const Error& error) {
        if (!std::exchange(m_hasFailed, true))
            m_banner.post(Verdict::Caution, fill(tr("Autosave failed. %1"), error.message()));
    }
}

void Autosave::offerRecovery()
{
    const auto copy = m_store.newestAbandoned();
    if (!copy)
        return;
    const QString name =
        copy->origin.isEmpty() ? tr("an untitled project") : QFileInfo(copy->origin).fileName();
    m_banner.offer(Verdict::Caution,
                   fill(tr("Mirrorbench ended with unsaved changes to %1, last kept on %2."), name,
                        QLocale().toString(copy->time, QLocale::ShortFormat)),
                   tr("Recover"), [this] { recover(); });
}

void Autosave::recover()
{
    const auto copy = m_store.newestAbandoned();
    m_workbench.attempt([&] {
        if (!copy || !m_files.mayDiscard())
            return;
        m_files.adopt(openSetup(copy->path), copy->origin);
        m_workbench.document().undoStack().resetClean();
        m_store.keep(m_workbench.project(), copy->origin);
        RecoveryStore::remove(*copy);
    });
}

} // namespace mb
