#include "engine/core/digest.h"

#include <xxhash.h>

namespace mb {

QByteArray digestOf(QByteArrayView bytes)
{
    XXH128_canonical_t digest;
    XXH128_canonicalFromHash(&digest, XXH3_128bits(bytes.data(), bytes.size()));
    return {reinterpret_cast<const char*>(digest.digest), sizeof digest.digest};
}

} // namespace mb
