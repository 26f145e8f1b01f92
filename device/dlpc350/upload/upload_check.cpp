#include "device/dlpc350/upload/upload_check.h"

#include "device/dlpc350/current_check.h"
#include "device/dlpc350/firmware_release.h"
#include "device/dlpc350/upload/flash_parts.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/flash_limits.h"

namespace mb::dlpc350 {
namespace {

/// The warnings about what the board will do as soon as the image starts.
Findings startupLightFindings(const Program& startup)
{
    Findings findings = currentFindings(startup);
    // Whatever the mode, the start-up picture comes first, and that is video.
    if (findings.empty() && startup.settings.displayMode == DisplayMode::Pattern) {
        Program splash{.settings = startup.settings};
        splash.settings.displayMode = DisplayMode::Video;
        findings = currentFindings(splash);
    }
    return findings;
}

} // namespace

UploadFile checkForUpload(const QByteArray& bytes, const QString& name)
{
    const FlashTable table = readFlashTable(bytes, name);
    if (table.offset != bootloaderBytes) {
        throw RuleError(
            fill(Tr::tr("%1 was not written: its application begins inside the first 128 KiB, which hold the "
                        "bootloader and are never touched."),
                 name));
    }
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

UploadFile loadForUpload(const QString& path)
{
    return checkForUpload(readFile(path, largestImageFile, Tr::tr("a flash image")), path);
}

void fitToTarget(UploadFile& file, bool emulated)
{
    const FlashTable table = readFlashTable(file.bytes, file.name);
    if (emulated) {
        append(file.findings, checkImitatedRelease(table));
    } else if (const Firmware firmware = detectFirmware(file.bytes, table); firmware != Firmware::Present) {
        throw RuleError(fill(Tr::tr("%1 was not written to the hardware."), file.name) + u' ' +
                        firmwareNotice(firmware));
    }
}

QString warningLines(const UploadFile& file)
{
    QString lines;
    for (const Finding& finding : file.findings)
        lines += u'\n' + finding.message;
    return lines;
}

} // namespace mb::dlpc350
