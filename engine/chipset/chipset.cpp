#include "engine/chipset/chipset.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"

#include <QDir>

#include <algorithm>

namespace mb {
namespace {

Chipset readChipset(const QFileInfo& folder)
{
    Chipset chipset{.id = folder.fileName()};
    for (const QFileInfo& file : QDir(folder.filePath()).entryInfoList({"*.json"}, QDir::Files))
        chipset.sections[file.baseName()] =
            JsonNode::load(file.filePath(), mebibyte, Tr::tr("a chipset description"));

    const JsonNode controller = chipset.section("controller");
    chipset.name = controller["name"].text();
    chipset.family = controller["family"].text();
    chipset.defaultDmd = controller["default_dmd"].text();
    for (const JsonNode& capability : controller["capabilities"].items(capabilityNames.size()))
        chipset.capabilities.push_back(capability.choice(capabilityNames));
    return chipset;
}

std::vector<Chipset> readChipsets()
{
    std::vector<Chipset> chipsets;
    for (const QFileInfo& folder : QDir(":/chipsets").entryInfoList(QDir::Dirs, QDir::Name))
        chipsets.push_back(readChipset(folder));
    return chipsets;
}

} // namespace

bool Chipset::can(Capability capability) const
{
    return std::ranges::find(capabilities, capability) != capabilities.end();
}

JsonNode Chipset::section(const QString& topic) const
{
    return sections.contains(topic) ? sections.at(topic) : JsonNode();
}

const std::vector<Chipset>& allChipsets()
{
    static const std::vector<Chipset> chipsets = readChipsets();
    return chipsets;
}

const Chipset& findChipset(const QString& id)
{
    QStringList known;
    for (const Chipset& chipset : allChipsets()) {
        if (chipset.id.compare(id, Qt::CaseInsensitive) == 0)
            return chipset;
        known << chipset.id;
    }
    throw InputError(fill(Tr::tr("%1 is not a known chipset. Known: %2."), quoted(id), known.join(", ")));
}

} // namespace mb
