#pragma once

#include "tests/app/gui/window_driver.h"

namespace mb::test {

/// Shows each page and each of its tabs, nested ones too, and calls `visit` with a name such as
/// "light/Colour".
void walkPagesAndTabs(WindowDriver& user, const std::function<void(const QString& place)>& visit);

/// Lets layouts and tables settle, without waiting for slow work.
void finishLayouts();

/// Breaks rules of every page, so that each shows its errors and warnings.
void breakManyRules(Project& project);

} // namespace mb::test
