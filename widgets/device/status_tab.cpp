#include "widgets/device/status_tab.h"

#include "engine/core/files.h"
#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/common/text_table.h"

#include "engine/workflow/registry.h"
#include "widgets/device/differences_view.h"
#include "widgets/device/indication.h"
#include <QFormLayout>
#include <QGroupBox>
#include <QInputDialog>
#include <QLabel>
#include <QPointer>
#include <QPushButton>

namespace mb {
namespace {

Verdict verdictOfLamp(Lamp lamp)
{
    constexpr std::array verdicts{Verdict::Neutral, Verdict::Good, Verdict::Caution, Verdict::Bad};
    return verdicts.at(static_cast<std::size_t>(lamp));
}

/// The question before the project `before` becomes `read`.
QString replacementQuestion(const Project& before, const Project& read,
                            const std::vector<Difference>& differences)
{
    constexpr qsizetype mostNamed = 8;
    QStringList lines;
    if (read.sequence.entries != before.sequence.entries) {
        lines << fill(Tr::tr("The sequence: its %1 entries become the device's %2"),
                      before.sequence.entries.size(), read.sequence.entries.size());
    }
    for (const Difference& difference : differences) {
        if (!difference.needsUpload)
            lines << fill(Tr::tr("%1: %2 becomes %3"), difference.what, difference.inProject,
                          difference.onDevice);
    }
    if (lines.isEmpty())
        lines << Tr::tr("Settings that the project does not use at present");
    if (const qsizetype more = lines.size() - mostNamed; more > 0)
        lines = lines.first(mostNamed) << fill(Tr::tr("and %1 more"), more);
    return fill(Tr::tr("Reading the device replaces this in the project:\n\n%1\n\nUndo brings it back."),
                lines.join(u'\n'));
}

} // namespace

StatusTab::StatusTab(Workbench& workbench, DeviceSession& session)
    : m_workbench(workbench), m_session(session), m_lamps(new QFormLayout), m_remark(new VerdictLabel),
      m_resultTitle(hintLabel(tr("Compare or measure, and the result appears here."))),
      m_results(createSideBySideTable())
{
    auto* lamps = new QGroupBox(tr("Status"));
    lamps->setObjectName("deviceLamps");
    lamps->setLayout(m_lamps);
    m_lamps->setVerticalSpacing(3);
    m_remark->setObjectName("deviceRemark");
    m_resultTitle->setObjectName("deviceResultTitle");
    describe(m_results, "deviceResults", tr("Results"), {});
    m_results->setMinimumHeight(90);

    QBoxLayout* top = rowOf({lamps, boxed(columnOf({createRunButtons(), createMeasureButtons(), nullptr}))});
    top->setStretch(0, 1);
    // However long a lamp's text is, it gets the same width.
    lamps->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    // The remark comes and goes, so it is the last, where it moves no control.
    QBoxLayout* column = columnOf({boxed(top), m_resultTitle, m_results, m_remark});
    column->setStretch(2, 1);
    setLayout(column);

    connect(&session, &DeviceSession::changed, this, &StatusTab::showStatus);
    connect(&session.match(), &DeviceMatch::changed, this, &StatusTab::showComparison);
    showStatus();
}

QWidget* StatusTab::createRunButtons()
{
    const auto start = [this] {
        m_session.perform(tr("Starting"), [](Device& device, const Consent& consent, const Progress&) {
            device.require<ProjectRunner>().start(consent);
            return nullptr;
        });
    };
    auto* box = new QGroupBox(tr("Control"));
    box->setLayout(columnOf(
        {boxed(rowOf(
             {button("startDevice", tr("Start"), tr("Start what the device holds"), start),

              button("refreshDevice", tr("Refresh"), tr("Read the status again, reconnecting if need be"),
                     [this] { m_session.refresh(); })})),
         boxed(rowOf({button("readDevice", tr("Read into project"),
                             tr("Replace the project's settings and sequence with the device's. It first "
                                "says what would change."),
                             [this] { readIntoProject(); }),
                      button("compareDevice", tr("Compare"), tr("Show where device and project differ"),
                             [this] { compare(); })}))}));
    const auto followDevice = [this, box] {
        for (QPushButton* action : box->findChildren<QPushButton*>())
            action->setEnabled(action->objectName() == "refreshDevice" ||
                               m_session.interfaces().has<ProjectRunner>());
    };
    connect(&m_session, &DeviceSession::changed, box, followDevice);
    followDevice();
    return box;
}

QWidget* StatusTab::createMeasureButtons()
{
    auto* box = new QGroupBox(tr("Measure and flash"));
    auto* column = new QVBoxLayout(box);
    const Interfaces& interfaces = m_session.interfaces();
    const auto offer = [column](bool isOffered, QPushButton* action) {
        column->addWidget(action);
        action->setVisible(isOffered);
    };
    offer(interfaces.has<VideoControl>(),
          button("measureSignal", tr("Measure the video signal"),
                 tr("Compares it with the project's timing. The device measures in video mode."),
                 [this] { measureSignal(); }));
    offer(interfaces.has<PatternStore>(),
          button("measureLoadTimes", tr("Measure picture load times"),
                 tr("The sequence rules then use them in place of the estimate."),
                 [this] { measureLoadTimes(); }));
    offer(interfaces.has<FlashReader>(), button("backUpFlash", tr("Back up the flash…"),
                                                tr("Copy the flash into a file"), [this] { backUpFlash(); }));
    offer(interfaces.has<FlashWriter>(),
          button("writeFlash", tr("Write a flash image…"),
                 tr("Checks the image, asks, writes it and verifies it"), [this] { writeFlash(); }));
    if (!interfaces.has<FlashWriter>())
        box->hide();
    return box;
}

void StatusTab::showStatus()
{
    while (m_lamps->rowCount() > 0)
        m_lamps->removeRow(0);
    std::vector<StatusLine> lines = m_session.status().value_or(DeviceStatus()).lines;
    // The emulator's sequence moves on after its status was read.
    if (m_session.status() && m_session.activity() != m_session.status()->activity) {
        const Indication now = stateIndication(m_session);
        lines.front().text = now.text;
        lines.front().lamp = now.verdict == Verdict::Good ? Lamp::Good : Lamp::Plain;
    }
    for (const StatusLine& line : lines) {
        if (line.lamp == Lamp::Plain) {
            QLabel* text = plainLabel(line.text);
            text->setWordWrap(true);
            m_lamps->addRow(line.label, text);
        } else {
            auto* lamp = new VerdictLabel;
            lamp->set(verdictOfLamp(line.lamp), line.text);
            m_lamps->addRow(line.label, lamp);
        }
    }
    if (!m_session.status())
        m_lamps->addRow(hintLabel(m_session.problem().isEmpty() ? tr("Connecting…") : tr("Not connected")));

    if (!m_session.problem().isEmpty())
        m_remark->set(Verdict::Bad, m_session.problem());
    else
        m_remark->set(Verdict::Neutral, m_session.driver().notice);
    m_remark->setVisible(!m_remark->text().isEmpty());
}

void StatusTab::readIntoProject()
{
    m_session.perform(
        tr("Reading the device"), [tab = QPointer(this), before = m_workbench.project()](
                                      Device& device, const Consent&, const Progress& progress) {
            auto& runner = device.require<ProjectRunner>();
            Project read = before;
            runner.read(read);
            const QString question =
                replacementQuestion(before, read, runner.differences(before, compile(before, progress)));
            return [tab, before, read, question] {
                if (tab)
                    tab->offerRead(before, read, question);
            };
        });
}

void StatusTab::offerRead(const Project& before, const Project& read, const QString& question)
{
    // The tab may be gone once the question is answered.
    Workbench& workbench = m_workbench;
    if (read != before && workbench.project() == before &&
        !confirm(window(), tr("Read into project"), question, tr("Replace")))
        return;
    if (workbench.project() != before)
        throw InputError(tr("The project was edited while the device was read. Read it again."));
    workbench.document().edit(tr("Read the device"), [&](Project& project) { project = read; });
    emit workbench.notice(Verdict::Good, read == before ? tr("The device holds the project already.")
                                                        : tr("The project now has the device's settings."));
}

void StatusTab::compare()
{
    m_showsComparison = true;
    m_session.refresh();
}

void StatusTab::showComparison()
{
    const DeviceMatch& match = m_session.match();
    if (!m_showsComparison || match.isPending())
        return;
    if (const std::optional<Comparison>& comparison = match.comparison(); !comparison)
        m_resultTitle->setText(match.whyUnknown());
    else if (comparison->differences.empty())
        m_resultTitle->setText(comparison->summary());
    else
        m_resultTitle->setText(fill(tr("Differences: %1"), comparison->differences.size()));
    m_results->setRows(differenceRows(match));
}

void StatusTab::measureSignal()
{
    m_session.perform(tr("Measuring the signal"), [tab = QPointer(this)](Device& device, auto&&...) {
        return [tab, signal = device.require<VideoControl>().videoSignal()] {
            if (!tab)
                return;
            tab->m_showsComparison = false;
            tab->m_workbench.setMeasuredSignal(signal);
            std::vector<QStringList> rows;
            for (const SignalComparison& row : compareSignal(signal, tab->m_workbench.project().video.timing))
                rows.push_back({row.name, row.measured, row.designed});
            tab->m_resultTitle->setText(
                rows.empty() ? tr("The device has not locked to a signal. It listens only in video mode.")
                             : tr("The video signal"));
            tab->m_results->setRows(rows);
        };
    });
}

void StatusTab::measureLoadTimes()
{
    m_session.perform(tr("Measuring load times"), [tab = QPointer(this)](Device& device, const Consent&,
                                                                         const Progress& progress) {
        return [tab, times = device.require<PatternStore>().measureLoadTimes(progress)] {
            if (!tab)
                return;
            tab->m_showsComparison = false;
            tab->m_workbench.document().edit(tr("Measure load times"), [&](Project& project) {
                project.sequence.measuredLoadTimes = times;
            });
            std::vector<QStringList> rows;
            for (const auto& [picture, time] : times)
                rows.push_back({fill(tr("Load time of picture %1"), picture), formatDuration(time),
                                formatDuration(time)});
            tab->m_resultTitle->setText(rows.empty() ? tr("The flash holds no pictures.")
                                                     : tr("The sequence rules now use these times."));
            tab->m_results->setRows(rows);
        };
    });
}

void StatusTab::writeFlash()
{
    const QString path =
        askFileToOpen(this, tr("Write a flash image"), tr("Flash images (*.bin *.img);;All files (*)"));
    if (path.isEmpty())
        return;
    FlashWriteOptions options;
    if (m_session.interfaces().has<FlashReader>()) {
        options.backupPath = askFileToSave(this, tr("Where the backup goes first"), "flash-backup.img",
                                           tr("Flash images (*.img)"));
        if (options.backupPath.isEmpty())
            return;
    }
    m_session.perform(
        tr("Writing the flash"), [workbench = &m_workbench, path,
                                  options](Device& device, const Consent& consent, const Progress& progress) {
            FlashWriteOptions agreed = options;
            agreed.consent = consent;
            return [workbench, written = device.require<FlashWriter>().writeFlash(path, agreed, progress)] {
                emit workbench->notice(Verdict::Good, written.text);
            };
        });
}

void StatusTab::backUpFlash()
{
    bool given = false;
    const int size = QInputDialog::getInt(
        this, tr("Back up the flash"), tr("The size of the flash part in MiB, which the device cannot tell:"),
        4, 1, 8, 1, &given);
    const QString path =
        given ? askFileToSave(this, tr("Back up the flash"), "flash-backup.img", tr("Flash images (*.img)"))
              : QString();
    if (path.isEmpty())
        return;
    m_session.perform(
        tr("Backing up the flash"),
        [workbench = &m_workbench, path, size](Device& device, const Consent&, const Progress& progress) {
            writeFile(path, device.require<FlashReader>().readFlash(size * mebibyte, progress));
            return [workbench, path] { emit workbench->notice(Verdict::Good, fill(tr("Wrote %1."), path)); };
        });
}

} // namespace mb
