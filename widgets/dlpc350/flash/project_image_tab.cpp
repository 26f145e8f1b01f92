#include "widgets/dlpc350/flash/project_image_tab.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/dlpc350/flash/image_files.h"

#include "engine/dlpc350/own_settings.h"
#include <QCheckBox>
#include <QDir>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace mb::dlpc350 {
namespace {

QString describeUploadNeed(const std::vector<int>& differing)
{
    constexpr int mostNamed = 12;
    if (differing.empty())
        return Tr::tr("No picture of the project differs from the base.");
    QStringList indexes;
    for (const int index : differing)
        indexes << toText(index);
    if (indexes.size() > mostNamed)
        indexes = indexes.first(mostNamed) << fill(Tr::tr("and %1 more"), indexes.size() - mostNamed);
    return fill(Tr::tr("A flash upload is needed for the pictures numbered %1, which differ from the base."),
                indexes.join(", "));
}

} // namespace

ProjectImageTab::ProjectImageTab(Workbench& workbench, const FlashMonitor& monitor)
    : m_workbench(workbench), m_monitor(monitor), m_basePath(new QLineEdit), m_tag(makeTagField()),
      m_standby(new QCheckBox(tr("Start in standby"))), m_baseState(new VerdictLabel),
      m_view(new ImageView(workbench))
{
    Document& document = workbench.document();
    describe(m_basePath, "basePath", tr("Base image"),
             tr("An export copies the firmware of this image, and imported sequences show its pictures."));
    describe(m_standby, "startInStandby", tr("Start in standby"),
             tr("The projector stays dark after power-up until a host wakes it."));
    describe(m_baseState, "baseState", tr("State of the base image"), {});
    m_basePath->setReadOnly(true);
    m_basePath->setPlaceholderText(tr("Generated, for the emulator only"));
    m_dropBase =
        button("useGeneratedBase", tr("Use generated"),
               tr("Do without a base image, and without its pictures."), [&document] {
                   document.edit(tr("Use the generated base"), [](Project& project) { project.flash = {}; });
               });

    auto* form = new QGridLayout;
    form->addWidget(plainLabel(tr("Base image")), 0, 0);
    form->addWidget(m_basePath, 0, 1);
    form->addWidget(button("baseImage", tr("Choose…"),
                           tr("Choose the project's base image, or find it again after it has moved."),
                           [this] { chooseBase(); }),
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
    QBoxLayout* column = columnOf({boxed(form), m_baseState});
    column->addWidget(m_view, 1);
    setLayout(column);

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
    showProject();
}

void ProjectImageTab::showEvent(QShowEvent* /*event*/)
{
    showImage();
}

void ProjectImageTab::chooseBase()
{
    const QString path = askImageToOpen(this, tr("Choose the base image"));
    if (path.isEmpty())
        return;
    m_workbench.runTask(tr("Opening the flash image"),
                        [&document = m_workbench.document(), path](const Progress&) -> Job::Then {
                            Project attached;
                            attachFlashImage(attached, path);
                            return [&document, flash = attached.flash] {
                                document.edit(tr("Choose the base image"),
                                              [&](Project& project) { project.flash = flash; });
                            };
                        });
}

void ProjectImageTab::showProject()
{
    const Project& project = m_workbench.project();
    m_basePath->setText(QDir::toNativeSeparators(project.flash.path));
    m_dropBase->setEnabled(!project.flash.path.isEmpty());
    m_standby->setChecked(ownSettings(project).startInStandby);
    if (m_tag->text() != ownSettings(project).tag)
        m_tag->setText(ownSettings(project).tag);
}

void ProjectImageTab::showImage()
{
    if (!isVisible())
        return;
    const std::optional<ShownImage>& image = m_monitor.image();
    m_view->setImage(image);
    if (!image) {
        m_baseState->set(m_monitor.problem().isEmpty() ? Verdict::Neutral : Verdict::Bad,
                         m_monitor.problem());
        return;
    }
    const FlashImage& base = image->draft.base;
    m_tag->setPlaceholderText(base.tag());
    m_baseState->set(
        base.firmware() == Firmware::Present ? Verdict::Neutral : Verdict::Caution,
        (firmwareNotice(base.firmware()) + ' ' + describeUploadNeed(image->differing)).trimmed());
}

} // namespace mb::dlpc350
