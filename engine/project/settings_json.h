#pragma once

#include "engine/core/json_node.h"
#include "engine/project/settings.h"
#include <QJsonObject>

namespace mb {

// The "settings" object of a project file. Settings are listed once, for reading and for writing, by a
// function that hands each key and value to one of the two visitors below, with the highest value of a
// number or the names of an enumeration.

struct JsonSettingWriter {
    QJsonObject& object;

    void operator()(const QString& key, bool value) const { object[key] = value; }
    void operator()(const QString& key, qint64 value, qint64 /*highest*/) const { object[key] = value; }
    template <typename Enum, std::size_t Count>
    void operator()(const QString& key, Enum value, const Names<Enum, Count>& names) const
    {
        object[key] = nameOf(names, value);
    }
};

/// Leaves a value as it is where its key is absent.
struct JsonSettingReader {
    JsonNode object;

    void operator()(const QString& key, bool& value) const { value = object[key].booleanOr(value); }
    template <std::integral Number>
    void operator()(const QString& key, Number& value, qint64 highest) const
    {
        if (object[key].exists())
            value = static_cast<Number>(object[key].longInteger(0, highest));
    }
    template <typename Enum, std::size_t Count>
    void operator()(const QString& key, Enum& value, const Names<Enum, Count>& names) const
    {
        value = object[key].choiceOr(value, names);
    }
};

QJsonObject toJson(const ProjectSettings& settings);
ProjectSettings readProjectSettings(const JsonNode& node);

} // namespace mb
