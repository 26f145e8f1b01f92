#include "widgets/preview/playback_controls.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/preview/scene_player.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QToolButton>

#include <algorithm>

namespace mb {
namespace {

constexpr std::array<PlaybackSpeed, 9> offeredPlaybackSpeeds{{{.stepsPerSecond = 1},
                                                              {.stepsPerSecond = 2},
                                                              {.stepsPerSecond = 5},
                                                              {.stepsPerSecond = 20},
                                                              {.slowdown = 10000},
                                                              {.slowdown = 1000},
                                                              {.slowdown = 100},
                                                              {.slowdown = 10},
                                                              {.slowdown = 1}}};

QString playbackSpeedName(PlaybackSpeed speed)
{
    if (speed.slowdown > 0)
        return speed.slowdown == 1 ? Tr::tr("Real time") : fill(Tr::tr("%1× slower"), speed.slowdown);
    return speed.stepsPerSecond == 1 ? Tr::tr("1 step/s") : fill(Tr::tr("%1 steps/s"), speed.stepsPerSecond);
}

} // namespace

QToolButton* previewToolButton(const QString& name, const QString& icon, const QString& text,
                               const QString& help)
{
    auto* control = new QToolButton;
    control->setIcon(themedIcon(icon));
    control->setIconSize({18, 18});
    control->setText(text);
    control->setAutoRaise(true);
    describe(control, name, text, help);
    return control;
}

PlaybackControls::PlaybackControls(ScenePlayer& player)
{
    QToolButton* back =
        previewToolButton("previewStepBack", "step-back", tr("Step back"),
                          tr("Pause the preview on the previous pattern or bit plane (Ctrl+,)"));
    QToolButton* play =
        previewToolButton("previewPlay", "pause", tr("Pause"),
                          tr("Play or pause the preview. The device is not affected. (Ctrl+Space)"));
    QToolButton* forward =
        previewToolButton("previewStepForward", "step-forward", tr("Step forward"),
                          tr("Pause the preview on the next pattern or bit plane (Ctrl+.)"));
    back->setShortcut(Qt::CTRL | Qt::Key_Comma);
    forward->setShortcut(Qt::CTRL | Qt::Key_Period);
    back->setAutoRepeat(true);
    forward->setAutoRepeat(true);
    auto* speed = new QComboBox;
    describe(speed, "previewSpeed", tr("Preview speed"),
             tr("Steps give every pattern the same time. The other speeds keep the true proportions, dark "
                "time included. From 5 steps a second on, the preview can flash."));
    for (const PlaybackSpeed offered : offeredPlaybackSpeeds)
        speed->addItem(playbackSpeedName(offered));

    QBoxLayout* row = rowOf({back, play, forward, speed});
    row->setContentsMargins({});
    row->setSpacing(2);
    setLayout(row);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);

    connect(back, &QToolButton::clicked, &player,
            [&player] { player.goToStep(player.stepAt(player.time()) - 1); });
    connect(forward, &QToolButton::clicked, &player,
            [&player] { player.goToStep(player.stepAt(player.time()) + 1); });
    connect(play, &QToolButton::clicked, &player, [&player] { player.setPlaying(!player.isPlaying()); });
    connect(speed, &QComboBox::currentIndexChanged, &player,
            [&player](int index) { player.setSpeed(offeredPlaybackSpeeds.at(index)); });

    const auto follow = [=, &player] {
        play->setIcon(themedIcon(player.isPlaying() ? "pause" : "play"));
        play->setText(player.isPlaying() ? tr("Pause") : tr("Play"));
        play->setAccessibleName(play->text());
        play->setShortcut(Qt::CTRL | Qt::Key_Space); // setText() clears it
        back->setEnabled(player.stepCount() > 1);
        forward->setEnabled(player.stepCount() > 1);
        const QSignalBlocker quiet(speed);
        speed->setCurrentIndex(static_cast<int>(std::ranges::find(offeredPlaybackSpeeds, player.speed()) -
                                                offeredPlaybackSpeeds.begin()));
    };
    connect(&player, &ScenePlayer::stateChanged, this, follow);
    follow();
}

} // namespace mb
