#include "widgets/learn/learn_page.h"

#include "engine/core/text.h"
#include "engine/pattern/image_file.h"
#include "engine/workflow/replaced_files.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/common/theme.h"
#include "widgets/learn/example_gallery.h"
#include "widgets/learn/lesson_view.h"
#include "widgets/learn/presenter.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileInfo>
#include <QMenu>
#include <QPushButton>
#include <QTabWidget>

namespace mb {

LearnPage::~LearnPage()
{
    // The views refer to the player, which as the first child would otherwise go first.
    delete findChild<Presenter*>();
    hide();
    dropContent();
}

QWidget* LearnPage::createContent()
{
    m_player = new LessonPlayer(this);
    if (!m_player->shelf().skipped.isEmpty())
        emit workbench().notice(Verdict::Bad, tr("Skipped: ") + m_player->shelf().skipped.join(u' '));
    auto* lessons = new QWidget;
    QBoxLayout* column = columnOf({createNavigation(), new LessonView(*m_player, false)});
    column->setStretch(1, 1);
    column->setContentsMargins(6, 4, 6, 2);
    lessons->setLayout(column);
    auto* tabs = new QTabWidget;
    describe(tabs, "learnTabs", tr("Learn"), {});
    tabs->addTab(lessons, tr("Lessons"));
    tabs->addTab(createExampleGallery(workbench()), tr("Examples"));
    return tabs;
}

void LearnPage::openLesson(const QString& name, int step)
{
    ensureContent();
    const Lesson& lesson = m_player->shelf().find(name);
    m_player->goTo(int(&lesson - m_player->shelf().lessons.data()),
                   std::clamp(step, 0, int(lesson.steps.size()) - 1));
}

QWidget* LearnPage::createNavigation()
{
    auto* lessons = new QComboBox;
    describe(lessons, "lesson", tr("Lesson"), tr("Each lesson has a few steps, with a task in each."));
    for (const Lesson& lesson : m_player->shelf().lessons)
        lessons->addItem(fill("%1. %2", lessons->count() + 1, lesson.title));
    connect(lessons, &QComboBox::activated, this, [this](int index) { m_player->goTo(index, 0); });
    QPushButton* back =
        button("previousStep", tr("Back"), tr("The step before"), [this] { m_player->advance(-1); });
    QPushButton* next = button("nextStep", tr("Next"), tr("The next step"), [this] { m_player->advance(1); });
    const auto refresh = [=, this] {
        lessons->setCurrentIndex(m_player->lessonIndex());
        back->setEnabled(m_player->lessonIndex() + m_player->stepIndex() > 0);
        next->setEnabled(m_player->lessonIndex() + 1 < lessons->count() ||
                         m_player->stepIndex() + 1 < std::ssize(m_player->lesson().steps));
    };
    connect(m_player, &LessonPlayer::stepChanged, lessons, refresh);
    refresh();
    QPushButton* present =
        button("presentLesson", tr("Present"), tr("Full screen, with the arrow keys or a clicker"),
               [this] { (new Presenter(*m_player, this))->showFullScreen(); });
    QBoxLayout* row = rowOf({lessons, back, next, nullptr, createSpeedChoice(), present, createSceneMenu()});
    return boxed(row);
}

QWidget* LearnPage::createSpeedChoice()
{
    auto* speeds = new QComboBox;
    describe(speeds, "lessonSpeed", tr("Speed"),
             tr("Up to ×2, nothing flashes more than three times a second."));
    speeds->addItem(tr("Paused"), 0.0);
    for (const double speed : {0.125, 0.25, 0.5, 1.0, 2.0, 8.0, 32.0})
        speeds->addItem(fill(speed > LessonPlayer::calmSpeed ? tr("×%1, flashes") : tr("Speed ×%1"), speed),
                        speed);
    connect(speeds, &QComboBox::activated, this,
            [this, speeds] { m_player->setSpeed(speeds->currentData().toDouble()); });
    const auto refresh = [this, speeds] {
        speeds->setCurrentIndex(speeds->findData(m_player->speed()));
        speeds->setEnabled(m_player->stage() && m_player->stage()->loopSeconds > 0);
    };
    connect(m_player, &LessonPlayer::speedChanged, speeds, refresh);
    connect(m_player, &LessonPlayer::stageChanged, speeds, refresh);
    refresh();
    return speeds;
}

QWidget* LearnPage::createSceneMenu()
{
    auto* opener = new QPushButton(tr("Scene"));
    describe(opener, "sceneMenu", opener->text(), tr("Your own picture, export, and Open in workbench"));
    auto* menu = new QMenu(opener);
    QAction* own = menu->addAction(tr("Use my picture…"), this, [this] {
        if (const QString path = askPictureToOpen(this); !path.isEmpty())
            usePicture(path);
    });
    QAction* builtIn =
        menu->addAction(tr("Use the built-in picture"), this, [this] { m_player->setPicture({}); });
    menu->addSeparator();
    QAction* save = menu->addAction(tr("Export as GIF or frames…"), this, &LearnPage::exportScene);
    save->setObjectName("exportScene");
    QAction* open = menu->addAction(tr("Open in workbench"), this, [this] {
        emit workbench().openRequested(Project(m_player->stage()->project));
    });
    open->setObjectName("openInWorkbench");
    const auto refresh = [=, this] {
        own->setEnabled(m_player->lesson().scene->takesPicture);
        builtIn->setEnabled(!m_player->picturePath().isEmpty());
        save->setEnabled(m_player->stage() != nullptr);
        open->setEnabled(m_player->stage() != nullptr);
    };
    connect(m_player, &LessonPlayer::stageChanged, menu, refresh);
    refresh();
    opener->setMenu(menu);
    return opener;
}

bool LearnPage::takeDroppedFiles(const QStringList& paths)
{
    const bool takes = m_player != nullptr && paths.size() == 1 && hasImageEnding(paths.front());
    if (takes)
        usePicture(paths.front());
    return takes;
}

void LearnPage::usePicture(const QString& path)
{
    workbench().attempt([&] {
        imageFileSize(path);
        m_player->setPicture(QFileInfo(path).absoluteFilePath());
        if (!m_player->lesson().scene->takesPicture)
            emit workbench().notice(Verdict::Neutral,
                                    tr("This lesson shows no picture. Yours appears in those that do."));
    });
}

void LearnPage::exportScene()
{
    const std::shared_ptr<const Stage> stage = m_player->stage();
    const QString path =
        askFileToSave(this, tr("Export the scene"), m_player->lesson().name + ".gif",
                      tr("Animated GIF (*.gif);;Numbered PNG frames (*.png)"), filesReplacedByAnimation);
    if (path.isEmpty())
        return;
    workbench().runTask(
        tr("Exporting the scene"),
        [bench = &workbench(), stage, path, dark = isDarkTheme()](const Progress& progress) -> Job::Then {
            return [bench, files = exportStage(*stage, path, {.dark = dark}, progress)] {
                emit bench->notice(Verdict::Good, files.size() == 1 ? fill(tr("Wrote %1."), files.front())
                                                                    : fill(tr("Wrote %1 frames, from %2."),
                                                                           files.size(), files.front()));
            };
        });
}

} // namespace mb
