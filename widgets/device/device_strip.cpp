#include "widgets/device/device_strip.h"

#include "device/procedures.h"
#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/device/device_chooser.h"
#include "widgets/device/device_session.h"
#include "widgets/device/differences_view.h"
#include <QBoxLayout>
#include <QCheckBox>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QShortcut>

namespace mb {
namespace {

constexpr Qt::Key ledsOffKey = Qt::Key_F12;

QString runButtonText(bool isWaiting)
{
    return isWaiting ? Tr::tr("Run waits…") : Tr::tr("Run on device");
}

QString withKeys(const QString& help, const QKeySequence& keys)
{
    return fill("%1 (%2)", help, keys.toString(QKeySequence::NativeText));
}

/// Leaves the last of the texts on the control.
template <typename Control>
int widthForTexts(Control& control, const QStringList& texts)
{
    int widest = 0;
    for (const QString& text : texts) {
        control.setText(text);
        widest = std::max(widest, control.sizeHint().width());
    }
    return widest;
}

template <typename Control>
void displayIndication(Control& control, const QString& name, const QString& title,
                       const Indication& indication)
{
    control.setText(indication.text);
    control.setIcon(indication.icon());
    describe(&control, name, title + ": " + indication.text, indication.help.trimmed());
}

} // namespace

/// An indication's icon before its text.
class DeviceStateLabel : public QLabel {
public:
    DeviceStateLabel()
    {
        setTextFormat(Qt::PlainText);
        setContentsMargins(iconSize + 9, 0, 2, 0);
    }

    void setIcon(const QIcon& icon)
    {
        m_icon = icon;
        update();
    }

protected:
    void paintEvent(QPaintEvent* event) override
    {
        QLabel::paintEvent(event);
        QPainter painter(this);
        m_icon.paint(&painter, 4, (height() - iconSize) / 2, iconSize, iconSize);
    }

private:
    static constexpr int iconSize = 16;
    QIcon m_icon;
};

DeviceStrip::DeviceStrip(Workbench& workbench, DeviceSession& session)
    : m_session(session), m_run(addCommand("runOnDevice", runButtonText(false),
                                           tr("Stop, configure, validate, start and read back"), Qt::Key_F5,
                                           &DeviceSession::runProject)),
      m_stop(addCommand("stopDevice", tr("Stop"), tr("Stop the sequence, and cancel a run that waits"),
                        Qt::SHIFT | Qt::Key_F5, &DeviceSession::stop)),
      m_ledsOff(new QPushButton(tr("LEDs off"))), m_live(new QCheckBox(tr("Live"))),
      m_state(new DeviceStateLabel), m_match(new QPushButton),
      m_stateDisplay([this](const Indication& state) {
          displayIndication(*m_state, "deviceState", tr("State of the device"), state);
      }),
      m_matchDisplay([this](const Indication& match) {
          displayIndication(*m_match, "deviceMatch", tr("Device against project"), match);
      })
{
    setObjectName("deviceStrip");
    m_run->setIcon(themedIcon("run"));
    m_run->setFixedWidth(widthForTexts(*m_run, {runButtonText(true), runButtonText(false)}));
    m_stop->setIcon(themedIcon("stop"));
    m_ledsOff->setIcon(themedIcon("leds-off", [] { return verdictColor(Verdict::Bad); }));
    // On the press, which is sooner than a click and cannot slip off the button.
    connect(m_ledsOff, &QPushButton::pressed, &session, &DeviceSession::switchLedsOff);
    QCoreApplication::instance()->installEventFilter(this);

    describe(m_live, "liveMode", tr("Send edits live"),
             tr("Sends each finished edit that breaks no rule. On hardware it never writes the flash."));
    connect(m_live, &QCheckBox::clicked, &session, &DeviceSession::setLive);

    m_match->setIcon(comparingIndication().icon());
    connect(m_match, &QPushButton::clicked, this,
            [this, popup = new DifferencesPopup(session.match(), m_match)] {
                m_session.refresh();
                popup->open();
            });

    auto* chooser = new DeviceChooser(workbench, session);
    QBoxLayout* row = rowOf({chooser, m_state, m_match, nullptr, m_live, m_run, m_stop, m_ledsOff});
    row->setContentsMargins(0, 0, 2, 0);
    setLayout(row);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    // The two indications get room for their longest texts first, and then the chooser. In a narrow
    // window they shrink, as a toolbar would otherwise hide the whole strip.
    const auto reserve = [row](QWidget* indication, int width) {
        indication->setMinimumWidth(30);
        indication->setMaximumWidth(width);
        indication->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        row->setStretchFactor(indication, 1000);
    };
    reserve(m_state, widthForTexts(*m_state, stateTexts()));
    reserve(m_match, widthForTexts(*m_match, matchTexts()));
    chooser->setMaximumWidth(48 * fontMetrics().averageCharWidth());
    row->setStretchFactor(chooser, 30);

    connect(&session, &DeviceSession::changed, this, &DeviceStrip::refresh);
    connect(&session.match(), &DeviceMatch::changed, this, &DeviceStrip::refreshMatch);
    refresh();
}

QPushButton* DeviceStrip::addCommand(const QString& name, const QString& text, const QString& help,
                                     const QKeySequence& keys, void (DeviceSession::*command)())
{
    QPushButton* control =
        button(name, text, withKeys(help, keys), [this, command] { (m_session.*command)(); });
    // The button's own shortcut would click only after an animation, during which the project can change.
    auto* shortcut = new QShortcut(keys, control, control, &QPushButton::click);
    shortcut->setAutoRepeat(false);
    // The press commits what is typed, which live mode would send before the click does.
    connect(control, &QPushButton::pressed, this, [this] { m_session.holdLiveEdits(true); });
    connect(control, &QPushButton::released, this, [this] { m_session.holdLiveEdits(false); });
    return control;
}

bool DeviceStrip::eventFilter(QObject* /*receiver*/, QEvent* event)
{
    if (event->type() != QEvent::KeyPress || static_cast<QKeyEvent*>(event)->key() != ledsOffKey)
        return false;
    if (!static_cast<QKeyEvent*>(event)->isAutoRepeat())
        m_session.switchLedsOff();
    return true;
}

void DeviceStrip::refresh()
{
    const Interfaces& interfaces = m_session.interfaces();
    m_run->setText(runButtonText(m_session.isRunWaiting()));
    m_live->setChecked(m_session.isLive());
    for (QWidget* control : std::initializer_list<QWidget*>{m_run, m_stop, m_live})
        control->setEnabled(interfaces.has<ProjectRunner>());
    m_ledsOff->setEnabled(interfaces.has<LightSwitch>());
    describe(
        m_ledsOff, "ledsOff", m_ledsOff->text(),
        m_ledsOff->isEnabled()
            ? withKeys(tr("Switch the LEDs off at once, ahead of all work but a flash write"), ledsOffKey)
            : noLedsOffCommand());

    if (m_session.work().isEmpty() || !m_session.ledsOffFailure().isEmpty())
        m_stateDisplay.show(stateIndication(m_session));
    else
        m_stateDisplay.showIfItLasts(busyIndication(m_session));
    refreshMatch();
}

void DeviceStrip::refreshMatch()
{
    if (m_session.match().isPending() || !m_session.work().isEmpty())
        m_matchDisplay.showIfItLasts(comparingIndication());
    else
        m_matchDisplay.show(matchIndication(m_session.match()));
}

} // namespace mb
