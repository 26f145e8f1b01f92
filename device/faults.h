#pragma once

#include "device/command_spec.h"
#include "device/transport/transport.h"

#include <QStringList>

#include <vector>

namespace mb {

/// Ways in which an emulator misbehaves on demand. Each emulator follows those that its controller can have.
struct Faults {
    static constexpr int forEver = -1;

    /// The name of the command to refuse; an empty name stands for every command.
    std::optional<QString> nack;
    /// Likewise, the command to ignore without an answer.
    std::optional<QString> silence;
    Milliseconds modeChangeTime{0}; ///< until a new display mode, power state or stop takes effect
    Milliseconds startUpTime{0};    ///< from a restart until the start-up settings are in force
    Milliseconds eraseTime{0};
    int busyValidationReads = 0;
    bool wrongChecksum = false;
    bool unknownFlashId = false;
    std::optional<int> unplugAfterReports; ///< strikes once

    bool operator==(const Faults&) const = default;
};

struct FaultDescription {
    QString name;
    QString argument; ///< what may follow "=": "COMMAND", "MS" or "N"; empty for nothing
    QString help;
};

const std::vector<FaultDescription>& faultDescriptions();
/// Reads words such as "nack=run_state" and "wrong-checksum". Throws InputError.
Faults parseFaults(const QStringList& words);

/// With the commands' names as the controller spells them. Throws InputError for one that it lacks.
Faults withCommandNames(const Faults& faults, const std::vector<CommandSpec>& commands);
/// Whether a nack or a silence is meant for the command, which is null if unknown.
bool faultStrikes(const std::optional<QString>& fault, const CommandSpec* command);

} // namespace mb
