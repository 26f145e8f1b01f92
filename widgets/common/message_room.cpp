#include "widgets/common/message_room.h"

#include "widgets/common/controls.h"

#include <QScrollBar>

namespace mb {

QWidget* roomFor(QWidget* message, int lines)
{
    QScrollArea* room = scrolled(message);
    room->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    room->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    // The text's own hint, which Qt would pass on, changes with the message.
    room->setMinimumWidth(8 * room->fontMetrics().height());
    room->setFixedHeight(lines * (room->fontMetrics().lineSpacing() + 1) + 2);
    room->setFocusPolicy(Qt::NoFocus);
    QObject::connect(room->verticalScrollBar(), &QScrollBar::rangeChanged, room, [room](int least, int most) {
        room->setFocusPolicy(most > least ? Qt::TabFocus : Qt::NoFocus);
    });
    return room;
}

} // namespace mb
