#include "widgets/sequence/video_port_tab.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/sequence/frame_presenter.h"

#include "widgets/common/message_room.h"
#include <QBoxLayout>
#include <QComboBox>
#include <QGroupBox>
#include <QGuiApplication>
#include <QLabel>
#include <QPushButton>
#include <QScreen>

namespace mb {
namespace {

DisplayOutput outputOf(const QScreen& screen, QSize native)
{
    // Qt rounds a scaled screen's size to whole points, so a size that rounds the same is the native one.
    const double scale = screen.devicePixelRatio();
    return {native / scale == screen.size() ? native : screen.size() * scale, screen.refreshRate()};
}

bool canStream(const std::vector<Picture>& frames)
{
    return !frames.empty() && std::ranges::none_of(frames, &Picture::isNull);
}

/// All frames are held unpacked, since none could be made within a frame's time.
std::vector<QImage> renderStreamedFrames(const std::vector<Picture>& frames, const Progress& progress)
{
    if (std::ssize(frames) > mostFlashPictures)
        throw RuleError(fill(VideoPortTab::tr("A pass has %1 frames; at most %2 can be presented."),
                             frames.size(), mostFlashPictures));
    std::vector<QImage> images;
    for (const Picture& frame : frames) {
        progress.report(std::ssize(images), std::ssize(frames));
        images.push_back(frame.image());
    }
    return images;
}

} // namespace

VideoPortTab::VideoPortTab(Workbench& workbench)
    : m_workbench(workbench), m_displays(new QComboBox), m_frames(new VerdictLabel),
      m_fitness(new VerdictLabel),
      m_useVideoPort(
          button("useVideoPort", tr("Use the video port"), tr("Take the patterns from the video port"),
                 [this] {
                     m_workbench.document().edit(tr("Use the video port"), [](Project& project) {
                         sequencingOf(project.chipset()).setSource(project, PatternSource::VideoPort);
                     });
                 })),
      m_present(button("present", tr("Present full screen"),
                       tr("Fill the chosen display with the packed frames"),
                       [this] { presentOn(m_displays->currentIndex()); })),
      m_stop(button("stopPresenting", tr("Stop"), tr("Give the display back to the desktop"),
                    [this] { delete m_presenter; }))
{
    describe(m_displays, "display", tr("Display"),
             tr("The output of this computer that the projector is plugged into"));
    m_fitness->setObjectName("displayFitness");
    m_stop->setEnabled(false);

    auto* frames = new QGroupBox(tr("Frames"));
    QBoxLayout* framesRow = rowOf({m_frames, m_useVideoPort});
    framesRow->setStretch(0, 1);
    frames->setLayout(framesRow);
    auto* display = new QGroupBox(tr("Display"));
    display->setLayout(columnOf(
        {m_displays, roomFor(m_fitness, 4), boxed(rowOf({m_present, m_stop, nullptr})),
         hintLabel(
             tr("On the presented display, Esc closes, Space holds a frame and the arrow keys step."))}));
    auto* link = new QGroupBox(tr("What the graphics card must not do"));
    link->setLayout(columnOf({hintLabel(tr(
        "Each bit of a pixel's colour is another pattern, so a change too small to see ruins them. Set the "
        "output to full-range RGB, and turn off dithering, colour profiles, gamma and night light. The "
        "preview "
        "can show what limited range, dithering and gamma would do to these planes."))}));
    setLayout(columnOf({frames, display, link, nullptr}));

    connect(qGuiApp, &QGuiApplication::screenAdded, this, &VideoPortTab::listDisplays);
    connect(qGuiApp, &QGuiApplication::screenRemoved, this, &VideoPortTab::listDisplays);
    connect(m_displays, &QComboBox::currentIndexChanged, this, &VideoPortTab::refresh);
    connect(&workbench.document(), &Document::compiled, this, &VideoPortTab::refresh);
    listDisplays();
}

void VideoPortTab::listDisplays()
{
    const QSize native = m_workbench.project().lattice().mirrors();
    m_displays->clear();
    for (const QScreen* screen : QGuiApplication::screens()) {
        const DisplayOutput output = outputOf(*screen, native);
        m_displays->addItem(fill(tr("%1. %2 %3 × %4 at %5"), m_displays->count() + 1, screen->name(),
                                 output.pixels.width(), output.pixels.height(),
                                 formatFrequency(output.refreshHz)));
        if (output.pixels == native)
            m_displays->setCurrentIndex(m_displays->count() - 1);
        connect(screen, &QScreen::geometryChanged, this, &VideoPortTab::listDisplays, Qt::UniqueConnection);
    }
}

Findings VideoPortTab::findingsFor(int display) const
{
    const QScreen* screen = QGuiApplication::screens().value(display);
    if (screen == nullptr)
        return {};
    return checkDisplay(m_workbench.document().compilation().sequence(),
                        outputOf(*screen, m_workbench.project().lattice().mirrors()));
}

void VideoPortTab::refresh()
{
    const Playback& sequence = m_workbench.document().compilation().sequence();
    const std::vector<Picture> frames = framesToStream(sequence);
    m_useVideoPort->setVisible(!sequence.isStreamed);
    m_present->setEnabled(canStream(frames));
    if (!sequence.isStreamed)
        m_frames->set(Verdict::Neutral,
                      tr("The patterns come from flash. From the video port they need no upload and "
                         "no load time: each frame carries 24 planes."));
    else if (canStream(frames))
        m_frames->set(Verdict::Good, fill(tr("Frames in one pass: %1, for %2 entries."), frames.size(),
                                          sequence.steps.size()));
    else
        m_frames->set(Verdict::Neutral,
                      tr("The entries name planes of frames that another program sends. Give them "
                         "patterns of this project to present them from here."));

    const Findings findings = findingsFor(m_displays->currentIndex());
    QStringList lines;
    for (const Finding& finding : findings)
        lines << finding.message;
    m_fitness->set(verdictOf(findings), lines.isEmpty()
                                            ? tr("The display has the native size and the project's rate.")
                                            : lines.join(u'\n'));
}

void VideoPortTab::presentOn(int display)
{
    const std::vector<Picture> frames = framesToStream(m_workbench.document().compilation().sequence());
    const QPointer<QScreen> screen = QGuiApplication::screens().value(display);
    if (!screen || !canStream(frames)) {
        emit m_workbench.notice(Verdict::Caution,
                                screen ? tr("This project has no video-port frames to present.")
                                       : fill(tr("There is no display %1."), display + 1));
        return;
    }
    const Findings findings = findingsFor(display);
    if (hasErrors(findings) && !confirm(this, tr("Present"), findings.front().message, tr("Present anyway")))
        return;
    m_workbench.runTask(tr("Packing frames"), [this, frames, screen](const Progress& progress) -> Job::Then {
        const std::vector<QImage> images = renderStreamedFrames(frames, progress);
        return [this, images, screen] {
            delete m_presenter;
            if (!screen)
                return;
            m_presenter = new FramePresenter(images, screen, this);
            m_stop->setEnabled(true);
            connect(m_presenter, &QObject::destroyed, m_stop, [stop = m_stop] { stop->setEnabled(false); });
        };
    });
}

} // namespace mb
