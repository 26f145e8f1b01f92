#include "engine/dlpc350/flash/config_block.h"

#include "engine/core/bytes.h"
#include "engine/core/error.h"
#include "engine/core/text.h"

#include <algorithm>

namespace mb::dlpc350 {
namespace {

constexpr qsizetype majorVersionOffset = 2;
constexpr char knownMajorVersion = 3;
constexpr qsizetype patternSlotBytes = 16;
constexpr std::uint32_t blockUsbVendor = 0x0451;
constexpr std::uint32_t blockUsbProduct = 0x6401;

constexpr qsizetype usbVendorOffset(ConfigLayout layout)
{
    return layout == ConfigLayout::A ? 29654 : 29656;
}

bool hasKnownSizeAndVersion(QByteArrayView block)
{
    return block.size() == configBlockBytes && block[majorVersionOffset] == knownMajorVersion;
}

/// Negative where the layout has no place for the token.
int tokenOffset(const ConfigToken& token, ConfigLayout layout)
{
    if (layout == ConfigLayout::Unknown)
        return token.offsetA == token.offsetB ? token.offsetA : -1;
    return layout == ConfigLayout::A ? token.offsetA : token.offsetB;
}

std::uint32_t readSharedToken(QByteArrayView block, const char* name)
{
    const ConfigToken& token = *findToken(name);
    return readLittleEndian(block, token.offsetA, token.bytes);
}

qsizetype storedTableLength(QByteArrayView block, const char* countName)
{
    return qsizetype{std::min(readSharedToken(block, countName), findToken(countName)->highest)} + 1;
}

bool slotsHoldTimes(QByteArrayView block)
{
    return hasVariableExposure(static_cast<TriggerMode>(readSharedToken(block, tokens::triggerMode)));
}

/// An image table of exactly two entries is stored reversed.
std::vector<std::uint32_t> reverseIfPair(std::vector<std::uint32_t> table)
{
    if (table.size() == 2)
        std::swap(table[0], table[1]);
    return table;
}

std::vector<std::uint32_t> readPatternSlots(QByteArrayView block, qsizetype offset)
{
    std::vector<std::uint32_t> table;
    const bool withTimes = slotsHoldTimes(block);
    const qsizetype end = offset + patternSlotBytes * storedTableLength(block, tokens::entryCount);
    for (qsizetype slot = offset; slot < end; slot += patternSlotBytes) {
        // The top byte of the word comes first.
        table.push_back(readLittleEndian(block, slot, 1) << 24 | readLittleEndian(block, slot + 1, 3));
        if (withTimes) {
            table.push_back(readLittleEndian(block, slot + 4, 4));
            table.push_back(readLittleEndian(block, slot + 8, 4));
        }
    }
    return table;
}

void writePatternSlots(QByteArray& block, qsizetype slot, const std::vector<std::uint32_t>& table)
{
    const bool withTimes = slotsHoldTimes(block);
    for (std::size_t firstWord = 0; firstWord < table.size();
         firstWord += withTimes ? 3 : 1, slot += patternSlotBytes) {
        writeLittleEndian(block, slot, 4, table[firstWord] << 8 | table[firstWord] >> 24);
        writeLittleEndian(block, slot + 4, 4, withTimes ? table.at(firstWord + 1) : 0);
        writeLittleEndian(block, slot + 8, 4, withTimes ? table.at(firstWord + 2) : 0);
        writeLittleEndian(block, slot + 12, 4, 0);
    }
}

std::vector<std::uint32_t> readBlockToken(QByteArrayView block, const ConfigToken& token, qsizetype offset)
{
    const auto* const first = reinterpret_cast<const std::uint8_t*>(block.data()) + offset;
    switch (token.kind) {
    case TokenKind::Tag:
        return {first, std::find(first, first + longestTag, 0)};
    case TokenKind::ImageTable:
        return reverseIfPair({first, first + storedTableLength(block, tokens::imageCount)});
    case TokenKind::PatternTable:
        return readPatternSlots(block, offset);
    default:
        return {readLittleEndian(block, offset, token.bytes)};
    }
}

void writeBlockToken(QByteArray& block, const ConfigToken& token, qsizetype offset,
                     std::vector<std::uint32_t> values)
{
    if (token.kind == TokenKind::PatternTable) {
        writePatternSlots(block, offset, values);
        return;
    }
    if (token.kind == TokenKind::ImageTable)
        values = reverseIfPair(std::move(values));
    if (token.kind == TokenKind::Tag && values.size() < longestTag)
        values.push_back(0);
    for (const std::uint32_t value : values)
        writeLittleEndian(block, offset++, token.bytes, value);
}

} // namespace

ConfigLayout detectConfigLayout(QByteArrayView block)
{
    if (!hasKnownSizeAndVersion(block))
        return ConfigLayout::Unknown;
    const bool isA = readLittleEndian(block, usbVendorOffset(ConfigLayout::A), 2) == blockUsbVendor;
    const bool isB = readLittleEndian(block, usbVendorOffset(ConfigLayout::B), 2) == blockUsbVendor;
    if (isA == isB)
        return ConfigLayout::Unknown;
    return isA ? ConfigLayout::A : ConfigLayout::B;
}

TokenValues readConfigBlock(QByteArrayView block)
{
    TokenValues values;
    if (!hasKnownSizeAndVersion(block))
        return values;
    const ConfigLayout layout = detectConfigLayout(block);
    for (const ConfigToken& token : configTokens()) {
        if (const int offset = tokenOffset(token, layout); offset >= 0)
            values[token.name] = readBlockToken(block, token, offset);
    }
    return values;
}

bool isPatchedToken(const QString& name, ConfigLayout layout)
{
    const ConfigToken* token = findToken(name);
    return token != nullptr && tokenOffset(*token, layout) > majorVersionOffset;
}

Findings patchConfigBlock(QByteArray& block, const TokenValues& values)
{
    const ConfigLayout layout = detectConfigLayout(block);
    if (layout == ConfigLayout::Unknown) {
        throw RuleError(
            Tr::tr("The base image has a configuration block of an unknown layout, so its start-up "
                   "settings cannot be changed. Use a base with firmware 3.0.0 to 4.4.0."));
    }
    // In the order of the tokens, because the trigger mode decides what a pattern slot holds.
    for (const ConfigToken& token : configTokens()) {
        if (values.contains(token.name) && isPatchedToken(token.name, layout))
            writeBlockToken(block, token, tokenOffset(token, layout), values.at(token.name));
    }

    Findings findings;
    for (const auto& [name, value] : values) {
        const ConfigToken* token = findToken(name);
        if (!isPatchedToken(name, layout) && (token == nullptr || value != std::vector{token->stock})) {
            findings.push_back({Severity::Warning,
                                "flash.token-not-written",
                                fill(Tr::tr("%1 was not written: it is not a setting of a layout %2 image."),
                                     name, nameOf(configLayoutNames, layout)),
                                {"flash", "baseImage"}});
        }
    }
    return findings;
}

QByteArray stockConfigBlock(ConfigLayout layout)
{
    QByteArray block(configBlockBytes, 0);
    writeLittleEndian(block, usbVendorOffset(layout) - 2, 2, blockUsbProduct);
    writeLittleEndian(block, usbVendorOffset(layout), 2, blockUsbVendor);
    for (const ConfigToken& token : configTokens()) {
        if (const int offset = tokenOffset(token, layout); offset >= 0 && !token.isList())
            writeLittleEndian(block, offset, token.bytes, token.stock);
    }
    patchConfigBlock(block, tokenValuesOf(stockProgram()));
    return block;
}

} // namespace mb::dlpc350
