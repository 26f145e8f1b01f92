#pragma once

#include "device/command_spec.h"

namespace mb {

/// Spells out a row of the command table.
class Row {
public:
    static constexpr std::nullopt_t usbOnly = std::nullopt;

    template <typename Code>
    Row(Code code, const QString& name, const QString& label)
        : m_spec{.code = static_cast<int>(code), .name = name, .label = label}
    {
    }

    template <typename Code>
    Row(Code code, std::optional<int> i2cCode, const QString& name, const QString& label)
        : Row(code, name, label)
    {
        m_spec.i2cCode = i2cCode;
    }

    Row& readAs(int readCode) { return with(&CommandSpec::readCode, readCode); }
    Row& readSingly() { return with(&CommandSpec::readSingly, true); }
    Row& writes(const PayloadLayout& layout = {}) { return with(&CommandSpec::write, layout); }
    Row& replies(const PayloadLayout& layout) { return with(&CommandSpec::reply, layout); }
    /// A setting that reads back as it is written.
    Row& holds(const PayloadLayout& layout) { return writes(layout).replies(layout); }
    Row& selectedBy(const PayloadLayout& layout) { return with(&CommandSpec::selector, layout); }
    Row& unacknowledged() { return with(&CommandSpec::acknowledged, false); }
    Row& needsStop() { return with(&CommandSpec::needsStop, true); }
    Row& driverOnly() { return with(&CommandSpec::driverOnly, true); }
    Row& inBootloader() { return driverOnly().with(&CommandSpec::inBootloader, true); }
    Row& rounds(const QStringList& fields) { return with(&CommandSpec::roundedFields, fields); }
    Row& risks(const QString& risk) { return with(&CommandSpec::risk, risk); }
    Row& means(QString (*meaning)(const CommandValues&)) { return with(&CommandSpec::meaning, meaning); }

    operator CommandSpec() const { return m_spec; }

private:
    template <typename Member, typename Value>
    Row& with(Member CommandSpec::*member, const Value& value)
    {
        m_spec.*member = value;
        return *this;
    }

    CommandSpec m_spec;
};

inline PayloadLayout oneByte(const CommandField& field)
{
    return {1, {field}};
}

/// A whole byte that must be 0 or 1.
inline CommandField switchField(const QString& name, int firstBit)
{
    return choiceField(name, firstBit, 8, {"no", "yes"});
}

/// Consecutive 16-bit numbers.
inline PayloadLayout wordsLayout(const QStringList& names, std::uint32_t most)
{
    PayloadLayout layout;
    for (const QString& name : names) {
        layout.fields.push_back(numberField(name, 8 * layout.bytes, 16, 0, most));
        layout.bytes += 2;
    }
    return layout;
}

/// Appends `commands` to `all`, as the window's group of that name.
inline void addGroup(std::vector<CommandSpec>& table, const QString& group, std::vector<CommandSpec> commands)
{
    for (CommandSpec& command : commands) {
        command.group = group;
        table.push_back(std::move(command));
    }
}

} // namespace mb
