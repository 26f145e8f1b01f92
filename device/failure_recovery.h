#pragma once

#include <QString>

#include <functional>

namespace mb {

/// Runs `steps`. If they fail or are cancelled, `makeSafe` runs before the failure goes on to the caller.
/// It returns the state in which it left the device, as words to follow the failure's own message.
void makeSafeOnFailure(const std::function<void()>& steps, const std::function<QString()>& makeSafe);

} // namespace mb
