#include "widgets/preview/mirror_readout.h"

#include "engine/core/text.h"
#include "engine/pattern/bit_planes.h"
#include "widgets/common/controls.h"
#include "widgets/preview/mirror_view.h"

#include <QGridLayout>
#include <QLabel>
#include <QStackedLayout>

namespace mb {
namespace {

struct MirrorWords {
    QString value = "–";
    QString state = "–";
};

MirrorWords wordsForMirror(const MirrorContent& content, QPoint mirror)
{
    if (!content.planes) {
        const QRgb color = content.colorAt(mirror) & RGB_MASK;
        return {fill("%1, %2, %3", qRed(color), qGreen(color), qBlue(color)), color == 0 ? Tr::tr("Off")
                                                                              : color == RGB_MASK
                                                                                  ? Tr::tr("On")
                                                                                  : Tr::tr("Partly on")};
    }
    const int value = content.valueAt(mirror);
    const int highest = highestValue(content.planes->bitDepth);
    MirrorWords words{highest == 1 ? toText(value) : fill(Tr::tr("%1 of %2"), value, highest),
                      value == 0 ? Tr::tr("Off") : Tr::tr("On")};
    if (value > 0 && value < highest)
        words.state = fill(Tr::tr("On for %1 %"), toText(100.0 * value / highest, 1));
    return words;
}

} // namespace

MirrorReadout::MirrorReadout() : m_pages(new QStackedLayout(this))
{
    QLabel* hint = hintLabel(tr("Point at the array to move the loupe and read a mirror. Scroll to zoom, "
                                "drag to pan, or double-click."));
    hint->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_pages->addWidget(hint);

    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(0);
    grid->setColumnStretch(1, 1);
    int place = 0;
    const auto field = [&](const QString& name, const QString& heading, const QString& help) {
        QLabel* value = plainLabel("–");
        describe(value, name, heading, help);
        value->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        QLabel* caption = hintLabel(heading);
        caption->setWordWrap(false);
        grid->addWidget(caption, place, 0);
        grid->addWidget(value, place++, 1);
        return value;
    };
    m_column = field("previewColumn", tr("Column"), tr("Counted from 0 on the left"));
    m_row = field("previewRow", tr("Row"), tr("Counted from 0 at the top"));
    m_value = field("previewValue", tr("Value"),
                    tr("The pattern's number after flips and inversion, or red, green and blue"));
    m_state = field("previewState", tr("State"), tr("A mirror that is on sends the light into the lens"));
    m_duty = field("previewDuty", tr("Duty"),
                   tr("The share of all time that the design leaves this mirror landed on"));
    m_pages->addWidget(boxed(grid));
    setFixedSize(fontMetrics().horizontalAdvance(tr("Column") + "255, 255, 255") + 30,
                 7 * fontMetrics().lineSpacing() + 8);
}

void MirrorReadout::read(const MirrorView& view, bool hasValues, const QImage& dutyMap)
{
    const auto mirror = view.currentMirror();
    m_pages->setCurrentIndex(mirror ? 1 : 0);
    if (!mirror)
        return;
    MirrorWords words;
    if (!view.lattice().contains(*mirror))
        words = {tr("Border mirror"), tr("Always off")};
    else if (hasValues)
        words = wordsForMirror(view.content(), *mirror);
    m_column->setText(toText(mirror->x()));
    m_row->setText(toText(mirror->y()));
    m_value->setText(words.value);
    m_state->setText(words.state);
    const bool dutyKnown = dutyMap.size() == view.lattice().mirrors() && dutyMap.valid(*mirror);
    m_duty->setText(dutyKnown ? fill(tr("%1 % on"), toText(100 * dutyMap.pixelColor(*mirror).redF(), 1))
                              : "–");
}

} // namespace mb
