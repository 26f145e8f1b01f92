#include "engine/workflow/unknown_keys.h"

#include "engine/core/text.h"
#include <QJsonArray>
#include <QRegularExpression>
#include <numeric>
#include <span>

namespace mb {
namespace {

constexpr int mostUnknownKeys = 10'000;

struct StrayKey {
    QString place; ///< of its object, as messages name it
    UnknownKey kept;

    [[nodiscard]] QString key() const { return kept.path.back().toString(); }
};

void collectStrayKeys(const JsonNode& node, const QVariantList& path, const AskedKeys& known,
                      std::vector<StrayKey>& strays)
{
    if (node.value().isArray()) {
        for (int index = 0; const JsonNode& item : node.items(node.value().toArray().size()))
            collectStrayKeys(item, path + QVariantList{index++}, known, strays);
    }
    if (!node.value().isObject())
        return;
    const auto knownHere = known.find(node.place());
    for (const QString& key : node.keys()) {
        if (knownHere != known.end() && knownHere->second.contains(key))
            collectStrayKeys(node[key], path + QVariantList{key}, known, strays);
        else if (std::ssize(strays) < mostUnknownKeys)
            strays.push_back({node.place(), {path + QVariantList{key}, node[key].value()}});
        else
            node.fail(fill(Tr::tr("the project has more than %1 unknown keys."), mostUnknownKeys));
    }
}

std::vector<StrayKey> strayKeys(const JsonNode& root, const AskedKeys& known)
{
    std::vector<StrayKey> strays;
    collectStrayKeys(root, {}, known, strays);
    return strays;
}

QString withoutListPositions(QString place)
{
    static const QRegularExpression position(R"(\[\d+\])");
    return place.remove(position);
}

AskedKeys withoutListPositions(const AskedKeys& known)
{
    AskedKeys merged;
    for (const auto& [place, keys] : known)
        merged[withoutListPositions(place)].insert(keys.begin(), keys.end());
    return merged;
}

/// Levenshtein's: the fewest letters to add, drop or change.
qsizetype editDistance(const QString& from, const QString& to)
{
    std::vector<qsizetype> distances(to.size() + 1);
    std::iota(distances.begin(), distances.end(), 0);
    for (const QChar letter : from) {
        qsizetype diagonal = distances[0]++;
        for (qsizetype length = 1; length <= to.size(); ++length) {
            const qsizetype changed = diagonal + (letter == to[length - 1] ? 0 : 1);
            diagonal = std::exchange(distances[length],
                                     std::min({changed, distances[length] + 1, distances[length - 1] + 1}));
        }
    }
    return distances.back();
}

/// In quotes, and with its place if that is another: the key may be right, and stand in the wrong object.
QString nearestKnownKey(const StrayKey& stray, const AskedKeys& candidates)
{
    constexpr qsizetype longestCompared = 64;
    constexpr qsizetype costOfAnotherPlace = 3;
    const QString typed = stray.key().left(longestCompared).toLower();
    const QString ownPlace = withoutListPositions(stray.place);

    QString nearest;
    qsizetype leastCost = std::numeric_limits<qsizetype>::max();
    for (const auto& [place, keys] : candidates) {
        for (const QString& key : keys) {
            // People leave units off: "ceramic" for "ceramic_c".
            const qsizetype distance = key.startsWith(typed + u'_') ? 1 : editDistance(typed, key);
            const qsizetype cost = distance + (place == ownPlace ? 0 : costOfAnotherPlace);
            if (cost >= leastCost)
                continue;
            leastCost = cost;
            nearest = place == ownPlace ? quoted(key)
                                        : fill(Tr::tr("%1, in %2"), quoted(key),
                                               place.isEmpty() ? Tr::tr("the outermost object") : place);
        }
    }
    return nearest;
}

QVariantList entriesPath()
{
    return {"sequence", "entries"};
}

QVariantList patternSetsPath()
{
    return {"pattern_sets"};
}

QVariantList usagePath()
{
    return {"conditions", "usage"};
}

/// False if the key is not inside an item of the list at `listPath`.
template <typename Item>
bool keepWithItem(const UnknownKey& key, const QVariantList& listPath, std::vector<Item>& items)
{
    const qsizetype depth = listPath.size();
    if (key.path.size() <= depth + 1 || key.path.first(depth) != listPath)
        return false;
    items.at(key.path[depth].toInt()).unknownKeys.push_back({key.path.mid(depth + 1), key.value});
    return true;
}

template <typename Item>
void gatherFromItems(UnknownKeys& keys, const QVariantList& listPath, const std::vector<Item>& items)
{
    for (int index = 0; index < std::ssize(items); ++index) {
        for (const UnknownKey& key : items[index].unknownKeys) {
            // Not QVariantList{index}, which Clang 16 takes for a length inside a template.
            QVariantList path = listPath;
            path << index << key.path;
            keys.push_back({path, key.value});
        }
    }
}

/// It never replaces what is there, and drops a value whose list item is gone.
QJsonValue withValueAt(const QJsonValue& parent, const QVariantList& path, const QJsonValue& value)
{
    if (path.isEmpty())
        return parent.isUndefined() ? value : parent;
    if (path.front().typeId() == QMetaType::QString) {
        QJsonObject object = parent.toObject();
        const QString key = path.front().toString();
        object.insert(key, withValueAt(object.value(key), path.mid(1), value));
        return object;
    }
    QJsonArray list = parent.toArray();
    const int index = path.front().toInt();
    if (index >= list.size())
        return parent;
    list.replace(index, withValueAt(list.at(index), path.mid(1), value));
    return list;
}

} // namespace

Findings warnOfUnknownKeys(const JsonNode& root, const AskedKeys& known)
{
    constexpr int mostWarnings = 50;
    const std::vector<StrayKey> strays = strayKeys(root, known);
    if (strays.empty())
        return {};
    const AskedKeys candidates = withoutListPositions(known);

    Findings warnings;
    std::set<std::pair<QString, QString>> named;
    for (const StrayKey& stray : strays) {
        // A key that is mistyped in every entry is one mistake.
        if (!named.emplace(withoutListPositions(stray.place), stray.key()).second)
            continue;
        const bool isLast = std::ssize(warnings) == mostWarnings;
        const QString cause =
            isLast ? fill(Tr::tr("there are %1 unknown keys in all; the rest are not listed."), strays.size())
                   : fill(Tr::tr("the key %1 is not known, so it has no effect. The nearest known key is %2. "
                                 "It is kept when the project is saved."),
                          quoted(stray.key()), nearestKnownKey(stray, candidates));
        warnings.push_back(
            {Severity::Warning, unknownKeyCode,
             (stray.place.isEmpty() || isLast ? root.file() : root.file() + ", " + stray.place) + ": " +
                 cause});
        if (isLast)
            break;
    }
    return warnings;
}

void keepUnknownKeys(const JsonNode& root, const AskedKeys& read, Project& project)
{
    for (const StrayKey& stray : strayKeys(root, read)) {
        const bool movesWithItem = keepWithItem(stray.kept, entriesPath(), project.sequence.entries) ||
                                   keepWithItem(stray.kept, patternSetsPath(), project.patternSets) ||
                                   keepWithItem(stray.kept, usagePath(), project.conditions.usage);
        if (!movesWithItem)
            project.unknownKeys.push_back(stray.kept);
    }
}

QJsonObject withUnknownKeys(const QJsonObject& root, const Project& project)
{
    UnknownKeys keys = project.unknownKeys;
    // The object alone would bring back a camera that was removed.
    std::erase_if(
        keys, [&](const UnknownKey& key) { return !project.rig.camera && key.path.value(0) == "camera"; });
    gatherFromItems(keys, entriesPath(), project.sequence.entries);
    gatherFromItems(keys, patternSetsPath(), project.patternSets);
    gatherFromItems(keys, usagePath(), project.conditions.usage);

    QJsonValue complete = root;
    for (const UnknownKey& key : keys)
        complete = withValueAt(complete, key.path, key.value);
    return complete.toObject();
}

} // namespace mb
