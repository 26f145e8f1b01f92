#pragma once

#include "device/dlpc350/commands.h"

namespace mb::dlpc350 {

/// A request whose command exists in the running program. Its values may be out of range.
struct Request {
    const CommandSpec& command;
    QByteArray payload; ///< filled up with zeros if it was too short
    CommandValues values;

    [[nodiscard]] Code code() const { return codeOf(command); }
};

/// The data of a reply; nothing for a nack.
using Answer = std::optional<QByteArray>;

/// What came of a write.
struct WriteOutcome {
    bool acknowledged = true;
    QString warning; ///< why it was unwise, whether or not the firmware says so
};

/// Fields that are not given are zero.
inline QByteArray replyBytes(Code code, CommandValues values)
{
    const CommandSpec& command = specOf(code);
    PayloadLayout layout = command.replyLayout();
    std::erase_if(layout.fields,
                  [&](const CommandField& field) { return !values.fields.contains(field.name); });
    return layout.encode(values, command.name);
}

} // namespace mb::dlpc350
