#pragma once

#include "device/transport/device_uri.h"

#include <QByteArray>

#include <cstdint>
#include <map>
#include <vector>

namespace mb::dlpc350 {

struct SectorRecord {
    qint64 bytes = 0; ///< the image's share of the sector
    std::uint32_t sum = 0;
    QByteArray digest;

    static SectorRecord of(QByteArrayView contents);
    bool operator==(const SectorRecord&) const = default;
};

struct PictureRecord {
    QByteArray storedKey; ///< Picture::key in the image
    QByteArray sourceKey; ///< that of the project's picture that it was made from, if any
};

/// Words of the flash by offset, which the application can be asked for.
using FlashProbes = std::map<qint64, std::uint32_t>;

/// What was last written to a unit and verified. Another board or another tool may have come since, so it is
/// believed only as far as the device confirms it.
struct UploadRecord {
    std::map<qint64, SectorRecord> sectors; ///< by offset
    std::vector<PictureRecord> pictures;    ///< empty until an upload is complete
    QString tag;
    FlashProbes probes;
};

/// Empty if there is none, or it cannot be read.
UploadRecord loadUploadRecord(const DeviceUri& unit);
/// A record that cannot be saved is dropped, which only makes the next upload a full one.
void saveUploadRecord(const DeviceUri& unit, const UploadRecord& record);

} // namespace mb::dlpc350
