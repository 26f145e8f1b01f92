#include "widgets/dlpc350/flash/image_view.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/picture_export.h"
#include "engine/workflow/replaced_files.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/common/text_table.h"
#include "widgets/dlpc350/flash/flash_map.h"
#include "widgets/dlpc350/flash/image_files.h"
#include "widgets/dlpc350/flash/plane_grid.h"

#include <QBoxLayout>
#include <QHideEvent>
#include <QListWidget>
#include <QPushButton>
#include <QTabWidget>

#include <algorithm>

namespace mb::dlpc350 {
namespace {

QString pictureStateTitle(PictureState state)
{
    const std::array titles{Tr::tr("Kept"), Tr::tr("Moved"), Tr::tr("Changed"), Tr::tr("New")};
    return titles.at(static_cast<std::size_t>(state));
}

std::vector<QStringList> pictureTableRows(const ShownImage& image)
{
    std::vector<QStringList> rows;
    for (int index = 0; index < std::ssize(image.draft.pictures); ++index) {
        QStringList& row = rows.emplace_back(toText(index));
        if (!image.use)
            continue;
        const PlannedPicture& planned = image.use->pictures[index];
        const bool known = planned.problem.isEmpty();
        const PictureStanding& standing = image.standings[index];
        row << (known ? pictureStateTitle(standing.state) : Tr::tr("Unusable"))
            << (known ? formatBytes(planned.cost.storedBytes) : QString())
            << (known ? compressionLabel(planned.cost.compression) : QString()) << standing.source;
    }
    return rows;
}

std::vector<QStringList> settingTableRows(const ImageDraft& draft)
{
    std::vector<QStringList> rows;
    try {
        const TokenValues values = draft.tokenValues();
        for (const ConfigToken& token : configTokens()) {
            if (values.contains(token.name))
                rows.push_back({token.label, describeTokenValue(token, values.at(token.name)), token.name});
        }
    } catch (const RuleError& error) {
        rows = {{Tr::tr("Not storable"), {}, error.message()}};
    }
    return rows;
}

std::vector<QStringList> regionTableRows(const std::vector<FlashRegion>& regions)
{
    std::vector<QStringList> rows;
    rows.reserve(regions.size());
    for (const FlashRegion& region : regions)
        rows.push_back({formatHex(region.offset, 7), toText(region.bytes), region.name});
    return rows;
}

void announceExtraction(Workbench& workbench, const Extraction& extraction, const QString& folder)
{
    const QString text = fill(ImageView::tr("Pictures written to %1: %2."), folder, extraction.files.size());
    if (extraction.findings.empty())
        emit workbench.notice(Verdict::Good, text);
    else
        emit workbench.notice(Verdict::Caution,
                              fill(ImageView::tr("%1 Not readable: %2. %3"), text, extraction.findings.size(),
                                   extraction.findings.front().message));
}

} // namespace

ImageView::ImageView(Workbench& workbench, const QString& nameEnding)
    : m_workbench(workbench), m_space(new VerdictLabel(false)), m_map(new FlashMap), m_tabs(new QTabWidget),
      m_pictures(new TextTable({tr("Index"), tr("State"), tr("Size"), tr("Compression"), tr("Comes from")})),
      m_planes(new PlaneGrid), m_settings(new TextTable({tr("Setting"), tr("Value"), tr("Token")})),
      m_layout(new TextTable({tr("Offset"), tr("Bytes"), tr("Content")})), m_findings(new QListWidget)
{
    describe(m_space, "flashSpace", tr("Flash space"), tr("The firmware counts towards the space used."));
    describe(m_tabs, "imageParts", tr("Parts of the image"), {});
    describe(m_pictures, "pictures", tr("Pictures"),
             tr("The pictures by flash index, and how each compares with the base. Select one to see it in "
                "the preview."));
    describe(m_settings, "startupSettings", tr("Start-up settings"),
             tr("What the controller starts with, and the .ini token of each setting."));
    describe(m_layout, "flashLayout", tr("Layout"), tr("Where each part lies in the file."));
    describe(m_findings, "imageFindings", tr("Findings"),
             tr("What is wrong with the image, or worth knowing."));
    m_findings->setWordWrap(true);
    m_findings->setSpacing(1);
    m_findings->setIconSize({16, 16});
    // A fixed room, so that findings which come and go move nothing.
    m_findings->setFixedHeight(4 * fontMetrics().lineSpacing() + 14);
    m_findings->setSelectionMode(QListWidget::NoSelection);
    m_findings->setVerticalScrollMode(QListWidget::ScrollPerPixel);
    m_findings->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    m_tabs->setDocumentMode(true);
    m_tabs->addTab(makePicturesTab(), tr("Pictures"));
    m_tabs->addTab(m_settings, tr("Start-up settings"));
    m_tabs->addTab(m_layout, tr("Layout"));
    QBoxLayout* column = columnOf({m_findings, m_space, m_map});
    column->addWidget(m_tabs, 1);
    column->setContentsMargins({});
    setLayout(column);
    for (QWidget* control : std::initializer_list<QWidget*>{m_space, m_map, m_tabs, m_pictures, m_planes,
                                                            m_extract, m_settings, m_layout, m_findings})
        control->setObjectName(control->objectName() + nameEnding);

    const auto showSelected = [this] {
        followSelection();
        m_planes->clearSelection();
        exhibit(std::nullopt);
    };
    connect(m_pictures, &QTableWidget::itemSelectionChanged, this, showSelected);
    connect(m_pictures, &QTableWidget::clicked, this, showSelected);
    connect(m_planes, &PlaneGrid::planeChosen, this, &ImageView::exhibit);
    connect(m_map, &FlashMap::pictureClicked, this, [this](int index) {
        m_tabs->setCurrentIndex(0);
        m_pictures->selectRow(index);
    });
}

QWidget* ImageView::makePicturesTab()
{
    m_extract =
        button("extractPictures", tr("Extract…"),
               tr("Save pictures as BMP files, with or without their planes."), [this] { extract(); });
    m_extract->setEnabled(false);
    m_pictureControls = rowOf({nullptr, m_extract});
    QWidget* tab = boxed(columnOf({boxed(rowOf({m_pictures, m_planes})), boxed(m_pictureControls)}));
    tab->layout()->setContentsMargins(0, 4, 0, 0);
    return tab;
}

void ImageView::addPictureControl(QWidget* control)
{
    constexpr int stretchAndExtract = 2;
    m_pictureControls->insertWidget(m_pictureControls->count() - stretchAndExtract, control);
}

void ImageView::setImage(const ShownImage& image)
{
    m_image = image;
    fillTables();
    listFindings();
    if (image.use)
        m_space->set(verdictOf(image.use->findings), describeSpace(*image.use));
    else
        m_space->set(Verdict::Neutral, tr("Measuring the pictures…"));
}

void ImageView::showNoImage(Verdict verdict, const QString& reason)
{
    m_image.reset();
    fillTables();
    m_findings->clear();
    if (!reason.isEmpty())
        new QListWidgetItem(verdictIcon(verdict), reason, m_findings);
    m_space->set(Verdict::Neutral, tr("No image."));
}

void ImageView::fillTables()
{
    const std::vector<FlashRegion> regions =
        m_image && m_image->use ? m_image->use->regions : std::vector<FlashRegion>();
    {
        const QSignalBlocker quiet(m_pictures);
        m_pictures->setRows(m_image ? pictureTableRows(*m_image) : std::vector<QStringList>());
        if (m_pictures->selectedRows().empty())
            m_pictures->selectRow(0);
    }
    m_settings->setRows(m_image ? settingTableRows(m_image->draft) : std::vector<QStringList>());
    m_layout->setRows(regionTableRows(regions));
    m_map->setRegions(regions);
    m_extract->setEnabled(m_pictures->rowCount() > 0);
    followSelection();
}

void ImageView::listFindings()
{
    m_findings->clear();
    for (const Finding& finding : m_image->findings)
        new QListWidgetItem(verdictIcon(verdictOfImage({finding}, Verdict::Neutral)), finding.message,
                            m_findings);
    if (m_image->use && m_image->findings.empty())
        new QListWidgetItem(verdictIcon(Verdict::Good), tr("Nothing is wrong with this image."), m_findings);
    if (!m_image->remark.isEmpty())
        new QListWidgetItem(verdictIcon(Verdict::Neutral), m_image->remark, m_findings);
}

std::vector<int> ImageView::selectedPictures() const
{
    return m_pictures->selectedRows();
}

void ImageView::selectPicture(int index)
{
    m_pictures->setCurrentCell(index, 0, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

int ImageView::currentPicture() const
{
    const std::vector<int> selected = selectedPictures();
    return selected.empty() || !m_image ? -1 : selected.front();
}

void ImageView::followSelection()
{
    const int index = currentPicture();
    const bool readable = index >= 0 && (!m_image->use || m_image->use->pictures[index].problem.isEmpty());
    const Picture picture = readable ? m_image->draft.pictures[index].picture : Picture();
    const bool isNews = picture != m_planes->picture();

    if (isNews)
        withdrawExhibit();
    m_map->setCurrentPicture(index);
    m_planes->setPicture(picture);
    if (isNews && isVisible())
        exhibit(std::nullopt);
    emit selectionChanged();
}

void ImageView::exhibit(std::optional<int> plane)
{
    const Picture& picture = m_planes->picture();
    if (picture.isNull())
        return;
    m_exhibited = plane ? planeOfPicture(picture, *plane) : picture;
    const QString caption = plane
                                ? fill(tr("Flash picture %1, plane %2"), currentPicture(), planeName(*plane))
                                : fill(tr("Flash picture %1"), currentPicture());
    m_workbench.preview().setExhibit(PreviewState::Exhibit{caption, *m_exhibited});
}

void ImageView::withdrawExhibit()
{
    // Another page may have put up its own since.
    const std::optional<Picture> ours = std::exchange(m_exhibited, std::nullopt);
    if (ours && m_workbench.preview().exhibit() && m_workbench.preview().exhibit()->picture == *ours)
        m_workbench.preview().setExhibit(std::nullopt);
}

void ImageView::showEvent(QShowEvent* event)
{
    if (!event->spontaneous())
        exhibit(std::nullopt);
}

void ImageView::hideEvent(QHideEvent* event)
{
    if (!event->spontaneous())
        withdrawExhibit();
}

void ImageView::extract()
{
    enum Answer { All, Selected, SelectedWithPlanes };
    std::map<int, Picture> wanted;
    for (const PictureToStore& picture : m_image->draft.pictures)
        wanted.emplace(static_cast<int>(wanted.size()), picture.picture);
    const std::vector<int> selected = selectedPictures();
    const int answer = selected.empty()
                           ? All
                           : choose(this, tr("Extract pictures"), tr("Which pictures do you want to save?"),
                                    {tr("All"), tr("Selected"), tr("Selected, with planes")});
    if (answer < 0)
        return;
    std::erase_if(wanted, [&](const auto& entry) {
        return answer != All && std::ranges::count(selected, entry.first) == 0;
    });
    const ExtractOptions options{.planes = answer == SelectedWithPlanes};
    const auto filesAtRisk = [&](const QString& folder) {
        std::vector<int> indexes;
        for (const auto& [index, picture] : wanted)
            indexes.push_back(index);
        return filesReplacedByExtraction(indexes, options.format, options.planes, folder);
    };
    const QString folder = askFolderToSave(this, tr("Extract pictures to"), filesAtRisk);
    if (folder.isEmpty())
        return;
    m_workbench.runTask(
        tr("Extracting pictures"),
        [&bench = m_workbench, wanted, folder, options](const Progress& progress) -> Job::Then {
            return [&bench, folder, extraction = extractPictures(wanted, folder, options, progress)] {
                announceExtraction(bench, extraction, folder);
            };
        });
}

} // namespace mb::dlpc350
