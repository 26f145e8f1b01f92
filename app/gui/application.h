#pragma once

#include <QApplication>

namespace mb {

/// An application that outlives an exception in any slot, timer, event handler or painting, and reports it
/// through UnexpectedFailures.
class Application : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;
};

} // namespace mb
