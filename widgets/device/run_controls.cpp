#include "widgets/device/run_controls.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/device/device_session.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QPushButton>
#include <QShortcut>

namespace mb {

QWidget* createRunControls(DeviceSession& session)
{
    const QString runText = Tr::tr("Run on device");
    QPushButton* run =
        button("runOnDevice", runText, Tr::tr("Stop, configure, validate, start and read back (F5)"),
               [&session] { session.runProject(); });
    run->setIcon(themedIcon("run"));
    run->setMinimumWidth(run->sizeHint().width());
    // The button's own shortcut would click only after an animation, during which the project can change.
    auto* runKey = new QShortcut(Qt::Key_F5, run, run, &QPushButton::click);
    runKey->setAutoRepeat(false);

    auto* live = new QCheckBox(Tr::tr("Live"));
    describe(live, "liveMode", Tr::tr("Send edits live"),
             Tr::tr("Sends each finished edit that breaks no rule. On hardware it never writes the flash."));
    QObject::connect(live, &QCheckBox::clicked, &session, &DeviceSession::setLive);

    QObject::connect(&session, &DeviceSession::changed, run, [&session, run, live, runText] {
        run->setText(session.isRunWaiting() ? Tr::tr("Run waits…") : runText);
        live->setChecked(session.isLive());
    });
    return boxed(rowOf({run, live}));
}

} // namespace mb
