#include "widgets/preview/preview_panel.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/preview/duty_legend.h"
#include "widgets/preview/mirror_readout.h"
#include "widgets/preview/mirror_view.h"
#include "widgets/preview/playback_controls.h"
#include "widgets/preview/scrubber.h"
#include "widgets/preview/view_controls.h"
#include "widgets/preview/view_tools.h"

#include "widgets/preview/loupe.h"
#include "widgets/preview/preview_caption.h"
#include <QBoxLayout>
#include <QComboBox>
#include <QStackedLayout>

namespace mb {

PreviewPanel::PreviewPanel(Workbench& workbench)
    : m_workbench(workbench), m_sources(new QComboBox), m_viewChooser(new ViewChooser(m_player)),
      m_view(new MirrorView), m_caption(new PreviewCaption), m_footer(new QStackedLayout),
      m_link(new LinkControls(m_player)), m_readout(new MirrorReadout)
{
    layOut();
    connect(m_sources, &QComboBox::currentIndexChanged, this,
            [this] { setSource(static_cast<Source>(m_sources->currentData().toInt())); });
    connect(&m_player, &ScenePlayer::frameChanged, this, &PreviewPanel::showFrame);
    connect(&m_player, &ScenePlayer::timeChanged, this, &PreviewPanel::showTime);
    connect(&m_player, &ScenePlayer::progressed, this, [this](qint64 done, qint64 total) {
        m_caption->setDetail(fill(tr("Summing picture %1 of %2…"), done + 1, total));
    });
    connect(m_view, &MirrorView::currentMirrorChanged, this, &PreviewPanel::readMirror);
    connect(m_view, &MirrorView::painted, this, [this] {
        const SceneFrame& frame = m_player.frame();
        if (!frame.title.isEmpty() && frame.problem.isEmpty() && !std::exchange(m_paintedContent, true))
            emit firstContentPainted();
    });
    followWorkbench();
    followCompilation();
    followDutyMap();
    followExhibit();
}

void PreviewPanel::setSubject(PreviewSubject subject)
{
    m_subject = subject;
    setVisible(subject != PreviewSubject::Nothing);
    goHome();
}

PreviewSource PreviewPanel::homeSource() const
{
    const std::map<PreviewSubject, Source> sources{{PreviewSubject::Light, Source::Light},
                                                   {PreviewSubject::VideoInput, Source::VideoInput},
                                                   {PreviewSubject::DutyMap, Source::DutyMap},
                                                   {PreviewSubject::Device, Source::Device}};
    const auto own = sources.find(m_subject);
    const Source source = m_workbench.preview().isCameraInView() ? Source::Camera
                          : own == sources.end()                 ? Source::Design
                                                                 : own->second;
    return isOffered(source, m_workbench) ? source : Source::Design;
}

void PreviewPanel::goHome()
{
    m_sourceBeforeExhibit = m_home = homeSource();
    if (m_source != Source::Exhibit)
        setSource(m_home);
}

void PreviewPanel::layOut()
{
    setObjectName("preview");
    describe(m_sources, "previewSource", tr("What the preview shows"),
             tr("Each page chooses what it is about: the design, a camera's frames, the light, the video "
                "input, the device, or how long each mirror is landed on. Any of them can be chosen here."));
    // The list changes with the project, and its width must not.
    m_sources->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_sources->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Camera frames")) + 44);
    m_view->setObjectName("previewMirrors");
    QBoxLayout* header =
        rowOf({m_sources, m_viewChooser, nullptr, new ViewTools(m_workbench, *m_view, m_player)});
    header->setSpacing(4);
    QBoxLayout* playing = rowOf({new Scrubber(m_player), new PlaybackControls(m_player)});
    m_footer->addWidget(boxed(playing));
    m_footer->addWidget(new DutyLegend);
    m_footer->addWidget(new QWidget);
    QWidget* footer = boxed(m_footer);
    footer->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    QWidget* close = boxed(rowOf({new Loupe(*m_view), m_readout}));
    close->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    QBoxLayout* column = columnOf({boxed(header), m_view, close, m_caption, footer, m_link});
    column->setStretch(1, 1);
    column->setContentsMargins(6, 6, 6, 6);
    column->setSpacing(5);
    setLayout(column);
}

void PreviewPanel::followWorkbench()
{
    Document* document = &m_workbench.document();
    PreviewState* state = &m_workbench.preview();
    connect(document, &Document::compiled, this, &PreviewPanel::followCompilation);
    connect(document, &Document::replaced, this, [this] {
        const bool playing = m_player.isPlaying();
        m_player.seek({});
        m_player.setPlaying(playing);
        goHome();
    });
    connect(document, &Document::compileProgressed, this, [this](qint64 done, qint64 total) {
        if (m_source == Source::Design && m_workbench.document().isCompiling())
            m_caption->setDetail(fill(tr("Reading pattern %1 of %2…"), done + 1, total));
    });
    connect(state, &PreviewState::devicePlaybackChanged, this, [this] { reloadIf(Source::Device); });
    connect(document, &Document::assessmentChanged, this, &PreviewPanel::followDutyMap);
    connect(state, &PreviewState::exhibitChanged, this, &PreviewPanel::followExhibit);
    connect(state, &PreviewState::cameraInViewChanged, this, &PreviewPanel::goHome);
    connect(state, &PreviewState::cameraFrameRequested, this, [this](int trigger) {
        setSource(Source::Camera);
        m_player.goToStep(trigger);
    });
    connect(state, &PreviewState::deviceViewRequested, this, [this] { setSource(Source::Device); });
    connect(state, &PreviewState::dutyViewRequested, this, [this] { setSource(Source::DutyMap); });
    connect(state, &PreviewState::mirrorRequested, m_view, &MirrorView::goToMirror);
    connect(state, &PreviewState::entryRequested, this, [this](int entry) { showMoment(entry, {}); });
    connect(state, &PreviewState::momentRequested, this, &PreviewPanel::showMoment);
}

void PreviewPanel::followCompilation()
{
    const Compilation& compilation = m_workbench.document().compilation();
    const bool edited = std::exchange(m_lastProgram, compilation.program) != compilation.program;
    const bool hasMovedHome = std::exchange(m_home, homeSource()) != homeSource();
    if (hasMovedHome)
        m_sourceBeforeExhibit = m_home;
    // After an edit the device is behind, and the user wants to see what the edit did.
    if ((m_source == Source::Device && edited) || (hasMovedHome && m_source != Source::Exhibit) ||
        !isOffered(m_source, m_workbench))
        m_source = m_home;

    // Colour slots mean little one by one, so video opens on their sum.
    const bool video = compilation.playback.video && !compilation.playback.still;
    if (std::exchange(m_showsVideo, video) != video) {
        ViewSettings settings = m_player.settings();
        if (settings.view == (video ? View::Pattern : View::Eye))
            settings.view = video ? View::Eye : View::Pattern;
        m_player.setSettings(settings);
    }
    reload();
}

void PreviewPanel::followDutyMap()
{
    const std::shared_ptr<const DutyMap> map = m_workbench.document().assessment()->duty().map;
    if (std::exchange(m_dutyMap, map) == map)
        return;
    m_duties = map ? map->toImage() : QImage();
    reloadIf(Source::DutyMap);
    readMirror();
}

void PreviewPanel::followExhibit()
{
    if (m_workbench.preview().exhibit()) {
        if (m_source != Source::Exhibit)
            m_sourceBeforeExhibit = m_source;
        setSource(Source::Exhibit);
    } else if (m_source == Source::Exhibit) {
        setSource(isOffered(m_sourceBeforeExhibit, m_workbench) ? m_sourceBeforeExhibit : m_home);
    } else {
        listSources();
    }
}

void PreviewPanel::setSource(Source source)
{
    m_source = source;
    reload();
}

void PreviewPanel::reloadIf(Source source)
{
    if (m_source == source)
        reload();
}

void PreviewPanel::reload()
{
    const Project& project = m_workbench.project();
    m_view->setLattice(project.lattice(), project.dmd().borderMirrors);
    listSources();
    Scene scene = sceneOfSource(m_source, m_workbench, m_duties);
    m_viewChooser->setVisible(scene.hasViews());
    m_footer->setCurrentIndex(m_source == Source::DutyMap              ? 1
                              : scene.isStill() || scene.sumsWholePass ? 2
                                                                       : 0);
    m_link->setVisible(!scene.isStill() && scene.usesVideoPort() &&
                       (m_source != Source::Design || !m_showsVideo));
    m_player.setScene(std::move(scene));
}

void PreviewPanel::listSources()
{
    const std::vector<OfferedSource> sources = offeredSources(m_workbench);

    const QSignalBlocker quiet(m_sources);
    while (m_sources->count() > std::ssize(sources))
        m_sources->removeItem(m_sources->count() - 1);
    for (int index = 0; index < std::ssize(sources); ++index) {
        if (index == m_sources->count())
            m_sources->addItem({});
        m_sources->setItemText(index, sources[index].title);
        m_sources->setItemData(index, static_cast<int>(sources[index].source));
    }
    m_sources->setCurrentIndex(m_sources->findData(static_cast<int>(m_source)));
}

bool PreviewPanel::designPlaysItsTable() const
{
    return m_workbench.document().playback().mode == DisplayMode::Pattern;
}

void PreviewPanel::showMoment(int entry, Nanoseconds sinceItsStart)
{
    if (entry < 0 || entry >= std::ssize(m_workbench.document().compilation().sequence().steps))
        return;
    if (m_source == Source::Camera && m_player.scene().take) {
        const std::vector<Showing>& showings = m_player.scene().timeline().showings;
        if (const auto showing = std::ranges::find(showings, entry, &Showing::entry);
            showing != showings.end())
            m_player.seek(showing->start + sinceItsStart);
        return;
    }
    const Source table = designPlaysItsTable() ? Source::Design : Source::PatternTable;
    m_seeking = true;
    if (m_source != table)
        setSource(table);
    if (ViewSettings settings = m_player.settings(); integrates(settings.view) && m_player.stepCount() == 1) {
        settings.view = View::Pattern;
        m_player.setSettings(settings);
    }
    m_player.seek(m_player.scene().timeline().showings.at(entry).start + sinceItsStart);
    m_seeking = false;
    announceEntry();
}

void PreviewPanel::showFrame()
{
    const SceneFrame& frame = m_player.frame();
    m_view->setContent(frame.content,
                       m_source == Source::DutyMap ? MirrorFinish::Outlined : MirrorFinish::Tilted);
    m_view->setMessage(frame.problem.isEmpty() ? frame.absence : frame.problem);
    m_caption->setTitle(m_source == Source::Device ? fill(tr("On the device: %1"), frame.title)
                                                   : frame.title);
    m_caption->setDetail(frame.detail);
    readMirror();
    announceEntry();
}

void PreviewPanel::announceEntry()
{
    // Entries passed on the way to the one that was asked for are of no interest.
    if (m_seeking || m_player.isBusy())
        return;
    const bool ofTable =
        m_source == Source::PatternTable || (m_source == Source::Design && designPlaysItsTable());
    const int entry = ofTable ? m_player.shownEntry() : -1;
    if (std::exchange(m_announcedEntry, entry) != entry && entry >= 0)
        emit m_workbench.preview().entryShown(entry);
}

void PreviewPanel::showTime()
{
    const Scene& scene = m_player.scene();
    const auto rounded = [](Nanoseconds time) {
        return formatDuration(std::chrono::round<Microseconds>(time));
    };
    m_caption->setTime(
        scene.isStill() || m_player.stepCount() == 1
            ? QString()
            : fill(tr("%1 of %2"), rounded(m_player.time()), rounded(scene.timeline().duration)));
}

void PreviewPanel::readMirror()
{
    // The duty map is the design's, so it says nothing about another playback or picture.
    const bool ofDesign = m_source == Source::Design || m_source == Source::Light ||
                          m_source == Source::Camera || m_source == Source::DutyMap ||
                          (m_source == Source::Device &&
                           m_player.scene().playback.steps == m_workbench.document().playback().steps);
    m_readout->read(*m_view, m_source != Source::DutyMap && m_view->message().isEmpty(),
                    ofDesign ? m_duties : QImage());
}

void PreviewPanel::showEvent(QShowEvent* /*event*/)
{
    m_player.setWatched(true);
}

void PreviewPanel::hideEvent(QHideEvent* /*event*/)
{
    m_player.setWatched(false);
}

} // namespace mb
