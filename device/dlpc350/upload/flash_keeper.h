#pragma once

#include "device/dlpc350/upload/upload_check.h"
#include "device/dlpc350/upload/uploader.h"
#include "device/interfaces.h"

namespace mb::dlpc350 {

/// The pictures that the program shows and that are not among those `inFlash`.
std::vector<int> picturesMissingFrom(const std::vector<PictureRecord>& inFlash, const Program& program);

/// Knows what one unit's flash holds, and brings it up to date.
class FlashKeeper {
public:
    FlashKeeper(Commander& commander, const DeviceUri& unit);

    /// With `everySector`, the record of the last upload is not used.
    UploadSummary write(const UploadFile& file, bool everySector, const Progress& progress);

    /// Makes sure that the flash has the pictures that the program shows, uploading if it must and may.
    Findings providePictures(const Project& project, const Program& program, const ApplyOptions& options,
                             bool emulated, const Progress& progress);

    /// The pictures that the program shows and the flash is not known to hold. It causes no traffic.
    [[nodiscard]] std::vector<int> missingPictures(const Program& program) const;

    /// Those that the flash is known to hold, by index.
    [[nodiscard]] const std::vector<PictureRecord>& pictures() const { return m_record.pictures; }
    /// Asks the device whether the record of the last upload still holds.
    void dropRecordUnlessConfirmed();

private:
    /// Nothing where the device's memory cannot be read.
    std::optional<bool> probesMatch(const FlashProbes& probes);

    /// Whether the device seems to hold the project's own flash image, although we did not write it.
    bool recognise(const Project& project, Findings& findings);
    void notePictures(const FlashImage& image);
    Findings checkPictureCount(const Program& program);

    Commander& m_commander;
    DeviceUri m_unit;
    UploadRecord m_record;
};

} // namespace mb::dlpc350
