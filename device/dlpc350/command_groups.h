#pragma once

#include "device/dlpc350/commands.h"

namespace mb::dlpc350 {

/// Spells out a row of the command table.
class Row {
public:
    static constexpr std::nullopt_t usbOnly = std::nullopt;

    Row(Code code, std::optional<int> i2cCode, const QString& name, const QString& label)
        : m_spec{.code = static_cast<int>(code), .i2cCode = i2cCode, .name = name, .label = label}
    {
    }

    Row& writes(const PayloadLayout& layout = {}) { return with(&CommandSpec::write, layout); }
    Row& replies(const PayloadLayout& layout) { return with(&CommandSpec::reply, layout); }
    /// A setting that reads back as it is written.
    Row& holds(const PayloadLayout& layout) { return writes(layout).replies(layout); }
    Row& selectedBy(const PayloadLayout& layout) { return with(&CommandSpec::selector, layout); }
    Row& unacknowledged() { return with(&CommandSpec::acknowledged, false); }
    Row& needsStop() { return with(&CommandSpec::needsStop, true); }
    Row& driverOnly() { return with(&CommandSpec::driverOnly, true); }
    Row& inBootloader() { return driverOnly().with(&CommandSpec::inBootloader, true); }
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

std::vector<CommandSpec> systemCommands();
std::vector<CommandSpec> videoCommands();
std::vector<CommandSpec> ledCommands();
std::vector<CommandSpec> sequenceCommands();
std::vector<CommandSpec> peripheralCommands();
std::vector<CommandSpec> bootloaderCommands();

} // namespace mb::dlpc350
