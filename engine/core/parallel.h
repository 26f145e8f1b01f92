#pragma once

#include <functional>

namespace mb {

/// Calls `body(0)` to `body(count - 1)` on all cores, the calling thread included, and returns when all are
/// done. After an exception no new index is begun, and the first one is thrown again here. May be nested.
void parallelFor(int count, const std::function<void(int)>& body);

} // namespace mb
