#include "engine/chipset/chipset.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"

#include <QDir>

#include <algorithm>

namespace mb {

bool Chipset::can(Capability capability) const
{
    return std::ranges::find(capabilities, capability) != capabilities.end();
}

JsonNode Chipset::section(const QString& topic) const
{
    const QString path = fill(":/chipsets/%1/%2.json", id, topic);
    return QFile::exists(path) ? JsonNode::load(path, mebibyte, Tr::tr("a chipset description")) : JsonNode();
}

const std::vector<Chipset>& allChipsets()
{
    static const std::vector<Chipset> chipsets = [] {
        std::vector<Chipset> found;
        for (const QString& id : QDir(":/chipsets").entryList(QDir::Dirs, QDir::Name)) {
            Chipset chipset{.id = id};
            const JsonNode controller = chipset.section("controller");
            chipset.name = controller["name"].text();
            chipset.defaultDmd = controller["default_dmd"].text();
            for (const JsonNode& capability : controller["capabilities"].items(capabilityNames.size()))
                chipset.capabilities.push_back(capability.choice(capabilityNames));
            found.push_back(std::move(chipset));
        }
        return found;
    }();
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
