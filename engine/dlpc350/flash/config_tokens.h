#pragma once

#include <QStringList>

#include <cstdint>
#include <vector>

namespace mb::dlpc350 {

enum class TokenKind {
    Number,
    Count,      ///< stored minus one
    LedCurrent, ///< stored inverted: 0 is full current
    Address,
    Tag,
    ImageTable,
    PatternTable,
};

/// A start-up setting: its name in an .ini file and its place in the configuration block.
struct ConfigToken {
    QString name;
    QString label;
    TokenKind kind = TokenKind::Number;
    int offsetA = 0; ///< negative if layout A has no such setting
    int offsetB = 0;
    int bytes = 1;
    std::uint32_t highest = 0;
    std::uint32_t stock = 0;
    QStringList choices; ///< the meaning of each value, where it is a code; empty for a value with none

    [[nodiscard]] bool isList() const { return kind >= TokenKind::Tag; }
    [[nodiscard]] bool accepts(quint64 value) const;
    /// "0 to 255", or "0, 3".
    [[nodiscard]] QString acceptedValues() const;
};

/// In the order that TI's GUI needs in a file.
const std::vector<ConfigToken>& configTokens();
/// By its name in upper case; null if there is none.
const ConfigToken* findToken(const QString& name);

namespace tokens {
inline constexpr const char* tag = "DEFAULT.FIRMWARE_TAG";
inline constexpr const char* triggerMode = "DEFAULT.PATTERNCONFIG.TRIG_MODE";
inline constexpr const char* entryCount = "DEFAULT.PATTERNCONFIG.NUM_LUT_ENTRIES";
inline constexpr const char* patternCount = "DEFAULT.PATTERNCONFIG.NUM_PATTERNS";
inline constexpr const char* imageCount = "DEFAULT.PATTERNCONFIG.NUM_SPLASH";
inline constexpr const char* imageTable = "DEFAULT.SPLASHLUT";
inline constexpr const char* patternTable = "DEFAULT.SEQPATLUT";
} // namespace tokens

} // namespace mb::dlpc350
