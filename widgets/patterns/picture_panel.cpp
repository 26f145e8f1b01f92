#include "widgets/patterns/picture_panel.h"

#include "engine/core/text.h"
#include "engine/project/picture_edits.h"
#include "widgets/common/controls.h"
#include "widgets/patterns/picture_actions.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPlainTextEdit>
#include <QPushButton>

namespace mb {

PicturePanel::PicturePanel(Workbench& workbench)
    : m_workbench(workbench), m_text(new QPlainTextEdit), m_entries(new QComboBox)
{
    constexpr int textLines = 3;
    describe(m_text, "pictureUses", tr("The current picture"), {});
    m_text->setReadOnly(true);
    m_text->setTabChangesFocus(true);
    m_text->setFrameShape(QFrame::NoFrame);
    m_text->viewport()->setAutoFillBackground(false);
    m_text->document()->setDocumentMargin(1);
    m_text->setFixedHeight(textLines * (fontMetrics().lineSpacing() + 1) + 4);

    describe(m_entries, "pictureEntries", tr("Entries that show the picture"),
             tr("Each entry of the sequence that shows this picture, and the bit planes that it reads."));
    m_entries->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);

    m_replace = button("replaceInLibrary", tr("Replace…"),
                       tr("Put a picture file in place of this picture, wherever it is used."),
                       [this] { askAndReplacePicture(m_workbench, this, m_picture.value().id); });
    m_restore = button("restoreInLibrary", tr("Restore"),
                       tr("Show the generator's pattern, or the flash image's own picture, again."),
                       [this] { restoreAndTell(m_workbench, m_picture.value().id); });
    m_goToEntry = button("goToEntry", tr("Go to entry"), tr("Show this entry on the Sequence page."), [this] {
        emit m_workbench.revealRequested({"sequence", "pattern", m_entries->currentData().toInt()});
    });

    QBoxLayout* controls = rowOf({m_replace, m_restore, m_entries, m_goToEntry});
    controls->setStretchFactor(m_entries, 1);
    QBoxLayout* column = columnOf({m_text, boxed(controls)});
    column->setContentsMargins({});
    setLayout(column);
    setPicture(std::nullopt);
}

void PicturePanel::setPicture(const std::optional<LibraryPicture>& picture)
{
    const Project& project = m_workbench.project();
    m_picture = picture;
    m_text->setPlainText(picture ? fill("%1: %2\n%3", picture->name,
                                        describeUses(*picture, project.sequence.source),
                                        describeOrigin(*picture, m_workbench.document().path()))
                                 : QString());
    m_replace->setEnabled(picture.has_value());
    m_restore->setEnabled(picture && isReplaced(project, picture->id));
    listEntries();
}

void PicturePanel::listEntries()
{
    const QVariant chosen = m_entries->currentData();
    m_entries->clear();
    for (const PictureShowing& showing : m_picture ? m_picture->showings : std::vector<PictureShowing>())
        m_entries->addItem(describeShowing(showing, m_workbench.project().sequence.source), showing.entry);
    const bool isShown = m_entries->count() > 0;
    if (!isShown)
        m_entries->addItem(tr("No entry shows it"));
    m_entries->setCurrentIndex(std::max(m_entries->findData(chosen), 0));
    m_entries->setEnabled(isShown);
    m_goToEntry->setEnabled(isShown);
}

} // namespace mb
