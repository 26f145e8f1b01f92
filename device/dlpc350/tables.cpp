#include "device/dlpc350/tables.h"

#include "device/dlpc350/settings.h"
#include "engine/core/text.h"

#include "engine/core/progress.h"
#include "engine/dlpc350/table_sizes.h"
#include <algorithm>

namespace mb::dlpc350 {
namespace {

void selectMailbox(Commander& commander, Mailbox mailbox)
{
    commander.write(Code::Mailbox, valuesOf("mailbox", mailbox));
}

void seekMailbox(Commander& commander, TriggerMode mode, qsizetype entry)
{
    commander.write(hasVariableExposure(mode) ? Code::WideOffset : Code::MailboxOffset,
                    valuesOf("offset", entry));
}

void rewindMailbox(Commander& commander, Mailbox mailbox, TriggerMode mode)
{
    selectMailbox(commander, mailbox);
    seekMailbox(commander, mode, 0);
}

void forEachVariableEntry(Commander& commander, qsizetype count, const Progress& progress,
                          const std::function<void(qsizetype)>& transfer)
{
    selectMailbox(commander, Mailbox::VariableExposure);
    for (qsizetype index = 0; index < count; ++index) {
        try {
            progress.report(index, count, Tr::tr("Pattern table"));
        } catch (const Cancelled&) {
            selectMailbox(commander, Mailbox::Closed);
            throw;
        }
        commander.write(Code::WideOffset, valuesOf("offset", index));
        transfer(index);
    }
}

} // namespace

void requireSendableTables(const Program& program)
{
    for (std::size_t index = 0; index < program.entries.size(); ++index) {
        const TableEntry& entry = program.entries[index];
        if (!isValidDepth(entry.bitDepth) || entry.patternNumber < 0 ||
            entry.patternNumber > solidPatternNumber) {
            throw InputError(fill(Tr::tr("Entry %1 has pattern number %2 at depth %3, which cannot be sent."),
                                  index + 1, entry.patternNumber, entry.bitDepth));
        }
    }
    if (program.source == PatternSource::VideoPort)
        return;
    const int most = tableSizes(program.triggerMode).pictures;
    if (program.imageTable.empty() || std::ssize(program.imageTable) > most ||
        std::ranges::min(program.imageTable) < 0 ||
        std::ranges::max(program.imageTable) >= mostFlashPictures) {
        throw InputError(fill(Tr::tr("The image table must have 1 to %1 entries, each from 0 to %2."), most,
                              mostFlashPictures - 1));
    }
}

void writePatternTable(Commander& commander, const Program& program, const Progress& progress)
{
    if (hasVariableExposure(program.triggerMode)) {
        forEachVariableEntry(commander, std::ssize(program.entries), progress, [&](qsizetype index) {
            commander.write(Code::VariableEntry, variableEntryValues(program.entries[index]));
        });
    } else {
        rewindMailbox(commander, Mailbox::Patterns, program.triggerMode);
        commander.write(Code::MailboxData, {.data = patternTableBytes(program.entries)});
    }
    selectMailbox(commander, Mailbox::Closed);
}

void writeImageTable(Commander& commander, const Program& program)
{
    rewindMailbox(commander, Mailbox::Images, program.triggerMode);
    commander.write(Code::MailboxData, {.data = imageTableBytes(program)});
    selectMailbox(commander, Mailbox::Closed);
}

std::vector<TableEntry> readPatternTable(Commander& commander, TriggerMode mode, qsizetype count,
                                         const Progress& progress)
{
    std::vector<TableEntry> entries;
    if (hasVariableExposure(mode)) {
        forEachVariableEntry(commander, count, progress, [&](qsizetype) {
            entries.push_back(variableEntryOf(commander.read(Code::VariableEntry)));
        });
    } else {
        rewindMailbox(commander, Mailbox::Patterns, mode);
        entries = patternTableOfBytes(commander.readData(Code::MailboxData, count * patternEntryBytes));
    }
    selectMailbox(commander, Mailbox::Closed);
    return entries;
}

std::vector<int> readImageTable(Commander& commander, TriggerMode mode, qsizetype count)
{
    // Over I2C the firmware leaves every fourth entry out of its answer.
    const qsizetype step = commander.channel().isI2c() ? 3 : count;
    selectMailbox(commander, Mailbox::Images);
    QByteArray bytes;
    while (bytes.size() < count) {
        seekMailbox(commander, mode, bytes.size());
        bytes += commander.readData(Code::MailboxData, std::min(step, count - bytes.size()));
    }
    selectMailbox(commander, Mailbox::Closed);
    return imageTableOfBytes(bytes);
}

} // namespace mb::dlpc350
