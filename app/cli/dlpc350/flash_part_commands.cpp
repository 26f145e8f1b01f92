#include "app/cli/dlpc350/commands.h"
#include "device/dlpc350/upload/flash_part_files.h"
#include "engine/core/text.h"
#include "engine/core/units.h"
#include <QJsonArray>

namespace mb::dlpc350 {

using namespace cli;

namespace {

Outcome runFlashParts(const Arguments& /*arguments*/)
{
    const FlashPartList list = allFlashParts();
    Outcome outcome;
    QJsonArray parts;
    for (const FlashPart& part : list.parts) {
        parts << QJsonObject{{"name", part.name},
                             {"id", part.id.text()},
                             {"bytes", part.bytes()},
                             {"sectors", static_cast<qint64>(part.sectors.size())},
                             {"file", part.file}};
        outcome.text +=
            fill(Tr::tr("%1 %2 %3 in %4 sectors  %5"), part.name.leftJustified(12),
                 part.id.text().leftJustified(20), formatBytes(part.bytes()), part.sectors.size(), part.file)
                .trimmed() +
            u'\n';
    }
    outcome.json = {{"parts", parts}, {"folder", flashPartFolder()}};
    outcome.text += fill(Tr::tr("Your own descriptions go into %1\n"), flashPartFolder());
    Findings skipped;
    for (const QString& problem : list.problems)
        skipped.push_back({Severity::Warning, "device.flash-part-skipped", problem});
    return outcome.report(skipped);
}

} // namespace

Commands flashPartCommands()
{
    return {{"device flash-parts",
             Tr::tr("List the flash parts that a DLPC350 upload knows"),
             {},
             runFlashParts}};
}

} // namespace mb::dlpc350
