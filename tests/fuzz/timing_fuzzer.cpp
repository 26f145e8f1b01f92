#include "engine/core/error.h"
#include "engine/timing/timing_check.h"
#include "engine/timing/timing_export.h"
#include "engine/timing/timing_import.h"

#include <cstdint>
#include <cstdlib>
#include <numeric>

namespace {

/// Whatever is read can be checked, and what is written from it reads back the same.
void exerciseTimingFile(const QByteArray& bytes)
{
    mb::VideoTiming timing;
    try {
        timing = mb::importTimingBytes(bytes, "fuzz").modes.front().timing;
    } catch (const mb::Error&) {
        return;
    }
    for (const mb::Chipset& chipset : mb::allChipsets())
        mb::checkTiming(timing, mb::videoLimits(chipset), mb::VideoPort::Parallel);
    for (const auto& format : mb::timingFormatNames) {
        if (mb::misfitOf(timing, format.value))
            continue;
        const mb::TimingExport exported = mb::exportTimings({timing}, format.value);
        if (mb::importTimingBytes(exported.bytes, "export").modes.front().timing != exported.written.front())
            std::abort();
    }
}

/// Random bytes would never get past an EDID's header and checksums.
QByteArray dressedAsEdid(const QByteArray& bytes)
{
    constexpr int blockBytes = 128;
    QByteArray edid = QByteArray::fromHex("00ffffffffffff00") + bytes;
    for (qsizetype end = blockBytes; end <= edid.size(); end += blockBytes)
        edid[end - 1] =
            static_cast<char>(-std::accumulate(edid.cbegin() + end - blockBytes, edid.cbegin() + end - 1, 0));
    return edid;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    const QByteArray bytes(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size));
    exerciseTimingFile(bytes);
    exerciseTimingFile(dressedAsEdid(bytes));
    return 0;
}
