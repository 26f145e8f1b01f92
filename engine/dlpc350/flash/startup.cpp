#include "engine/dlpc350/flash/startup.h"

#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/flash_image.h"
#include "engine/dlpc350/flash/ini_file.h"

namespace mb::dlpc350 {

StoredProgram readStartupProgram(const QString& path)
{
    const FlashImage image = FlashImage::load(path);
    image.requireIntact();
    // These two follow the project as it is edited, so checkFlashUse reports them.
    Findings findings = image.findings();
    std::erase_if(findings, [](const Finding& finding) {
        return finding.code == "flash.boots-to-standby" || finding.code == "flash.single-picture";
    });
    return {image.startupProgram(), findings};
}

StoredProgram readIniFile(const QString& path, const Program& current)
{
    return parseIni(readTextFile(path, mebibyte, Tr::tr("a TI .ini file")), path, current);
}

QByteArray iniText(const Program& program)
{
    // TI's GUI expects a complete file, and itself saves the stock sequence when there is none.
    TokenValues values = tokenValuesOf(program);
    values.merge(tokenValuesOf(stockProgram()));
    values.try_emplace(tokens::tag);
    for (const ConfigToken& token : configTokens()) {
        // Tokens that only layout B has are unknown to the older GUIs.
        if (token.offsetA >= 0)
            values.try_emplace(token.name, 1, token.stock);
    }
    return formatIni(values);
}

} // namespace mb::dlpc350
