#include "widgets/preview/view_controls.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/verdict.h"
#include "widgets/preview/scene_player.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QToolTip>

namespace mb {
namespace {

void showLinkVerdict(VerdictLabel* verdict, const ScenePlayer& player)
{
    const auto share = player.frame().wrongShare;
    if (player.settings().link.isTransparent())
        verdict->set(Verdict::Neutral, LinkControls::tr("The link passes every bit unchanged"));
    else if (!share)
        verdict->set(Verdict::Neutral, LinkControls::tr("No streamed plane is in view"));
    else if (*share == 0)
        verdict->set(Verdict::Good, LinkControls::tr("The planes in view arrive unharmed"));
    else
        verdict->set(Verdict::Bad, fill(LinkControls::tr("%1 % of the mirrors come out wrong"),
                                        toText(100 * *share, *share < 0.001 ? 4 : 1)));
}

} // namespace

ViewChooser::ViewChooser(ScenePlayer& player)
    : m_player(player), m_view(new QComboBox), m_plane(new QComboBox), m_exposure(new QComboBox)
{
    describe(m_view, "previewView", tr("View"),
             fill(tr("Bit plane: the mirrors as they lie at one instant.\nPattern: one entry in the colour "
                     "of its LEDs.\n"
                     "Eye: the light summed over %1, an estimate of what sight fuses.\nCamera: the light "
                     "summed over an exposure."),
                  formatDuration(eyeIntegrationTime)));
    m_view->addItems({tr("Bit plane"), tr("Pattern"), tr("Eye"), tr("Camera")});

    describe(
        m_plane, "previewPlane", tr("Bit plane"),
        tr("Each plane of an entry in turn, highest bit first, or always the same one of the picture's 24"));
    m_plane->addItem(tr("In turn"));
    for (int plane = 0; plane < planesInPicture; ++plane)
        m_plane->addItem(planeName(plane));

    describe(m_exposure, "previewExposure", tr("Camera exposure"),
             tr("How long the shutter is open, from the position in the sequence. Type any time, such as "
                "8.333 ms or 120 Hz."));
    m_exposure->setEditable(true);
    m_exposure->setInsertPolicy(QComboBox::NoInsert);
    m_exposure->setCompleter(nullptr);
    m_exposure->addItems({tr("One pass"), "1 ms", "10 ms", "16.667 ms", "33.333 ms", "100 ms", "1 s"});

    QBoxLayout* row = rowOf({m_view, m_plane, m_exposure});
    row->setContentsMargins({});
    row->setSpacing(4);
    setLayout(row);

    follow();
    for (QComboBox* box : {m_view, m_plane, m_exposure})
        connect(box, &QComboBox::currentIndexChanged, this, &ViewChooser::apply);
    connect(m_exposure->lineEdit(), &QLineEdit::editingFinished, this, &ViewChooser::apply);
    connect(&player, &ScenePlayer::stateChanged, this, &ViewChooser::follow);
}

void ViewChooser::apply()
{
    ViewSettings settings = m_player.settings();
    settings.view = static_cast<View>(m_view->currentIndex());
    settings.plane = m_plane->currentIndex() > 0 ? std::optional(m_plane->currentIndex() - 1) : std::nullopt;
    const QString typed = m_exposure->currentText().trimmed();
    if (const auto exposure = parseDuration(typed); exposure && *exposure > Microseconds(0)) {
        settings.exposure = *exposure;
    } else if (typed.isEmpty() || typed == m_exposure->itemText(0)) {
        settings.exposure.reset();
    } else {
        QToolTip::showText(m_exposure->mapToGlobal(m_exposure->rect().bottomLeft()),
                           toolTipText(fill(tr("%1 is not an exposure time. Try 20 ms."), quoted(typed))),
                           m_exposure);
    }
    m_player.setSettings(settings);
    follow();
}

void ViewChooser::follow()
{
    const ViewSettings& settings = m_player.settings();
    const std::array quiet{QSignalBlocker(m_view), QSignalBlocker(m_plane), QSignalBlocker(m_exposure)};
    m_view->setCurrentIndex(static_cast<int>(settings.view));
    m_plane->setCurrentIndex(settings.plane.value_or(-1) + 1);
    const QString exposure = settings.exposure ? formatDuration(*settings.exposure) : m_exposure->itemText(0);
    m_exposure->setCurrentIndex(m_exposure->findText(exposure));
    m_exposure->setEditText(exposure);
    m_plane->setVisible(settings.view == View::Plane);
    m_exposure->setVisible(settings.view == View::Camera);
}

LinkControls::LinkControls(ScenePlayer& player)
{
    auto* limited = new QCheckBox(tr("Limited range"));
    describe(limited, "previewLimitedRange", limited->text(),
             tr("Show what happens if the graphics card takes the projector for a television and squeezes "
                "levels into 16 to 235"));
    auto* dithering = new QCheckBox(tr("Dithering"));
    describe(dithering, "previewDithering", dithering->text(),
             tr("Show what happens if the graphics card adds noise of up to one level, as it does to hide "
                "banding"));
    auto* gamma = new NumberBox;
    describe(gamma, "previewGamma", tr("Gamma on the link"),
             tr("Show what a colour profile or a night light does to the planes. 1 leaves them alone."));
    gamma->setRange(VideoLink::leastGamma, VideoLink::mostGamma);
    gamma->setSingleStep(0.05);
    gamma->setValue(1);
    gamma->setKeyboardTracking(false);
    auto* verdict = new VerdictLabel(false);
    verdict->setObjectName("previewWrongMirrors");
    verdict->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    QBoxLayout* column = columnOf({boxed(rowOf({plainLabel(tr("Video link:")), limited, dithering, nullptr,
                                                plainLabel(tr("Gamma")), gamma})),
                                   verdict});
    column->setContentsMargins({});
    column->setSpacing(2);
    setLayout(column);

    const auto applyLink = [=, &player] {
        ViewSettings settings = player.settings();
        settings.link = {gamma->value(), limited->isChecked(), dithering->isChecked()};
        player.setSettings(settings);
    };
    connect(limited, &QCheckBox::toggled, this, applyLink);
    connect(dithering, &QCheckBox::toggled, this, applyLink);
    connect(gamma, &NumberBox::valueChanged, this, applyLink);
    connect(&player, &ScenePlayer::frameChanged, this,
            [verdict, &player] { showLinkVerdict(verdict, player); });
}

} // namespace mb
