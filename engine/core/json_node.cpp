#include "engine/core/json_node.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"

#include <QDir>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <cmath>

namespace mb {

JsonNode::JsonNode(QJsonValue value, QString file, QString place)
    : m_value(std::move(value)), m_file(std::move(file)), m_place(std::move(place))
{
}

JsonNode JsonNode::parse(const QString& text, const QString& file)
{
    if (text.trimmed().isEmpty())
        throw InputError(file, Tr::tr("the file is empty."));
    const QByteArray utf8 = text.toUtf8();
    QJsonParseError error{};
    const QJsonDocument document = QJsonDocument::fromJson(utf8, &error);
    if (error.error != QJsonParseError::NoError) {
        const bool cutOff = text.trimmed().startsWith(u'{') && error.offset >= utf8.trimmed().size();
        throw InputError(file, fill(Tr::tr("line %1"), utf8.left(error.offset).count('\n') + 1),
                         fill(cutOff ? Tr::tr("the file is cut off (%1).") : Tr::tr("not valid JSON (%1)."),
                              error.errorString()));
    }
    if (!document.isObject())
        throw InputError(file, Tr::tr("the file must hold a JSON object."));
    return {document.object(), file, {}};
}

JsonNode JsonNode::load(const QString& path, qint64 limitBytes, const QString& kind)
{
    return parse(readTextFile(path, limitBytes, kind), path);
}

JsonNode JsonNode::operator[](const QString& key) const
{
    if (exists())
        require(QJsonValue::Object, Tr::tr("an object"));
    return {m_value[key], m_file, m_place.isEmpty() ? key : m_place + u'.' + key};
}

std::vector<JsonNode> JsonNode::items(qsizetype most) const
{
    if (!exists())
        return {};
    require(QJsonValue::Array, Tr::tr("a list"));
    const QJsonArray array = m_value.toArray();
    if (array.size() > most)
        fail(fill(Tr::tr("the list has %1 items; the limit is %2."), array.size(), most));
    std::vector<JsonNode> nodes;
    nodes.reserve(array.size());
    for (qsizetype i = 0; i < array.size(); ++i)
        nodes.push_back(JsonNode(array[i], m_file, fill("%1[%2]", m_place, i)));
    return nodes;
}

QStringList JsonNode::keys() const
{
    if (exists())
        require(QJsonValue::Object, Tr::tr("an object"));
    return m_value.toObject().keys();
}

QString JsonNode::text() const
{
    require(QJsonValue::String, Tr::tr("text in quotes"));
    return m_value.toString();
}

bool JsonNode::booleanOr(bool fallback) const
{
    if (exists())
        require(QJsonValue::Bool, Tr::tr("true or false"));
    return m_value.toBool(fallback);
}

double JsonNode::number(double least, double most) const
{
    require(QJsonValue::Double, Tr::tr("a number"));
    const double found = m_value.toDouble();
    if (found < least || found > most)
        fail(fill(Tr::tr("%1 is outside %2 to %3."), QString::number(found, 'g', 15), least, most));
    return found;
}

double JsonNode::numberOr(double fallback, double least, double most) const
{
    return exists() ? number(least, most) : fallback;
}

qint64 JsonNode::longInteger(qint64 least, qint64 most) const
{
    const double found = number(static_cast<double>(least), static_cast<double>(most));
    if (found != std::floor(found))
        fail(fill(Tr::tr("%1 is not a whole number."), found));
    return static_cast<qint64>(found);
}

int JsonNode::integer(int least, int most) const
{
    return static_cast<int>(longInteger(least, most));
}

int JsonNode::integerOr(int fallback, int least, int most) const
{
    return exists() ? integer(least, most) : fallback;
}

QString JsonNode::path() const
{
    const QString relative = textOr({});
    if (relative.isEmpty())
        return {};
    return QDir::cleanPath(QFileInfo(m_file).absoluteDir().absoluteFilePath(relative));
}

void JsonNode::fail(const QString& cause) const
{
    throw m_place.isEmpty() ? InputError(m_file, cause) : InputError(m_file, m_place, cause);
}

void JsonNode::require(QJsonValue::Type type, const QString& expected) const
{
    if (m_value.type() != type)
        fail(fill(exists() ? Tr::tr("the value must be %1.") : Tr::tr("%1 is missing here."), expected));
}

void JsonNode::failChoice(const QStringList& choices) const
{
    fail(fill(Tr::tr("%1 is not one of: %2."), quoted(text()), choices.join(", ")));
}

} // namespace mb
