#include "widgets/shell/autosave.h"

#include "engine/core/text.h"
#include "widgets/common/failures.h"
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
    connect(&workbench.document(), &Document::projectChanged, this, &Autosave::updateSoon);
    // A view that failed may have kept the news of an edit from here.
    connect(&UnexpectedFailures::instance(), &UnexpectedFailures::occurred, this, &Autosave::updateSoon);
    connect(&workbench.document(), &Document::pathChanged, this, &Autosave::update);
}

Autosave::~Autosave()
{
    UnexpectedFailures::instance().disconnect(this);
    if (m_delay.isActive())
        runGuarded([this] { keepOrDrop(); });
}

void Autosave::updateSoon()
{
    // A running delay is not restarted, so that steady editing cannot put the copy off for ever.
    if (!m_delay.isActive())
        m_delay.start();
}

void Autosave::finish()
{
    m_workbench.document().disconnect(this);
    UnexpectedFailures::instance().disconnect(this);
    m_delay.stop();
    m_store.drop();
}

void Autosave::keepOrDrop()
{
    const Document& document = m_workbench.document();
    if (document.isModified())
        m_store.keep(document.project(), document.path());
    else
        m_store.drop();
}

void Autosave::update()
{
    try {
        keepOrDrop();
        m_hasFailed = false;
    } catch (...) {
        if (!std::exchange(m_hasFailed, true))
            m_banner.post(Verdict::Bad, fill(tr("Autosave failed. %1"), currentExceptionText()));
    }
}

void Autosave::offerRecovery()
{
    const auto copy = m_store.newestAbandoned();
    if (!copy)
        return;
    const QString name =
        copy->origin.isEmpty() ? tr("an untitled project") : QFileInfo(copy->origin).fileName();
    const auto discard = [this, copy] {
        RecoveryStore::remove(*copy);
        offerRecovery();
    };
    m_banner.offer(Verdict::Caution,
                   fill(tr("Mirrorbench ended with unsaved changes to %1, last kept on %2."), name,
                        QLocale().toString(copy->time, QLocale::ShortFormat)),
                   {{"recoverWork", tr("Recover"), [this, copy] { recover(*copy); }},
                    {"discardWork", tr("Discard"), discard},
                    {"recoverLater", tr("Later"), nullptr}});
}

void Autosave::recoverNewest()
{
    if (const auto copy = m_store.newestAbandoned())
        recover(*copy);
}

void Autosave::recover(const AbandonedCopy& copy)
{
    m_workbench.attempt([&] {
        // Read first, so that nobody gives up changes for a copy that is of no use.
        const Setup setup = openSetup(copy.path);
        if (!m_files.mayDiscard())
            return;
        m_files.adopt(setup, copy.origin);
        m_workbench.document().undoStack().resetClean();
        m_store.keep(m_workbench.project(), copy.origin);
        RecoveryStore::remove(copy);
    });
}

} // namespace mb
