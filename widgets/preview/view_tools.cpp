#include "widgets/preview/view_tools.h"

#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/render/scene_export.h"
#include "engine/workflow/replaced_files.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/document/workbench.h"
#include "widgets/preview/mirror_view.h"
#include "widgets/preview/playback_controls.h"
#include "widgets/preview/scene_player.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QFormLayout>
#include <QMenu>
#include <QPushButton>
#include <QShortcut>
#include <QToolButton>
#include <QWidgetAction>

namespace mb {

ViewTools::ViewTools(Workbench& workbench, MirrorView& view, ScenePlayer& player)
    : m_workbench(workbench), m_view(view), m_player(player)
{
    QToolButton* goTo = previewToolButton("previewGoTo", "target", tr("Go to mirror"),
                                          tr("Go to a mirror by its column and row"));
    QToolButton* whole =
        previewToolButton("previewWholeArray", "fit", tr("Whole array"), tr("Show the whole array"));
    QToolButton* more = previewToolButton("previewMore", "more", tr("More"),
                                          tr("Save a picture or an animation, and set the row offset"));
    goTo->setMenu(createGoToMenu());
    more->setMenu(createMoreMenu());
    for (QToolButton* opener : {goTo, more}) {
        opener->setPopupMode(QToolButton::InstantPopup);
        opener->setStyleSheet("QToolButton::menu-indicator { image: none; }");
    }
    connect(whole, &QToolButton::clicked, &view, &MirrorView::showWholeArray);
    view.setContextMenuPolicy(Qt::CustomContextMenu);
    connect(&view, &QWidget::customContextMenuRequested, more,
            [this, more](QPoint position) { more->menu()->popup(m_view.mapToGlobal(position)); });

    QBoxLayout* row = rowOf({goTo, whole, more});
    row->setContentsMargins({});
    row->setSpacing(0);
    setLayout(row);
}

QMenu* ViewTools::createGoToMenu()
{
    auto* menu = new QMenu(this);
    auto* column = new QSpinBox;
    auto* row = new QSpinBox;
    describe(column, "previewGoToColumn", tr("Column"), tr("Counted from 0 on the left"));
    describe(row, "previewGoToRow", tr("Row"), tr("Counted from 0 at the top"));
    QPushButton* go =
        button("previewGo", tr("Go"), tr("Zoom in on this mirror and mark it"), [this, menu, column, row] {
            menu->close();
            m_view.goToMirror({column->value(), row->value()});
            m_view.setFocus();
        });

    auto* form = new QWidget;
    auto* rows = new QFormLayout(form);
    rows->addRow(tr("Column"), column);
    rows->addRow(tr("Row"), row);
    rows->addRow(go);
    form->setFocusProxy(column);
    for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Enter})
        connect(new QShortcut(key, form), &QShortcut::activated, go, &QPushButton::click);
    auto* holder = new QWidgetAction(menu);
    holder->setDefaultWidget(form);
    menu->addAction(holder);

    connect(menu, &QMenu::aboutToShow, this, [this, column, row] {
        column->setMaximum(m_view.lattice().columns - 1);
        row->setMaximum(m_view.lattice().rows - 1);
        column->setFocus();
        column->selectAll();
    });
    return menu;
}

QMenu* ViewTools::createMoreMenu()
{
    auto* menu = new QMenu(this);
    menu->setToolTipsVisible(true);
    menu->addAction(tr("Zoom in\t+"), this, [this] { m_view.zoomBy(2); })->setObjectName("previewZoomIn");
    menu->addAction(tr("Zoom out\t−"), this, [this] { m_view.zoomBy(0.5); })->setObjectName("previewZoomOut");
    menu->addSeparator();
    menu->addAction(tr("Save as PNG…"), this, &ViewTools::savePicture)->setObjectName("previewSavePicture");
    QAction* animation = menu->addAction(tr("Export animation…"), this, &ViewTools::saveAnimation);
    animation->setObjectName("previewExportAnimation");
    animation->setToolTip(tr("One pass of what is in view, as a GIF or as numbered PNG frames"));
    connect(&m_player, &ScenePlayer::stateChanged, animation,
            [this, animation] { animation->setEnabled(!m_player.scene().isStill()); });
    menu->addSeparator();
    addRowOffsetChoices(menu);
    return menu;
}

void ViewTools::addRowOffsetChoices(QMenu* menu)
{
    Document& document = m_workbench.document();
    auto* group = new QActionGroup(menu);
    for (const auto& named : rowOffsetNames) {
        const RowOffset offset = named.value;
        QAction* choice =
            menu->addAction(offset == RowOffset::TowardsFirstColumn ? tr("Odd rows sit to the left")
                                                                    : tr("Odd rows sit to the right"));
        choice->setObjectName(QString("previewRowOffset_") + named.name);
        choice->setToolTip(
            toolTipText(tr("Alternate rows of a diamond array are half a pitch apart. Which way depends on "
                           "how the image is flipped, so it is a setting of the project.")));
        choice->setCheckable(true);
        group->addAction(choice);
        connect(choice, &QAction::triggered, &document, [&document, offset] {
            document.edit(tr("Change the row offset"),
                          [offset](Project& project) { project.rowOffset = offset; });
        });
        const auto follow = [&document, choice, offset] {
            choice->setChecked(document.project().rowOffset == offset);
            choice->setVisible(document.project().lattice().isDiamond());
        };
        connect(&document, &Document::projectChanged, choice, follow);
        follow();
    }
}

void ViewTools::savePicture()
{
    // Taken first, as the preview plays on behind the dialog.
    QImage picture;
    if (!m_workbench.attempt([&] { picture = m_view.snapshot(); }))
        return;
    const QString path =
        askFileToSave(this, tr("Save the preview"), "preview.png", tr("PNG pictures (*.png)"));
    if (path.isEmpty())
        return;
    m_workbench.runTask(
        tr("Saving the preview"), [&workbench = m_workbench, path, picture](const Progress&) -> Job::Then {
            writeImageFile(path, picture);
            return [&workbench, path] { emit workbench.notice(Verdict::Good, fill(tr("Saved %1."), path)); };
        });
}

void ViewTools::saveAnimation()
{
    constexpr int slideWidthPx = 1280;
    const QString path =
        askFileToSave(this, tr("Export the preview"), "preview.gif",
                      tr("Animated GIF (*.gif);;Numbered PNG frames (*.png)"), filesReplacedByAnimation);
    Framing framing;
    if (path.isEmpty() || !m_workbench.attempt([&] { framing = m_view.framing(slideWidthPx); }))
        return;
    const PlaybackSpeed speed = m_player.speed();
    const auto frameTime =
        speed.slowdown == 0 ? std::chrono::milliseconds(1000 / speed.stepsPerSecond) : calmFrameTime;
    m_workbench.runTask(
        tr("Exporting the preview"),
        [&workbench = m_workbench, scene = m_player.scene(), settings = m_player.settings(), path, framing,
         frameTime](const Progress& progress) -> Job::Then {
            const QString summary =
                exportAnimation(path, scene, settings, framing, frameTime, progress).summary();
            return [&workbench, summary] { emit workbench.notice(Verdict::Good, summary); };
        });
}

} // namespace mb
