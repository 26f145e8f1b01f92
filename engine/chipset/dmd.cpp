#include "engine/chipset/dmd.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"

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

const std::vector<Dmd>& allDmds()
{
    static const std::vector<Dmd> dmds = [] {
        std::vector<Dmd> found;
        for (const QFileInfo& file : QDir(":/dmds").entryInfoList(QDir::Files, QDir::Name))
            found.push_back(readDmd(JsonNode::load(file.filePath(), mebibyte, Tr::tr("a DMD description"))));
        return found;
    }();
    return dmds;
}

const Dmd& findDmd(const QString& id)
{
    QStringList known;
    for (const Dmd& dmd : allDmds()) {
        if (dmd.id.compare(id, Qt::CaseInsensitive) == 0)
            return dmd;
        known << dmd.id;
    }
    throw InputError(fill(Tr::tr("%1 is not a known DMD. Known: %2."), quoted(id), known.join(", ")));
}

} // namespace mb
