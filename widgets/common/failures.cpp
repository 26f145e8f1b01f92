#include "widgets/common/failures.h"

#include <exception>

namespace mb {

UnexpectedFailures& UnexpectedFailures::instance()
{
    static UnexpectedFailures failures;
    return failures;
}

QString currentExceptionText()
{
    QString text;
    try {
        throw;
    } catch (const std::exception& error) {
        text = QString::fromUtf8(error.what());
    } catch (...) {
        text.clear();
    }
    return text.isEmpty() ? UnexpectedFailures::tr("The cause is not known.") : text;
}

void reportUnexpectedFailure(const QString& message)
{
    emit UnexpectedFailures::instance().occurred(message);
}

} // namespace mb
