#pragma once

#include "device/dlpc350/emulator/firmware_model.h"
#include "engine/sequence/program.h"

namespace mb::dlpc350 {

/// The three tables, and the one pointer through which they are written and read.
class MailboxModel {
public:
    MailboxModel();

    [[nodiscard]] static bool handles(Code code);
    /// `counts` is a program whose tables have their configured sizes. False for a nack.
    bool write(const Request& request, const Program& counts);
    Answer read(const Request& request, const Program& counts);

    void load(const Program& program);
    /// Gives contents to tables that have their sizes.
    void fillTables(Program& program) const;

private:
    QByteArray m_images;
    QByteArray m_patterns;
    std::vector<CommandValues> m_variableEntries;
    Mailbox m_open = Mailbox::Closed;
    qsizetype m_pointer = 0; ///< in entries
    bool m_wide = false;
};

} // namespace mb::dlpc350
