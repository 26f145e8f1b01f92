#include "engine/project/leds.h"

#include "engine/core/text.h"

#include <QHash>
#include <QRegularExpression>

namespace mb {

QString ledKey(Led led)
{
    return PerLed<const char*>{"red", "green", "blue"}[led];
}

QString ledLetters(LedSet leds)
{
    return QString(leds.red ? "r" : "") + (leds.green ? "g" : "") + (leds.blue ? "b" : "");
}

QString ledDescription(LedSet leds)
{
    const std::array names{Tr::tr("Off"),          Tr::tr("Red"),      Tr::tr("Green"),
                           Tr::tr("Red + green"),  Tr::tr("Blue"),     Tr::tr("Red + blue"),
                           Tr::tr("Green + blue"), Tr::tr("All three")};
    return names.at(ledMask(leds));
}

std::optional<LedSet> parseLeds(const QString& text)
{
    static const QRegularExpression separators(R"([\s,;+&/|-]+)");
    static const QRegularExpression letters("^[rgb]+$");
    static const QHash<QString, QString> words{
        {"red", "r"},     {"green", "g"}, {"blue", "b"},  {"yellow", "rg"}, {"magenta", "rb"}, {"cyan", "gb"},
        {"white", "rgb"}, {"w", "rgb"},   {"all", "rgb"}, {"none", ""},     {"off", ""}};
    QString lit;
    for (const QString& word : text.toLower().split(separators, Qt::SkipEmptyParts)) {
        if (!words.contains(word) && !letters.match(word).hasMatch())
            return std::nullopt;
        lit += words.value(word, word);
    }
    return LedSet{lit.contains(u'r'), lit.contains(u'g'), lit.contains(u'b')};
}

} // namespace mb
