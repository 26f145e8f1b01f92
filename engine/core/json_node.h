#pragma once

#include "engine/core/names.h"

#include <QJsonValue>
#include <QString>

#include <map>
#include <set>
#include <vector>

namespace mb {

/// The keys that readers have asked for, present or not, by the place of their object.
using AskedKeys = std::map<QString, std::set<QString>>;

/// A value in a JSON file that knows where it stands, so that every complaint names file and place.
/// Reading a missing or ill-typed value throws InputError; the `…Or` forms allow a missing one.
class JsonNode {
public:
    JsonNode() = default;

    static JsonNode parse(const QString& text, const QString& file);
    static JsonNode load(const QString& path, qint64 limitBytes, const QString& kind);

    /// The same value, which with all below it notes in `asked` each key that is looked up.
    [[nodiscard]] JsonNode noting(AskedKeys& asked) const;

    /// The member, which may be absent.
    JsonNode operator[](const QString& key) const;
    [[nodiscard]] bool exists() const { return !m_value.isUndefined() && !m_value.isNull(); }
    [[nodiscard]] const QJsonValue& value() const { return m_value; }
    [[nodiscard]] const QString& file() const { return m_file; }
    /// "sequence.entries[3]"; empty for the root.
    [[nodiscard]] const QString& place() const { return m_place; }

    /// An absent array or object has no items and no keys.
    [[nodiscard]] std::vector<JsonNode> items(qsizetype most) const;
    [[nodiscard]] QStringList keys() const;

    [[nodiscard]] QString text() const;
    [[nodiscard]] QString textOr(const QString& fallback) const { return exists() ? text() : fallback; }
    [[nodiscard]] bool booleanOr(bool fallback) const;
    [[nodiscard]] double number(double least, double most) const;
    [[nodiscard]] double numberOr(double fallback, double least, double most) const;
    [[nodiscard]] qint64 longInteger(qint64 least, qint64 most) const;
    [[nodiscard]] int integer(int least, int most) const;
    [[nodiscard]] int integerOr(int fallback, int least, int most) const;

    /// A file named relative to this JSON file, as an absolute path; empty where absent.
    [[nodiscard]] QString path() const;

    template <typename Enum, std::size_t Count>
    [[nodiscard]] Enum choice(const Names<Enum, Count>& names) const
    {
        if (const auto chosen = valueNamed(names, text()))
            return *chosen;
        failChoice(allNames(names));
    }

    template <typename Enum, std::size_t Count>
    [[nodiscard]] Enum choiceOr(Enum fallback, const Names<Enum, Count>& names) const
    {
        return exists() ? choice(names) : fallback;
    }

    [[noreturn]] void fail(const QString& cause) const;

private:
    JsonNode(QJsonValue value, QString file, QString place, AskedKeys* asked = nullptr);
    void require(QJsonValue::Type type, const QString& expected) const;
    [[noreturn]] void failChoice(const QStringList& choices) const;

    QJsonValue m_value = QJsonValue::Undefined;
    QString m_file;
    QString m_place;
    AskedKeys* m_asked = nullptr;
};

} // namespace mb
