#pragma once

#include "engine/core/finding.h"
#include "engine/dlpc350/flash/token_values.h"

#include <QByteArrayView>

namespace mb::dlpc350 {

/// Firmware 4.1.0 moved the last settings of the block by two bytes, and kept its version number.
enum class ConfigLayout { A, B, Unknown };

inline constexpr Names<ConfigLayout, 3> configLayoutNames{
    {{ConfigLayout::A, "A"}, {ConfigLayout::B, "B"}, {ConfigLayout::Unknown, "unknown"}}};

inline constexpr qsizetype configBlockBytes = 30064;

ConfigLayout detectConfigLayout(QByteArrayView block);

/// The values as stored, impossible ones too. Of an unknown layout it gives those that all known layouts
/// share if the block has their size and version, and otherwise none.
TokenValues readConfigBlock(QByteArrayView block);

/// Writes the values in place, changing no other byte, and says which had no place.
/// Throws RuleError for an unknown layout.
Findings patchConfigBlock(QByteArray& block, const TokenValues& values);

/// Whether patchConfigBlock writes the token. The version describes the firmware's block, so it stays.
bool isPatchedToken(const QString& name, ConfigLayout layout);

/// A block with the stock settings, and zeros where no token reaches.
QByteArray stockConfigBlock(ConfigLayout layout);

} // namespace mb::dlpc350
