#include "widgets/learn/example_gallery.h"

#include "engine/core/text.h"
#include "engine/render/array_image.h"
#include "engine/render/scene_frame.h"
#include "engine/workflow/examples.h"
#include "widgets/common/controls.h"

#include <QGridLayout>
#include <QGroupBox>
#include <QLabel>
#include <QPushButton>

namespace mb {
namespace {

constexpr int cardPictureWidth = 144;

QImage examplePicture(const Project& project, int widthPx)
{
    const Playback playback = compile(project).playback;
    if (playback.video)
        return renderArray(playback.video->displayed().screen, project.lattice(), widthPx);
    const Scene scene = Scene::ofPlayback(playback);
    return renderArray(frameOf(scene, {.entry = int(playback.steps.size()) / 4}, {}).content,
                       project.lattice(), widthPx);
}

class ExampleCard : public QGroupBox {
public:
    ExampleCard(Workbench& workbench, const Example& example) : QGroupBox(example.title), m_example(example)
    {
        m_picture->setFixedSize(cardPictureWidth, cardPictureWidth * 5 / 8);
        QLabel* summary = plainLabel(example.summary);
        summary->setWordWrap(true);
        summary->setAlignment(Qt::AlignTop);
        QPushButton* open =
            button("example." + example.name, Tr::tr("Open"), example.title, [&workbench, &example] {
                emit workbench.openRequested(example.project());
                emit workbench.revealRequested(
                    {example.project().chipset().can(Capability::PatternSequences) ? "sequence" : "light"});
            });
        QBoxLayout* row = rowOf({boxed(columnOf({m_picture, open})), summary});
        row->setStretch(1, 1);
        setLayout(row);
    }

protected:
    void showEvent(QShowEvent* /*event*/) override
    {
        if (!m_picture->pixmap().isNull() || m_job.isRunning())
            return;
        m_job.start([this, &example = m_example, ratio = devicePixelRatioF()](const Progress&) -> Job::Then {
            QImage image = examplePicture(example.project(), qRound(cardPictureWidth * ratio));
            image.setDevicePixelRatio(ratio);
            return [this, image] { m_picture->setPixmap(QPixmap::fromImage(image)); };
        });
    }

private:
    const Example& m_example;
    QLabel* m_picture = new QLabel;
    Job m_job;
};

} // namespace

QWidget* createExampleGallery(Workbench& workbench)
{
    auto* content = new QWidget;
    auto* grid = new QGridLayout(content);
    for (const Example& example : allExamples())
        grid->addWidget(new ExampleCard(workbench, example), grid->count() / 2, grid->count() % 2);
    return scrolled(content);
}

} // namespace mb
