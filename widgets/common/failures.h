#pragma once

#include <QObject>

namespace mb {

/// Where exceptions end up that no handler expected. The window listens, and tells the user.
class UnexpectedFailures : public QObject {
    Q_OBJECT

public:
    static UnexpectedFailures& instance();

signals:
    /// It may come from any thread, and in the middle of painting.
    void occurred(const QString& message);
};

/// What the exception being handled says; never empty. Only for use in a catch block.
QString currentExceptionText();

void reportUnexpectedFailure(const QString& message);

/// Runs `action`, and reports what it throws in place of passing that on.
template <typename Action>
void runGuarded(const Action& action)
{
    try {
        action();
    } catch (...) {
        reportUnexpectedFailure(currentExceptionText());
    }
}

} // namespace mb
