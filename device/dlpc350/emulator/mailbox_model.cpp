#include "device/dlpc350/emulator/mailbox_model.h"

#include "device/dlpc350/settings.h"
#include "engine/sequence/limits.h"

#include <algorithm>

namespace mb::dlpc350 {
namespace {

const TableSizes& mailboxSizes(bool variable)
{
    const SequenceLimits& limits = sequenceLimits(findChipset("dlpc350"));
    return variable ? limits.variableExposure : limits.fixedExposure;
}

} // namespace

MailboxModel::MailboxModel()
    : m_images(mailboxSizes(true).pictures, '\0'),
      m_patterns(qsizetype{mailboxSizes(false).entries} * patternEntryBytes, '\0'),
      m_variableEntries(mailboxSizes(true).entries)
{
}

bool MailboxModel::handles(Code code)
{
    return code == Code::Mailbox || code == Code::MailboxOffset || code == Code::WideOffset ||
           code == Code::MailboxData || code == Code::VariableEntry;
}

bool MailboxModel::write(const Request& request, const Program& counts)
{
    if (request.code() == Code::Mailbox) {
        m_open = static_cast<Mailbox>(request.values["mailbox"]);
        m_pointer = 0;
        m_wide = false;
        return true;
    }
    if (request.code() == Code::VariableEntry) {
        if (m_open != Mailbox::VariableExposure || m_pointer >= std::ssize(m_variableEntries))
            return false;
        m_variableEntries[m_pointer++] = request.values;
        return true;
    }
    if (request.code() != Code::MailboxData) {
        m_pointer = request.values["offset"];
        m_wide = request.code() == Code::WideOffset;
        return true;
    }

    const QByteArray& data = request.values.data;
    const bool images = m_open == Mailbox::Images;
    const qsizetype entryBytes = images ? 1 : patternEntryBytes;
    const qsizetype end =
        images ? mailboxSizes(m_wide || hasVariableExposure(counts.triggerMode)).pictures : m_patterns.size();
    if ((!images && m_open != Mailbox::Patterns) || data.size() % entryBytes != 0 ||
        m_pointer * entryBytes + data.size() > end)
        return false;
    (images ? m_images : m_patterns).replace(m_pointer * entryBytes, data.size(), data);
    m_pointer += data.size() / entryBytes;
    return true;
}

Answer MailboxModel::read(const Request& request, const Program& counts)
{
    if (request.code() == Code::MailboxOffset)
        return QByteArray(1, static_cast<char>(m_pointer));
    if (request.code() == Code::VariableEntry) {
        if (m_open != Mailbox::VariableExposure || m_pointer >= std::ssize(m_variableEntries))
            return std::nullopt;
        return replyBytes(Code::VariableEntry, m_variableEntries[m_pointer++]);
    }
    const bool images = m_open == Mailbox::Images;
    const qsizetype entryBytes = images ? 1 : patternEntryBytes;
    const qsizetype count = images ? std::ssize(counts.imageTable) : std::ssize(counts.entries);
    const QByteArray data =
        (images ? m_images : m_patterns).left(count * entryBytes).mid(m_pointer * entryBytes);
    if ((!images && m_open != Mailbox::Patterns) || data.isEmpty())
        return std::nullopt;
    m_pointer += data.size() / entryBytes;
    return data;
}

void MailboxModel::load(const Program& program)
{
    const auto overwrite = [](QByteArray& table, const QByteArray& bytes) {
        std::ranges::copy(bytes.left(table.size()), table.begin());
    };
    overwrite(m_images, imageTableBytes(program));
    overwrite(m_patterns, patternTableBytes(program.entries));
    for (std::size_t index = 0; index < std::min(program.entries.size(), m_variableEntries.size()); ++index)
        m_variableEntries[index] = variableEntryValues(program.entries[index]);
}

void MailboxModel::fillTables(Program& program) const
{
    program.imageTable = program.source == PatternSource::Flash
                             ? imageTableOfBytes(m_images.first(std::ssize(program.imageTable)))
                             : std::vector<int>();
    if (!hasVariableExposure(program.triggerMode)) {
        program.entries =
            patternTableOfBytes(m_patterns.first(std::ssize(program.entries) * patternEntryBytes));
        applyFixedTiming(program);
        return;
    }
    for (std::size_t index = 0; index < program.entries.size(); ++index) {
        const CommandValues& stored = m_variableEntries[index];
        program.entries[index] = stored.fields.empty() ? entryOfPatternWord(0) : variableEntryOf(stored);
    }
}

} // namespace mb::dlpc350
