#include "widgets/device/emulator_tab.h"

#include "device/transport/unix_socket.h"
#include "engine/core/text.h"
#include "widgets/common/controls.h"

#include "engine/playback/waveforms.h"
#include <QCheckBox>
#include <QDir>
#include <QFormLayout>
#include <QGroupBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QStandardPaths>

namespace mb {
namespace {

/// The project's trigger clock, or else one that the sequence can follow.
Microseconds suggestedClockPeriod(const Document& document)
{
    const Microseconds ofRig = document.project().rig.in1Clock();
    if (ofRig > Microseconds(0))
        return ofRig;
    const Nanoseconds followed = defaultStimulus(document.playback()).in1.clockPeriod;
    return followed > Nanoseconds(0) ? std::chrono::ceil<Microseconds>(followed) : Camera().clockPeriod;
}

} // namespace

EmulatorTab::EmulatorTab(Workbench& workbench, DeviceSession& session)
    : m_workbench(workbench), m_session(session)
{
    QBoxLayout* row = rowOf({createInputs(), createFaults()});
    row->setStretch(0, 1);
    row->setStretch(1, 1);
    QBoxLayout* column = columnOf({boxed(row), nullptr});
    if (std::ranges::count(session.driver().buses, Bus::Socket) > 0)
        column->insertWidget(1, createServer());
    if (!session.emulator()->imitatedFirmware().isEmpty())
        column->addWidget(createFirmwareNotice());
    setLayout(column);
}

QWidget* EmulatorTab::createFirmwareNotice()
{
    auto* notice = new VerdictLabel;
    notice->setObjectName("emulatorFirmware");
    const auto refresh = [this, notice] {
        const Findings warnings = m_session.emulator()->firmwareFindings();
        if (warnings.empty()) {
            notice->set(Verdict::Neutral, fill(tr("The emulator imitates firmware %1."),
                                               m_session.emulator()->imitatedFirmware()));
        } else {
            notice->set(Verdict::Caution, warnings.front().message);
        }
    };
    connect(&m_session, &DeviceSession::changed, notice, refresh);
    refresh();
    return notice;
}

EmulatorTab::~EmulatorTab() = default;

QWidget* EmulatorTab::createInputs()
{
    auto* box = new QGroupBox(tr("Inputs"));
    auto* rows = new QFormLayout(box);
    for (const EmulatorInput& input : m_session.driver().emulatorInputs) {
        const QString name = "input." + input.name;
        if (input.kind == EmulatorInput::Kind::TriggerClock) {
            addClock(*rows, input);
        } else if (input.least == input.most) {
            rows->addRow(button(name, input.label, input.help,
                                [this, input] { m_session.setEmulatorInput(input, input.most); }));
        } else if (input.unit.isEmpty()) {
            auto* check = new QCheckBox(input.label);
            describe(check, name, input.label, input.help);
            check->setChecked(input.initial != 0);
            connect(check, &QCheckBox::toggled, this,
                    [this, input](bool on) { m_session.setEmulatorInput(input, on ? 1 : 0); });
            rows->addRow(check);
        } else {
            auto* number = new NumberBox;
            describe(number, name, input.label, input.help);
            number->setDecimals(0);
            number->setRange(input.least, input.most);
            number->setSuffix(u' ' + input.unit);
            number->setValue(input.initial);
            number->setKeyboardTracking(false);
            connect(number, &NumberBox::valueChanged, this,
                    [this, input](double value) { m_session.setEmulatorInput(input, value); });
            rows->addRow(input.label, number);
        }
    }
    return box;
}

void EmulatorTab::addClock(QFormLayout& rows, const EmulatorInput& input)
{
    auto* runs = new QCheckBox(input.label);
    describe(runs, "input." + input.name, input.label, input.help);
    auto* period = new NumberBox;
    describe(period, "inputValue." + input.name, tr("Period of the clock"),
             tr("From one rising edge to the next. Until the clock runs, it follows the project's."));
    period->setDecimals(0);
    period->setRange(1, input.most);
    period->setSuffix(u' ' + input.unit);
    period->setKeyboardTracking(false);
    rows.addRow(runs);
    rows.addRow(tr("Period"), period);

    const auto apply = [this, input, runs, period] {
        m_session.setEmulatorInput(input, runs->isChecked() ? period->value() : 0);
    };
    connect(runs, &QCheckBox::toggled, this, apply);
    connect(period, &NumberBox::valueChanged, runs, [runs, apply] {
        if (runs->isChecked())
            apply();
    });
    // A period that was typed stays until the project asks for another.
    auto suggest = [this, runs, period, suggested = Microseconds(0)]() mutable {
        const Microseconds wanted = suggestedClockPeriod(m_workbench.document());
        if (!runs->isChecked() && std::exchange(suggested, wanted) != wanted)
            period->setValue(double(wanted.count()));
    };
    suggest();
    connect(&m_workbench.document(), &Document::compiled, period, suggest);
}

QWidget* EmulatorTab::createFaults()
{
    auto* box = new QGroupBox(tr("Faults"));
    auto* rows = new QFormLayout(box);
    rows->setVerticalSpacing(3);
    for (const FaultDescription& fault : faultDescriptions()) {
        if (!m_session.driver().faults.contains(fault.name))
            continue;
        auto* check = new QCheckBox(fault.name);
        describe(check, "fault." + fault.name, fault.name, fault.help);
        connect(check, &QCheckBox::toggled, this, &EmulatorTab::applyFaults);
        QLineEdit* argument = nullptr;
        if (fault.argument.isEmpty()) {
            rows->addRow(check);
        } else {
            argument = new QLineEdit;
            describe(argument, "faultValue." + fault.name, fault.name + u' ' + fault.argument, fault.help);
            argument->setPlaceholderText(fault.argument == "COMMAND" ? tr("every command") : fault.argument);
            connect(argument, &QLineEdit::editingFinished, this, &EmulatorTab::applyFaults);
            rows->addRow(check, argument);
        }
        m_faultWords.emplace_back([check, argument, name = fault.name] {
            const QString value = argument == nullptr ? QString() : argument->text().trimmed();
            return !check->isChecked() ? QString() : value.isEmpty() ? name : name + u'=' + value;
        });
    }
    if (m_faultWords.empty())
        rows->addRow(hintLabel(tr("A simulated device has no traffic that could fail.")));
    return box;
}

void EmulatorTab::applyFaults()
{
    QStringList words;
    for (const auto& word : m_faultWords)
        words << word();
    words.removeAll(QString());
    m_workbench.attempt([&] { m_session.emulator()->setFaults(parseFaults(words)); });
}

QWidget* EmulatorTab::createServer()
{
    auto* path = new QLineEdit(
        QDir(QStandardPaths::writableLocation(QStandardPaths::RuntimeLocation)).filePath("mirrorbench.sock"));
    describe(path, "socketPath", tr("Socket"), tr("The Unix socket to serve. Only you can open it."));
    m_serve =
        button("serveEmulator", tr("Serve"), tr("Let other programs talk to this emulator"), [this, path] {
            serve(m_server ? QString() : path->text());
            path->setEnabled(!m_server);
        });
    m_serve->setText(tr("Stop serving"));
    m_serve->setMinimumWidth(m_serve->sizeHint().width());
    m_serverState = new VerdictLabel;
    serve({});
    auto* box = new QGroupBox(tr("Test your own program"));
    box->setLayout(columnOf({boxed(rowOf({path, m_serve})), m_serverState}));
    return box;
}

void EmulatorTab::serve(const QString& path)
{
    m_server.reset();
    if (!path.isEmpty()) {
        m_workbench.attempt([&] {
            m_server = std::make_unique<SocketServer>(
                path, [&embedded = m_session.embedded(), log = m_session.log()] {
                    return embedded.serveClient(log);
                });
            emit m_workbench.preview().deviceViewRequested();
        });
    }
    m_serve->setText(m_server ? tr("Stop serving") : tr("Serve"));
    m_serverState->set(
        m_server ? Verdict::Good : Verdict::Neutral,
        m_server ? tr("Serving. The preview shows what your program does, and the log what it sends.")
                 : tr("Serve the emulator on a socket, connect your own program, and watch the mirrors."));
}

} // namespace mb
