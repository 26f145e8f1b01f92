#include "widgets/dlpc350/flash/compare_tab.h"

#include "engine/core/text.h"
#include "engine/dlpc350/flash/image_diff.h"
#include "widgets/common/controls.h"
#include "widgets/common/text_table.h"
#include "widgets/dlpc350/flash/image_files.h"

#include "widgets/common/message_room.h"
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace mb::dlpc350 {
namespace {

QString storedPictureSummary(const FlashImage& image, int index)
{
    if (index >= std::ssize(image.storedPictures()))
        return {};
    const StoredPicture& stored = image.storedPictures()[index];
    return stored.damage.isEmpty()
               ? compressionLabel(stored.compression) + ", " + formatBytes(stored.storedBytes)
               : stored.damage;
}

std::vector<QStringList> differenceRows(const ImageDifference& difference, const FlashImage& first,
                                        const FlashImage& second)
{
    std::vector<QStringList> rows;
    rows.reserve(difference.pictures.size() + difference.settings.size());
    for (const PictureDifference& picture : difference.pictures) {
        rows.push_back({fill(Tr::tr("Picture %1"), picture.index), storedPictureSummary(first, picture.index),
                        storedPictureSummary(second, picture.index), describeChange(picture)});
    }
    for (const SettingDifference& setting : difference.settings)
        rows.push_back({setting.label, setting.first, setting.second, setting.token});
    return rows;
}

} // namespace

CompareTab::CompareTab(Workbench& workbench)
    : m_workbench(workbench), m_summary(new VerdictLabel),
      m_differences(new TextTable({tr("What"), tr("First"), tr("Second"), tr("Detail")}))
{
    describe(m_summary, "comparison", tr("Result of the comparison"), {});
    describe(m_differences, "differences", tr("Differences"),
             tr("Only the pictures and settings that differ are listed."));
    auto* form = new QGridLayout;
    m_first = addSide(form, 0, "firstImage", tr("First"), tr("The project's base image"));
    m_second = addSide(form, 1, "secondImage", tr("Second"), tr("The image that the project would export"));
    QBoxLayout* column = columnOf({boxed(form), roomFor(m_summary, 3)});
    column->addWidget(m_differences, 1);
    setLayout(column);

    connect(&workbench.document(), &Document::compiled, this, [this] {
        if (isVisible())
            compare();
    });
    connect(&m_job, &Job::progressed, this, [this](qint64 done, qint64 total, const QString& detail) {
        m_summary->set(Verdict::Neutral, fill(tr("%1: %2 of %3…"), detail, done, total));
    });
    connect(&m_job, &Job::failed, this, [this](const QString& message) {
        m_summary->set(Verdict::Bad, message);
        m_differences->setRows({});
    });
}

QLineEdit* CompareTab::addSide(QGridLayout* form, int row, const QString& name, const QString& label,
                               const QString& unchosen)
{
    auto* path = new QLineEdit;
    describe(path, name, label, fill(tr("The path of a flash image. Left empty: %1."), unchosen.toLower()));
    path->setPlaceholderText(unchosen);
    path->setClearButtonEnabled(true);
    connect(path, &QLineEdit::editingFinished, this, &CompareTab::compare);
    connect(path, &QLineEdit::textEdited, this, [this](const QString& text) {
        if (text.isEmpty())
            compare();
    });
    form->addWidget(plainLabel(label), row, 0);
    form->addWidget(path, row, 1);
    form->addWidget(button(name + "Choose", tr("Choose…"), tr("Choose a flash image to compare."),
                           [this, path] {
                               if (const QString chosen = askImageToOpen(this, tr("Compare flash image"));
                                   !chosen.isEmpty()) {
                                   path->setText(chosen);
                                   compare();
                               }
                           }),
                    row, 2);
    return path;
}

void CompareTab::showEvent(QShowEvent* /*event*/)
{
    compare();
}

void CompareTab::compare()
{
    m_job.start([this, project = m_workbench.project(), firstPath = m_first->text(),
                 secondPath = m_second->text()](const Progress& progress) -> Job::Then {
        const FlashImage first = firstPath.isEmpty() ? projectBase(project) : FlashImage::load(firstPath);
        const FlashImage second =
            secondPath.isEmpty() ? buildProjectImage(project, progress).image : FlashImage::load(secondPath);
        const ImageDifference difference = compareImages(first, second, progress);
        return [this, difference, rows = differenceRows(difference, first, second)] {
            m_summary->set(difference.sameBytes ? Verdict::Good : Verdict::Neutral, summarise(difference));
            m_differences->setRows(rows);
        };
    });
}

} // namespace mb::dlpc350
