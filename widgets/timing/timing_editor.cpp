#include "widgets/timing/timing_editor.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"

#include <QBoxLayout>
#include <QFormLayout>
#include <QLabel>

#include <array>
#include <cmath>

namespace mb {
namespace {

struct EditedAxis {
    QString prefix;
    QString direction;
    AxisTiming VideoTiming::*timing;
};

struct EditedPart {
    QString key;
    QString caption;
    QString help;
    int AxisTiming::*count;
};

QWidget* equalColumns(QWidget* left, QWidget* right)
{
    for (QWidget* column : {left, right})
        column->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QWidget* pair = boxed(rowOf({left, right}));
    pair->setMinimumWidth(13 * pair->fontMetrics().height());
    return pair;
}

} // namespace

TimingEditor::TimingEditor(Document& document) : ProjectForm({}, document)
{
    setAccessibleName(tr("Video timing"));
    addNumber(
        {"pixel_clock", tr("Pixel clock"),
         tr("Pixels per second, blanking included. The frame rate is this divided by both totals.")},
        {slowestPixelClockHz / 1e6, fastestPixelClockHz / 1e6, "MHz", 6, 0.1},
        {[](const Project& project) { return static_cast<double>(project.video.timing.pixelClockHz) / 1e6; },
         [](Project& project, double megahertz) {
             project.video.timing.pixelClockHz = std::llround(megahertz * 1e6);
         }});
    rows()->addRow(" ", equalColumns(plainLabel(tr("Horizontal")), plainLabel(tr("Vertical"))));

    const std::array<EditedAxis, 2> axes{
        {{"h_", tr("Horizontal"), &VideoTiming::horizontal}, {"v_", tr("Vertical"), &VideoTiming::vertical}}};
    const std::array<EditedPart, 4> parts{
        {{"active", tr("Active"), tr("The picture itself."), &AxisTiming::active},
         {"front", tr("Front porch"), tr("From the end of the picture to the start of sync."),
          &AxisTiming::front},
         {"sync", tr("Sync"), tr("The width of the sync pulse."), &AxisTiming::sync},
         {"back", tr("Back porch"),
          tr("From the end of sync to the start of the picture, as in a modeline. Where a datasheet counts "
             "the "
             "sync too, the list of limits adds it."),
          &AxisTiming::back}}};
    for (const EditedPart& part : parts) {
        for (const EditedAxis& axis : axes) {
            addInteger(
                {axis.prefix + part.key, fill("%1 %2", axis.direction, part.caption.toLower()), part.help},
                {part.count == &AxisTiming::active ? 1. : 0., longestTimingPart,
                 axis.timing == &VideoTiming::horizontal ? tr("px") : tr("lines")},
                member<int>([timing = axis.timing, count = part.count](auto& project) -> auto& {
                    return project.video.timing.*timing.*count;
                }));
        }
        pairLastRows(part.caption);
    }
    for (const EditedAxis& axis : axes) {
        addChoice({axis.prefix + "polarity", fill(tr("%1 sync polarity"), axis.direction),
                   tr("A positive sync is high during its pulse.")},
                  {tr("Negative"), tr("Positive")},
                  member<int>([timing = axis.timing](auto& project) -> auto& {
                      return (project.video.timing.*timing).syncPositive;
                  }));
    }
    pairLastRows(tr("Polarity"));
}

void TimingEditor::pairLastRows(const QString& caption)
{
    const auto takeLast = [this] {
        const QFormLayout::TakeRowResult row = rows()->takeRow(rows()->rowCount() - 1);
        QWidget* control = row.fieldItem->widget();
        delete row.labelItem->widget();
        delete row.labelItem;
        delete row.fieldItem;
        return control;
    };
    QWidget* vertical = takeLast();
    QWidget* horizontal = takeLast();
    rows()->addRow(caption, equalColumns(horizontal, vertical));
}

void useTiming(Document& document, const QString& description, const VideoTiming& timing)
{
    document.edit(description, [&timing](Project& project) { project.video.timing = timing; });
}

} // namespace mb
