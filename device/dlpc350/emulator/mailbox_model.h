#pragma once

#include "device/dlpc350/emulator/firmware_model.h"
#include "engine/dlpc350/program.h"

namespace mb::dlpc350 {

/// The tables, and the one position at which they are written and read. Only an offset command moves it.
class MailboxModel {
public:
    MailboxModel();

    [[nodiscard]] static bool handles(Code code);
    WriteOutcome write(const Request& request);
    /// `counts` are those of Code::VariableCounts.
    [[nodiscard]] Answer read(Code code, const CommandValues& counts) const;
    [[nodiscard]] Mailbox selected() const { return m_selected; }

    void load(const Program& program);
    /// Gives contents to tables that have their sizes.
    void fillTables(Program& program) const;

private:
    WriteOutcome store(const QByteArray& data);
    /// The entries of a mailbox as they travel. Beyond the table's end they are zeros.
    [[nodiscard]] QByteArray entries(Mailbox mailbox, qsizetype first, qsizetype count) const;

    QByteArray m_images;
    /// Both pattern tables: an entry takes one word with fixed exposure, and three with variable exposure.
    QByteArray m_words;
    Mailbox m_selected = Mailbox::Closed;
    qsizetype m_position = 0; ///< in entries
};

} // namespace mb::dlpc350
