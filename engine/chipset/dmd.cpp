#include "engine/chipset/dmd.h"

#include "engine/chipset/chipset.h"
#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"

#include "engine/chipset/dmd_figures.h"
#include <QDir>

namespace mb {

Dmd readDmd(const JsonNode& description)
{
    constexpr int mostMirrorsOnSide = 4096;
    const JsonNode geometry = description["geometry"];
    return {.id = description["id"].text().toLower(),
            .name = description["name"].text(),
            .chipset = description["chipset"].text().toLower(),
            .lattice = {.layout = geometry["layout"].choice(mirrorLayoutNames),
                        .columns = geometry["columns"].integer(2, mostMirrorsOnSide),
                        .rows = geometry["rows"].integer(2, mostMirrorsOnSide),
                        .columnPitchUm = geometry["column_pitch_um"].number(1, 100)},
            .tiltDegrees = readFigure(geometry["tilt_degrees"]),
            .borderMirrors = geometry["border_mirrors"].integerOr(0, 0, 100),
            .geometrySource = geometry["source"].text(),
            .geometryEstimated = geometry["estimated"].booleanOr(false),
            .description = description};
}

namespace {

struct DmdCatalog {
    std::vector<Dmd> dmds;
    QStringList problems;

    void add(const QString& path)
    {
        const JsonNode description = JsonNode::load(path, mebibyte, Tr::tr("a DMD description"));
        Dmd dmd = readDmd(description);
        requireSoundFigures(dmd);
        const auto chipset = std::ranges::find(allChipsets(), dmd.chipset, &Chipset::id);
        if (chipset == allChipsets().end())
            description["chipset"].fail(Tr::tr("no controller has this id."));
        const auto usual = std::ranges::find(dmds, chipset->defaultDmd, &Dmd::id);
        if (chipset->can(Capability::FlashImages) && usual != dmds.end() &&
            usual->lattice.mirrors() != dmd.lattice.mirrors()) {
            description["geometry"].fail(fill(Tr::tr("the %1 drives only arrays of %2 × %3 mirrors."),
                                              chipset->name, usual->lattice.columns, usual->lattice.rows));
        }
        if (const auto same = std::ranges::find(dmds, dmd.id, &Dmd::id); same != dmds.end())
            *same = std::move(dmd);
        else
            dmds.push_back(std::move(dmd));
    }
};

DmdCatalog readDmdCatalog()
{
    DmdCatalog described;
    for (const QString& folder : {QString(":/dmds"), userFolder("dmds")}) {
        for (const QFileInfo& file : QDir(folder).entryInfoList({"*.json"}, QDir::Files, QDir::Name)) {
            try {
                described.add(file.filePath());
            } catch (const InputError& error) {
                described.problems << error.message();
            }
        }
    }
    return described;
}

const DmdCatalog& dmdCatalog()
{
    static const DmdCatalog catalog = readDmdCatalog();
    return catalog;
}

} // namespace

const std::vector<Dmd>& allDmds()
{
    return dmdCatalog().dmds;
}

const QStringList& skippedDmdFiles()
{
    return dmdCatalog().problems;
}

const Dmd& findDmd(const QString& id)
{
    QStringList known;
    for (const Dmd& dmd : allDmds()) {
        if (dmd.id.compare(id, Qt::CaseInsensitive) == 0)
            return dmd;
        known << dmd.id;
    }
    QString message = fill(Tr::tr("%1 is not a known DMD. Known: %2."), quoted(id), known.join(", "));
    for (const QString& problem : skippedDmdFiles())
        message += Tr::tr(" Skipped: ") + problem;
    throw InputError(message);
}

} // namespace mb
