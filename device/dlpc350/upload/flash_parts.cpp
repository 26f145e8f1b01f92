#include "device/dlpc350/upload/flash_parts.h"

#include "engine/chipset/chipset.h"
#include "engine/core/files.h"

namespace mb::dlpc350 {
namespace {

FlashPart readFlashPart(const JsonNode& node)
{
    FlashPart part{node["name"].text(), node["maker"].integer(0, 0xFFFF), node["device"].integer(0, 0xFFFF),
                   node["algorithm"].integer(0, 0xFF)};
    qint64 offset = 0;
    for (const JsonNode& run : node["sectors"].items(16)) {
        const qint64 bytes = run["kib"].integer(1, 1024) * kibibyte;
        for (int left = run["count"].integer(1, 1024); left > 0; --left, offset += bytes)
            part.sectors.push_back({offset, bytes});
    }
    return part;
}

} // namespace

const std::vector<FlashPart>& flashParts()
{
    static const std::vector<FlashPart> parts = [] {
        std::vector<FlashPart> listed;
        for (const JsonNode& node : findChipset("dlpc350").section("flash_parts")["parts"].items(256))
            listed.push_back(readFlashPart(node));
        return listed;
    }();
    return parts;
}

std::uint32_t byteSum(QByteArrayView bytes)
{
    std::uint32_t sum = 0;
    for (const char byte : bytes)
        sum += static_cast<std::uint8_t>(byte);
    return sum;
}

} // namespace mb::dlpc350
