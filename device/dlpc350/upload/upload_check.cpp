#include "device/dlpc350/upload/upload_check.h"

#include "device/dlpc350/upload/flash_parts.h"
#include "engine/core/bytes.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/flash/flash_limits.h"
#include "engine/light/light_rules.h"

namespace mb::dlpc350 {
namespace {

/// The warnings about what the board will do as soon as the image starts.
Findings startupLightFindings(const Program& startup)
{
    Project project;
    adoptProgram(project, startup);
    Findings findings = checkLight(project, startup);
    std::erase_if(findings, [](const Finding& finding) { return finding.code != "light.current-limit"; });
    for (Finding& finding : findings)
        finding.fix.reset();
    return findings;
}

} // namespace

UploadFile checkForUpload(const QByteArray& bytes, const QString& name, bool toHardware)
{
    const FlashTable table = readFlashTable(bytes, name);
    if (table.offset != bootloaderBytes) {
        throw RuleError(
            fill(Tr::tr("%1 was not written: its application begins inside the first 128 KiB, which hold the "
                        "bootloader and are never touched."),
                 name));
    }
    const Firmware firmware = detectFirmware(bytes, table);
    if (toHardware && firmware != Firmware::Present)
        throw RuleError(fill(Tr::tr("%1 was not written to the hardware."), name) + u' ' +
                        firmwareNotice(firmware));

    UploadFile file{name, bytes};
    try {
        file.image = FlashImage::parse(bytes, name);
    } catch (const InputError& error) {
        if (bytes.size() <= table.pictureArea)
            throw;
        file.findings.push_back({Severity::Warning, "device.image-unread", error.message(), {"device"}});
        return file;
    }
    file.image->requireIntact();
    file.findings = startupLightFindings(file.image->startupProgram());
    return file;
}

UploadFile loadForUpload(const QString& path, bool toHardware)
{
    return checkForUpload(readFile(path, largestImageFile, Tr::tr("a flash image")), path, toHardware);
}

} // namespace mb::dlpc350
