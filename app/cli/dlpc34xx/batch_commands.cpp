#include "app/cli/device_options.h"
#include "app/cli/dlpc34xx/commands.h"
#include "device/dlpc34xx/batch_file.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/workflow/chipset_change.h"

namespace mb::dlpc34xx {

using namespace cli;

namespace {

Batch batchOf(const Arguments& arguments)
{
    return parseBatch(readBatchText(arguments.text("FILE")), arguments.text("FILE"));
}

Project batchProject()
{
    return emptyProject(findChipset("dlpc3439"));
}

Outcome batchOutcome(const Batch& batch)
{
    Outcome outcome;
    QJsonArray writes;
    for (const BatchLine& line : batch.lines) {
        writes << QJsonObject{{"bytes", QString::fromLatin1(line.bytes.toHex(' '))}, {"text", line.text}};
        outcome.text += line.text + u'\n';
    }
    outcome.json["writes"] = writes;
    return outcome.report(batch.findings);
}

Outcome runBatchOnDevice(const Arguments& arguments)
{
    const Batch batch = batchOf(arguments);
    requireNoErrors(batch.findings, Tr::tr("Nothing was sent."));
    return onDevice(arguments, batchProject(), [&](Device& device, const Consent& consent) {
        runBatch(device.require<DocumentedDevice>(), batch, consent);
        return batchOutcome(batch);
    });
}

Outcome readBatchIntoSetup(const Arguments& arguments)
{
    Project project = batchProject();
    adoptBatch(project, batchOf(arguments));
    return wrote(arguments.outputPath()).report(saveSetup(project, arguments.outputPath()));
}

Outcome writeBatchOfSetup(const Arguments& arguments)
{
    writeFile(arguments.outputPath(), batchText(arguments.setup().project).toUtf8());
    return wrote(arguments.outputPath());
}

} // namespace

Commands batchCommands()
{
    const Parameter file = positional("FILE", Tr::tr("A DLPC3439 batch file (.bf)"));
    return {{"batch check",
             Tr::tr("Decode a batch file and check each write"),
             {file},
             [](const Arguments& arguments) { return batchOutcome(batchOf(arguments)); }},
            {"batch run", Tr::tr("Send a batch file to a DLPC3439"), withDeviceOptions({file, yesFlag()}),
             runBatchOnDevice},
            {"batch read",
             Tr::tr("Make a project with a batch file's settings"),
             {file, output("OUT.mbench", Tr::tr("The project to write"))},
             readBatchIntoSetup},
            {"batch write",
             Tr::tr("Write a project's settings as a batch file"),
             {setupParameter(), output("OUT.bf", Tr::tr("The file to write"))},
             writeBatchOfSetup}};
}

} // namespace mb::dlpc34xx
