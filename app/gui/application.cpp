#include "app/gui/application.h"

#include "widgets/common/failures.h"

namespace mb {

bool Application::notify(QObject* receiver, QEvent* event)
{
    bool isHandled = true;
    runGuarded([&] { isHandled = QApplication::notify(receiver, event); });
    return isHandled;
}

} // namespace mb
