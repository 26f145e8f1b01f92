#include "widgets/preview/preview_panel.h"

#include "engine/core/text.h"
#include "engine/render/duty_colors.h"
#include "widgets/common/controls.h"
#include "widgets/preview/duty_legend.h"
#include "widgets/preview/mirror_readout.h"
#include "widgets/preview/mirror_view.h"
#include "widgets/preview/playback_controls.h"
#include "widgets/preview/scrubber.h"
#include "widgets/preview/view_controls.h"
#include "widgets/preview/view_tools.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

namespace mb {
namespace {

Still stillOfDutyMap(const QImage& duties, QSize mirrors)
{
    const QString title = Tr::tr("Landed duty cycle");
    if (duties.size() != mirrors)
        return {
            {}, title, Tr::tr("The duty cycles are not known yet. They need the pictures of the design.")};
    const Picture heatMap("duty:" + QByteArray::number(duties.cacheKey()), mirrors,
                          [duties] { return dutyHeatMap(duties); });
    return {heatMap, title, Tr::tr("The share of time that each mirror is landed on")};
}

} // namespace

PreviewPanel::PreviewPanel(Workbench& workbench)
    : m_workbench(workbench), m_sources(new QComboBox), m_viewChooser(new ViewChooser(m_player)),
      m_view(new MirrorView), m_title(plainLabel()), m_time(hintLabel()), m_detail(hintLabel()),
      m_scrubber(new Scrubber(m_player)), m_legend(new DutyLegend), m_link(new LinkControls(m_player)),
      m_readout(new MirrorReadout)
{
    layOut();
    connect(m_sources, &QComboBox::currentIndexChanged, this,
            [this] { setSource(static_cast<Source>(m_sources->currentData().toInt())); });
    connect(&m_player, &ScenePlayer::frameChanged, this, &PreviewPanel::showFrame);
    connect(&m_player, &ScenePlayer::timeChanged, this, &PreviewPanel::showTime);
    connect(&m_player, &ScenePlayer::progressed, this, [this](qint64 done, qint64 total) {
        m_detail->setText(fill(tr("Summing picture %1 of %2…"), done + 1, total));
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
    setVisible(subject != PreviewSubject::Nothing);
}

void PreviewPanel::layOut()
{
    setObjectName("preview");
    describe(m_sources, "previewSource", tr("What the preview shows"),
             tr("The design as you edit it, what the device has been given, or how long each mirror is "
                "landed on"));
    m_sources->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_view->setObjectName("previewMirrors");
    m_title->setObjectName("previewTitle");
    m_time->setObjectName("previewTime");
    m_detail->setObjectName("previewDetail");
    QFont bold = m_title->font();
    bold.setBold(true);
    m_title->setFont(bold);
    // Captions change with every frame, and must not move anything when they do.
    m_time->setWordWrap(false);
    m_detail->setWordWrap(false);
    m_title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_detail->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    QBoxLayout* header =
        rowOf({m_sources, m_viewChooser, nullptr, new ViewTools(m_workbench, *m_view, m_player)});
    header->setSpacing(4);
    QBoxLayout* heading = rowOf({m_title, m_time});
    heading->setStretch(0, 1);
    QBoxLayout* caption = columnOf({boxed(heading), m_detail});
    caption->setSpacing(1);
    QBoxLayout* column = columnOf({boxed(header), m_view, boxed(caption), m_scrubber,
                                   new PlaybackControls(m_player), m_legend, m_link, m_readout});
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
        m_sourceBeforeExhibit = Source::Design;
        setSource(m_source == Source::DutyMap ? m_source : Source::Design);
    });
    connect(document, &Document::compileProgressed, this, [this](qint64 done, qint64 total) {
        if (m_source == Source::Design && m_workbench.document().isCompiling())
            m_detail->setText(fill(tr("Reading pattern %1 of %2…"), done + 1, total));
    });
    connect(state, &PreviewState::devicePlaybackChanged, this, [this] { reloadIf(Source::Device); });
    connect(document, &Document::assessmentChanged, this, &PreviewPanel::followDutyMap);
    connect(state, &PreviewState::exhibitChanged, this, &PreviewPanel::followExhibit);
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
    // After an edit the device is behind, and the user wants to see what the edit did.
    if ((m_source == Source::Device && edited) ||
        (m_source == Source::PatternTable && (designPlaysItsTable() || compilation.sequence().steps.empty())))
        m_source = Source::Design;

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
        setSource(m_sourceBeforeExhibit == Source::PatternTable ? Source::Design : m_sourceBeforeExhibit);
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
    Scene scene = sceneOfSource();
    m_viewChooser->setVisible(!scene.isStill());
    m_scrubber->setVisible(!scene.isStill());
    m_legend->setVisible(m_source == Source::DutyMap);
    m_link->setVisible(!scene.isStill() && scene.usesVideoPort() &&
                       (m_source != Source::Design || !m_showsVideo));
    m_player.setScene(std::move(scene));
}

void PreviewPanel::listSources()
{
    QList<std::pair<Source, QString>> sources{{Source::Design, tr("Design")}};
    if (!designPlaysItsTable() && !m_workbench.document().compilation().sequence().steps.empty())
        sources.append({Source::PatternTable, tr("Pattern table")});
    sources.append({{Source::Device, tr("Device")}, {Source::DutyMap, tr("Duty map")}});
    if (m_workbench.preview().exhibit())
        sources.append({Source::Exhibit, tr("Selection")});

    const QSignalBlocker quiet(m_sources);
    while (m_sources->count() > sources.size())
        m_sources->removeItem(m_sources->count() - 1);
    for (int index = 0; index < sources.size(); ++index) {
        if (index == m_sources->count())
            m_sources->addItem({});
        m_sources->setItemText(index, sources[index].second);
        m_sources->setItemData(index, static_cast<int>(sources[index].first));
    }
    m_sources->setCurrentIndex(m_sources->findData(static_cast<int>(m_source)));
}

bool PreviewPanel::designPlaysItsTable() const
{
    return m_workbench.document().playback().mode == DisplayMode::Pattern;
}

Scene PreviewPanel::sceneOfSource() const
{
    const PreviewState& state = m_workbench.preview();
    const Document& document = m_workbench.document();
    const QSize mirrors = m_workbench.project().lattice().mirrors();
    const auto explained = [&](const QString& title, const QString& remark) {
        return Scene::ofStill({{}, title, remark}, mirrors);
    };

    if (m_source == Source::Exhibit && state.exhibit())
        return Scene::ofStill({state.exhibit()->picture, state.exhibit()->caption}, mirrors);
    if (m_source == Source::DutyMap)
        return Scene::ofStill(stillOfDutyMap(m_duties, mirrors), mirrors);
    if (m_source == Source::Device) {
        return state.devicePlayback()
                   ? Scene::ofPlayback(*state.devicePlayback())
                   : explained(tr("Nothing is playing"), tr("The device is not showing anything. Press Run "
                                                            "on device to send it the design."));
    }
    if (m_source == Source::PatternTable)
        return Scene::ofPlayback(document.compilation().sequence());
    if (document.playback().mirrors != mirrors)
        return explained(tr("Design"), tr("Reading the patterns…"));
    return Scene::ofPlayback(document.playback());
}

void PreviewPanel::showMoment(int entry, Nanoseconds sinceItsStart)
{
    if (entry < 0 || entry >= std::ssize(m_workbench.document().compilation().sequence().steps))
        return;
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
    m_view->setMessage(frame.problem);
    m_title->setText(m_source == Source::Device ? fill(tr("On the device: %1"), frame.title) : frame.title);
    m_title->setToolTip(toolTipText(frame.title));
    m_detail->setText(frame.detail);
    m_detail->setToolTip(toolTipText(frame.detail));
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
    m_time->setText(scene.isStill()
                        ? QString()
                        : fill(tr("%1 of %2"), rounded(m_player.time()), rounded(scene.timeline().duration)));
}

void PreviewPanel::readMirror()
{
    // The duty map is the design's, so it says nothing about another playback or picture.
    const bool ofDesign = m_source == Source::Design || m_source == Source::DutyMap ||
                          (m_source == Source::Device &&
                           m_player.scene().playback.steps == m_workbench.document().playback().steps);
    m_readout->read(*m_view, m_source != Source::DutyMap && m_player.frame().problem.isEmpty(),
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
