#include "widgets/device/status_tab.h"

#include "engine/core/files.h"
#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/common/text_table.h"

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

} // namespace

StatusTab::StatusTab(Workbench& workbench, DeviceSession& session)
    : m_workbench(workbench), m_session(session), m_lamps(new QFormLayout), m_remark(new VerdictLabel),
      m_resultTitle(hintLabel(tr("Compare or measure, and the result appears here."))),
      m_results(new TextTable({tr("What"), tr("On the device"), tr("In the project")}))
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
    QBoxLayout* column = columnOf({m_remark, boxed(top), m_resultTitle, m_results});
    column->setStretch(3, 1);
    setLayout(column);

    connect(&session, &DeviceSession::changed, this, &StatusTab::showStatus);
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
              button("stopDevice", tr("Stop"), tr("Stop the device"), [this] { m_session.stop(); }),
              button("refreshDevice", tr("Refresh"), tr("Read the status again, reconnecting if need be"),
                     [this] { m_session.refresh(); })})),
         boxed(rowOf({button("readDevice", tr("Read into project"),
                             tr("Replace the project's settings with the device's. Undo brings them back."),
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
    for (const StatusLine& line : m_session.status().value_or(DeviceStatus()).lines) {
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
        m_remark->set(Verdict::Neutral,
                      (m_session.driver().notice + u' ' + m_session.uploadReason()).trimmed());
    m_remark->setVisible(!m_remark->text().isEmpty());
}

void StatusTab::readIntoProject()
{
    Workbench* workbench = &m_workbench;
    m_session.perform(
        tr("Reading the device"), [workbench, before = m_workbench.project()](Device& device, auto&&...) {
            Project read = before;
            device.require<ProjectRunner>().read(read);
            return [workbench, before, read] {
                if (workbench->project() != before)
                    throw InputError(tr("The project was edited while the device was read. Read it again."));
                workbench->document().edit(tr("Read the device"), [&](Project& project) { project = read; });
                emit workbench->notice(Verdict::Good, read == before
                                                          ? tr("The device holds the project already.")
                                                          : tr("The project now has the device's settings."));
            };
        });
}

void StatusTab::compare()
{
    m_session.perform(
        tr("Comparing"),
        [tab = QPointer(this), assessment = m_workbench.document().assessment()](Device& device, auto&&...) {
            std::vector<QStringList> rows;
            for (const Difference& difference :
                 device.require<ProjectRunner>().differences(assessment->project, assessment->compilation))
                rows.push_back({difference.what, difference.onDevice, difference.inProject});
            return [tab, rows] {
                if (!tab)
                    return;
                tab->m_resultTitle->setText(rows.empty() ? tr("The device holds the project.")
                                                         : fill(tr("Differences: %1"), rows.size()));
                tab->m_results->setRows(rows);
            };
        });
}

void StatusTab::measureSignal()
{
    m_session.perform(tr("Measuring the signal"), [tab = QPointer(this)](Device& device, auto&&...) {
        return [tab, signal = device.require<VideoControl>().videoSignal()] {
            if (!tab)
                return;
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
