#pragma once

#include <QJsonObject>
#include <QStringList>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace mb {

/// Any set bit makes a Flag true. An Address is a Number that reads best in hexadecimal.
enum class FieldKind { Number, Address, Flag, Choice };

struct FieldChoice {
    std::uint32_t value = 0;
    QString name;
};

/// Some bits of a little-endian payload, counted from the lowest bit of its first byte.
struct CommandField {
    QString name; ///< with its unit, if it has one: "exposure_us"
    int firstBit = 0;
    int bits = 8;
    FieldKind kind = FieldKind::Number;
    std::uint32_t least = 0;
    std::uint32_t most = 0;
    std::uint32_t bias = 0; ///< the value is this much more than what travels
    std::vector<FieldChoice> choices;

    [[nodiscard]] bool allows(std::uint32_t value) const;
    [[nodiscard]] QString text(std::uint32_t value) const;
    /// "0..255", or the choices.
    [[nodiscard]] QString rangeText() const;
    /// The name as words: "Exposure (µs)".
    [[nodiscard]] QString label() const;
};

CommandField numberField(const QString& name, int firstBit, int bits);
CommandField numberField(const QString& name, int firstBit, int bits, std::uint32_t least,
                         std::uint32_t most);
/// A count from 1 that travels minus one.
CommandField countField(const QString& name, int firstBit, int bits, std::uint32_t most);
CommandField addressField(const QString& name, int firstBit, int bits = 32);
CommandField flagField(const QString& name, int firstBit, int bits = 1);
/// The choices stand for 0, 1, 2 and so on; an empty name marks a reserved value.
CommandField choiceField(const QString& name, int firstBit, int bits, const QStringList& choices);

struct CommandValues {
    std::map<QString, std::uint32_t> fields;
    QByteArray data; ///< the bytes after the fields

    std::uint32_t operator[](const QString& name) const { return fields.at(name); }
    [[nodiscard]] int number(const QString& name) const { return static_cast<int>(fields.at(name)); }
    [[nodiscard]] bool isSet(const QString& name) const { return fields.at(name) != 0; }
    bool operator==(const CommandValues&) const = default;
};

/// The payload of a request or a reply: fields in `bytes` bytes, then perhaps a run of data.
struct PayloadLayout {
    int bytes = 0;
    std::vector<CommandField> fields;
    int leastData = 0;
    int mostData = 0;

    /// Throws InputError, naming `command`, for a value that is missing or out of range.
    [[nodiscard]] QByteArray encode(const CommandValues& values, const QString& command) const;
    /// Nothing if the payload is too short. Ranges are not checked; bytes that have no place are ignored.
    [[nodiscard]] std::optional<CommandValues> decode(const QByteArray& payload) const;
    /// What is wrong with the values; empty if nothing is.
    [[nodiscard]] QString complaint(const CommandValues& values) const;

    /// "exposure_us=235 period_us=500", which parse() reads.
    [[nodiscard]] QString text(const CommandValues& values) const;
    [[nodiscard]] QJsonObject json(const CommandValues& values) const;
    /// Reads FIELD=VALUE words; with only one field, its name may be left out. Throws InputError.
    [[nodiscard]] CommandValues parse(const QStringList& words, const QString& command) const;
};

/// Bytes in hexadecimal, with or without spaces, commas or "0x". Throws InputError.
QByteArray parseHexBytes(const QString& text);

/// A command, described once for driver, emulator, log, command line and window.
struct CommandSpec {
    int code = 0;
    std::optional<int> i2cCode; ///< where it has another number over I2C, and that is known
    QString name;
    QString label;
    std::optional<PayloadLayout> write; ///< absent if it is read-only
    std::optional<PayloadLayout> reply; ///< absent if it is write-only
    PayloadLayout selector;             ///< what a read sends
    bool acknowledged = true;
    bool needsStop = false; ///< a playing sequence must be stopped first, and validated again
    bool inBootloader = false;
    bool driverOnly = false; ///< a step of a procedure, which users may not write by hand
    QString risk;            ///< if not empty, what the user agrees to before it is written to hardware
    /// The values in everyday units, such as "2 kHz"; may be null.
    std::function<QString(const CommandValues&)> meaning;
};

/// Throws InputError for an unknown name.
const CommandSpec& findCommand(const std::vector<CommandSpec>& commands, const QString& name);

} // namespace mb
