#include "engine/core/text.h"

namespace mb {
namespace {

/// Takes the digits at `position` and returns them without their leading zeros.
QStringView takeDigits(const QString& text, qsizetype& position)
{
    while (position < text.size() && text[position] == u'0')
        ++position;
    const qsizetype first = position;
    while (position < text.size() && text[position].isDigit())
        ++position;
    return QStringView(text).sliced(first, position - first);
}

} // namespace

QString toText(double value, int decimals)
{
    QString text = QString::number(value, 'f', decimals);
    while (text.contains(u'.') && (text.endsWith(u'0') || text.endsWith(u'.')))
        text.chop(1);
    return text == "-0" ? QString("0") : text;
}

QString quoted(const QString& text)
{
    constexpr qsizetype longest = 60;
    QString shown = text.left(longest);
    for (QChar& character : shown) {
        if (character.category() == QChar::Other_Control)
            character = u' ';
    }
    return u'"' + shown + (text.size() > longest ? "…" : "") + u'"';
}

bool naturalLess(const QString& left, const QString& right)
{
    qsizetype l = 0;
    qsizetype r = 0;
    while (l < left.size() && r < right.size()) {
        if (left[l].isDigit() && right[r].isDigit()) {
            const QStringView a = takeDigits(left, l);
            const QStringView b = takeDigits(right, r);
            if (a != b)
                return a.size() != b.size() ? a.size() < b.size() : a < b;
        } else {
            const QChar a = left[l++].toCaseFolded();
            const QChar b = right[r++].toCaseFolded();
            if (a != b)
                return a < b;
        }
    }
    if (l == left.size() && r == right.size())
        return left < right;
    return l == left.size();
}

} // namespace mb
