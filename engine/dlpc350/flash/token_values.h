#pragma once

#include "engine/dlpc350/flash/config_tokens.h"
#include "engine/dlpc350/program.h"

#include <map>

namespace mb::dlpc350 {

/// Start-up settings by token, in the numbers of an .ini file. Any token may be absent. This is what .ini
/// files and configuration blocks have in common.
using TokenValues = std::map<QString, std::vector<std::uint32_t>>;

inline constexpr int longestTag = 32;
/// The bits of a pattern word that have a meaning.
inline constexpr std::uint32_t patternWordBits = 0xF7FFF;

/// One number for each pattern, or three with variable exposure: word, exposure and period.
constexpr int valuesPerPattern(TriggerMode mode)
{
    return hasVariableExposure(mode) ? 3 : 1;
}

/// A program without entries gives no sequence tokens, and one without a tag gives no tag.
/// Throws RuleError if a value does not fit its token.
TokenValues tokenValuesOf(const Program& program);

/// `current` with the given values in place of its own. They must be ones that their tokens accept.
Program applyTokenValues(Program current, const TokenValues& values);

/// Why the text cannot be a tag; empty if it can.
QString tagProblem(const QString& tag);

/// The value in words: "pattern sequence", "level 104 of 255 (byte 0x97)".
QString describeTokenValue(const ConfigToken& token, const std::vector<std::uint32_t>& values);

} // namespace mb::dlpc350
