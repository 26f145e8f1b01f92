#include "widgets/dlpc350/flash/project_image_tab.h"

#include "engine/dlpc350/own_settings.h"
#include "engine/project/picture_edits.h"
#include "widgets/common/controls.h"
#include "widgets/dlpc350/flash/image_files.h"
#include "widgets/patterns/picture_actions.h"

#include <QCheckBox>
#include <QDir>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <algorithm>

namespace mb::dlpc350 {

ProjectImageTab::ProjectImageTab(Workbench& workbench, const FlashMonitor& monitor)
    : m_workbench(workbench), m_monitor(monitor), m_basePath(new QLineEdit), m_tag(makeTagField()),
      m_standby(new QCheckBox(tr("Start in standby"))), m_view(new ImageView(workbench))
{
    QBoxLayout* column = columnOf({makeBaseControls()});
    column->addWidget(m_view, 1);
    setLayout(column);
    addPictureControls();

    Document& document = workbench.document();
    connect(m_tag, &QLineEdit::textEdited, this, [&document](const QString& tag) {
        document.edit(
            tr("Change the tag"), [&](Project& project) { ownSettings(project).tag = tag; }, "tag");
    });
    connect(m_tag, &QLineEdit::editingFinished, &document, &Document::endGesture);
    connect(m_standby, &QCheckBox::clicked, this, [&document](bool standby) {
        document.edit(tr("Change the start-up mode"),
                      [&](Project& project) { ownSettings(project).startInStandby = standby; });
    });
    connect(&document, &Document::projectChanged, this, &ProjectImageTab::showProject);
    connect(&monitor, &FlashMonitor::changed, this, &ProjectImageTab::showImage);
    connect(m_view, &ImageView::selectionChanged, this, &ProjectImageTab::enablePictureControls);
    showProject();
}

QWidget* ProjectImageTab::makeBaseControls()
{
    describe(m_basePath, "basePath", tr("Base image"),
             tr("An export copies the firmware of this image, and imported sequences show its pictures."));
    describe(m_standby, "startInStandby", tr("Start in standby"),
             tr("The projector stays dark after power-up until a host wakes it."));
    m_basePath->setReadOnly(true);
    m_basePath->setPlaceholderText(tr("Generated, for the emulator only"));
    m_dropBase = button("useGeneratedBase", tr("Use generated"),
                        tr("Do without a base image, its pictures and the changes made to them."), [this] {
                            m_workbench.document().edit(tr("Use the generated base"),
                                                        [](Project& project) { project.flash = {}; });
                        });

    auto* form = new QGridLayout;
    form->addWidget(plainLabel(tr("Base image")), 0, 0);
    form->addWidget(m_basePath, 0, 1);
    form->addWidget(button("baseImage", tr("Choose…"),
                           tr("Choose the project's base image, or find it again after it has moved."),
                           [this] { askAndChooseBase(this, m_workbench); }),
                    0, 2);
    form->addWidget(m_dropBase, 0, 3);
    form->addWidget(plainLabel(tr("Tag")), 1, 0);
    form->addWidget(m_tag, 1, 1);
    form->addWidget(m_standby, 1, 2);
    form->addWidget(
        button("exportProject", tr("Export…"),
               tr("Write an image that starts with this project's settings, sequence and pictures."),
               [this] { emit exportRequested(); }),
        1, 3);
    return boxed(form);
}

void ProjectImageTab::addPictureControls()
{
    const QString moveHelp = tr("Change the picture's index. The entries that show it follow.");
    QWidget* add =
        button("addFlashPictures", tr("Add…"), tr("Add 24-bit pictures after those of the base image."),
               [this] { askAndAddFlashPictures(m_workbench, this); });
    m_replace = button("replaceFlashPicture", tr("Replace…"),
                       tr("Put a picture file in place of the selected picture. A packed picture is changed "
                          "through its patterns, on the Patterns page."),
                       [this] { askAndReplacePicture(m_workbench, this, selectedInLibrary().at(0)); });
    m_remove = button("removeFlashPictures", tr("Remove"),
                      tr("Remove the selected pictures, and the entries that show them. Later ones move up."),
                      [this] { removePicturesAndTell(m_workbench, selectedInLibrary()); });
    m_moveUp = button("moveFlashPictureUp", tr("Move up"), moveHelp, [this] { moveSelected(-1); });
    m_moveDown = button("moveFlashPictureDown", tr("Move down"), moveHelp, [this] { moveSelected(1); });
    m_showSource =
        button("showInLibrary", tr("Show uses"),
               tr("Go to this picture, or to the patterns packed into it, on the Patterns page."),
               [this] { emit m_workbench.revealRequested(libraryField(selectedInLibrary().at(0))); });
    for (QWidget* control : {add, m_replace, m_remove, m_moveUp, m_moveDown, m_showSource})
        m_view->addPictureControl(control);
}

void ProjectImageTab::showEvent(QShowEvent* /*event*/)
{
    showImage();
}

void ProjectImageTab::showProject()
{
    const Project& project = m_workbench.project();
    m_basePath->setText(QDir::toNativeSeparators(project.flash.path));
    m_dropBase->setEnabled(!project.flash.path.isEmpty());
    m_standby->setChecked(ownSettings(project).startInStandby);
    if (m_tag->text() != ownSettings(project).tag)
        m_tag->setText(ownSettings(project).tag);
    enablePictureControls();
}

void ProjectImageTab::showImage()
{
    if (!isVisible())
        return;
    if (const std::optional<ShownImage>& image = m_monitor.image()) {
        m_tag->setPlaceholderText(image->draft.base.tag());
        m_view->setImage(*image);
    } else {
        m_view->showNoImage(m_monitor.problem().isEmpty() ? Verdict::Neutral : Verdict::Bad,
                            m_monitor.problem());
    }
}

std::vector<PictureId> ProjectImageTab::selectedInLibrary() const
{
    std::vector<PictureId> pictures;
    if (!isVisible() || !m_monitor.isCurrent() || !m_monitor.image())
        return pictures;
    for (const int index : m_view->selectedPictures()) {
        const std::optional<PictureId> picture = m_monitor.image()->standings.at(index).inLibrary;
        if (!picture)
            return {};
        pictures.push_back(*picture);
    }
    return pictures;
}

void ProjectImageTab::enablePictureControls()
{
    const std::vector<PictureId> selected = selectedInLibrary();
    const bool areFlashPictures = !selected.empty() && std::ranges::all_of(selected, [](PictureId id) {
        return id.group == PictureGroup::flash();
    });
    const int sole = areFlashPictures && selected.size() == 1 ? selected.front().index : -1;
    m_replace->setEnabled(sole >= 0);
    m_remove->setEnabled(areFlashPictures);
    m_moveUp->setEnabled(sole > 0);
    m_moveDown->setEnabled(sole >= 0 &&
                           sole + 1 < pictureCount(m_workbench.project(), PictureGroup::flash()));
    m_showSource->setEnabled(selected.size() == 1);
}

void ProjectImageTab::moveSelected(int step)
{
    const int from = selectedInLibrary().at(0).index;
    m_workbench.document().edit(tr("Move a flash picture"), [from, step](Project& project) {
        moveFlashPicture(project, from, from + step);
    });
    m_view->selectPicture(from + step);
}

} // namespace mb::dlpc350
