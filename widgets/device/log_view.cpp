#include "widgets/device/log_view.h"

#include "engine/core/files.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"

#include <QBoxLayout>
#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollBar>

#include <span>

namespace mb {
namespace {

/// The saved log has all that is held; laying out as many lines would stall the window during an upload.
constexpr int logLinesShown = 1500;

} // namespace

LogView::LogView(Workbench& workbench, std::shared_ptr<TrafficLog> log)
    : m_log(std::move(log)), m_text(new QPlainTextEdit)
{
    describe(m_text, "log", tr("Log"), {});
    m_text->setReadOnly(true);
    m_text->setFrameShape(QFrame::NoFrame);
    m_text->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_text->setMaximumBlockCount(logLinesShown);
    m_text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    m_text->setPlaceholderText(tr("Commands to and from the device appear here."));
    m_text->setMinimumHeight(40);
    // The view stays at the newest line until the user scrolls away from it.
    QScrollBar* bar = m_text->verticalScrollBar();
    connect(bar, &QScrollBar::actionTriggered, this,
            [this, bar] { m_followsEnd = bar->sliderPosition() == bar->maximum(); });
    connect(bar, &QScrollBar::rangeChanged, this, &LogView::followEnd);

    QPushButton* save =
        button("saveLog", tr("Save…"), tr("Write the whole log to a text file"), [this, &workbench] {
            const QString path =
                askFileToSave(this, tr("Save the log"), "mirrorbench.log", tr("Logs (*.log *.txt)"));
            if (!path.isEmpty())
                workbench.attempt([&] { writeFile(path, m_log->text().toUtf8()); });
        });
    QPushButton* clear = button("clearLog", tr("Clear"), tr("Forget the commands so far"), [this] {
        m_log->clear();
        m_text->clear();
    });
    QBoxLayout* row = rowOf({m_text, boxed(columnOf({save, clear, nullptr}))});
    row->setContentsMargins(0, 2, 4, 0);
    setLayout(row);

    m_delay.setSingleShot(true);
    m_delay.setInterval(std::chrono::milliseconds(100));
    connect(&m_delay, &QTimer::timeout, this, &LogView::catchUp);
    m_log->setListener(
        [this] { QMetaObject::invokeMethod(&m_delay, qOverload<>(&QTimer::start), Qt::QueuedConnection); });
}

LogView::~LogView()
{
    m_log->setListener({});
}

void LogView::showEvent(QShowEvent* /*event*/)
{
    catchUp();
}

void LogView::catchUp()
{
    if (!isVisible())
        return;
    const std::vector<TrafficEntry> entries = m_log->since(m_seen);
    QStringList lines;
    for (const TrafficEntry& entry :
         std::span(entries).last(std::min<std::size_t>(entries.size(), logLinesShown)))
        lines << entry.line();
    if (!lines.isEmpty())
        m_text->appendPlainText(lines.join(u'\n'));
    followEnd();
}

void LogView::followEnd()
{
    if (m_followsEnd)
        m_text->verticalScrollBar()->setValue(m_text->verticalScrollBar()->maximum());
}

} // namespace mb
