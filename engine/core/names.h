#pragma once

#include <QStringList>

#include <array>
#include <optional>

namespace mb {

/// The word that stands for an enumerator in files and on the command line.
template <typename Enum>
struct Named {
    Enum value;
    const char* name;
};

template <typename Enum, std::size_t Count>
using Names = std::array<Named<Enum>, Count>;

template <typename Enum, std::size_t Count>
QString nameOf(const Names<Enum, Count>& names, Enum value)
{
    for (const auto& named : names) {
        if (named.value == value)
            return named.name;
    }
    return {};
}

/// Letter case does not matter.
template <typename Enum, std::size_t Count>
std::optional<Enum> valueNamed(const Names<Enum, Count>& names, const QString& name)
{
    for (const auto& named : names) {
        if (name.compare(QLatin1String(named.name), Qt::CaseInsensitive) == 0)
            return named.value;
    }
    return std::nullopt;
}

template <typename Enum, std::size_t Count>
QStringList allNames(const Names<Enum, Count>& names)
{
    QStringList list;
    for (const auto& named : names)
        list << named.name;
    return list;
}

} // namespace mb
