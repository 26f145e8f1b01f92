#pragma once

#include <QCoreApplication>
#include <QString>

#include <concepts>

namespace mb {

/// The translation context of every sentence that is not inside a QObject.
struct Tr {
    Q_DECLARE_TR_FUNCTIONS(mb::Tr)
};

inline QString toText(const QString& text)
{
    return text;
}

template <std::integral Integer>
QString toText(Integer value)
{
    return QString::number(value);
}

/// At most `decimals` decimals, with a point in every locale and no trailing zeros.
QString toText(double value, int decimals = 3);

/// Replaces %1, %2, … in one pass, so a "%1" inside a user's file name stays as it is.
template <typename... Values>
QString fill(const QString& sentence, const Values&... values)
{
    return sentence.arg(toText(values)...);
}

/// A piece of a user's file made fit for a message: in quotes, on one line and cut short.
QString quoted(const QString& text);

/// Orders names as people do, "2" before "10", whatever the letter case and the locale.
bool naturalLess(const QString& left, const QString& right);

} // namespace mb
