#include "widgets/light/light_page.h"

#include "engine/pattern/image_file.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/document/project_form.h"
#include "widgets/light/color_tab.h"
#include "widgets/light/led_tab.h"

#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabWidget>

namespace mb {

LightPage::LightPage(Workbench& workbench) : Page(workbench), m_chipsetId(project().chipsetId)
{
    connect(&document(), &Document::projectChanged, this, [this] {
        if (std::exchange(m_chipsetId, project().chipsetId) != project().chipsetId)
            dropContent();
    });
}

QWidget* LightPage::createContent()
{
    auto* tabs = new QTabWidget;
    describe(tabs, "lightTabs", tr("Light"), {});
    tabs->addTab(createLedTab(workbench()), tr("LEDs"));
    tabs->addTab(createColorTab(workbench()), tr("Colour"));
    tabs->addTab(createVideoTab(), tr("Video picture"));
    return tabs;
}

QWidget* LightPage::createVideoTab()
{
    auto* form = new ProjectForm(tr("Video mode"), document());
    if (project().chipset().can(Capability::PatternSequences)) {
        form->addChoice(
            {"videoMode", tr("Mode"), tr("In video mode the controller shows its input, not the sequence.")},
            {tr("Video"), tr("Pattern sequence")},
            member<int>([](auto& edited) -> auto& { return edited.settings.displayMode; }));
    }
    auto* path = new QLineEdit;
    path->setReadOnly(true);
    path->setPlaceholderText(tr("The built-in test picture"));
    form->addRow({"videoPicture", tr("Picture"),
                  tr("What is on the video input. It also decides the landed duty cycle.")},
                 path);
    followProject(document(), path,
                  [path](const Project& followed) { path->setText(followed.light.picturePath); });
    const auto choosePicture = [this] {
        if (const QString chosen = askPictureToOpen(this); !chosen.isEmpty())
            usePicture(chosen);
    };
    form->rows()->addRow(QString(), rowOf({button("choosePicture", tr("Choose…"),
                                                  tr("Or drop a picture on this page"), choosePicture),
                                           button("testPicture", tr("Use the test picture"),
                                                  tr("Colour bars and ramps"), [this] { usePicture({}); }),
                                           nullptr}));
    form->addCheck({"keepsShape", tr("Keep the picture's shape"),
                    tr("Adds black bars, where it would otherwise be stretched.")},
                   member<bool>([](auto& edited) -> auto& { return edited.light.keepsShape; }));
    form->addNumber({"gamma", tr("Gamma"), tr("The exponent from video levels to light; 1 is linear.")},
                    {LightModel::leastGamma, LightModel::mostGamma, {}, 2, 0.1},
                    member<double>([](auto& edited) -> auto& { return edited.light.gamma; }));
    auto* tab = new QWidget;
    tab->setLayout(columnOf(
        {form,
         hintLabel(tr("The picture is resampled to the mirrors, de-gammaed, and split into a slot for each "
                      "colour with eight planes of binary-weighted length. The preview's Eye view sums them; "
                      "its Pattern view steps through them. Real controllers split and dither their planes "
                      "further, in ways that TI does not publish.")),
         nullptr}));
    return tab;
}

void LightPage::usePicture(const QString& path)
{
    workbench().attempt([&] {
        if (!path.isEmpty())
            imageFileSize(path);
        document().edit(tr("Change the video picture"), [&](Project& edited) {
            edited.light.picturePath = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
            edited.settings.displayMode = DisplayMode::Video;
        });
    });
}

bool LightPage::takeDroppedFiles(const QStringList& paths)
{
    const bool takes = paths.size() == 1 && hasImageEnding(paths.front());
    if (takes)
        usePicture(paths.front());
    return takes;
}

} // namespace mb
