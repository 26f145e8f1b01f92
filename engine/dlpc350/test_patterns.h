#pragma once

#include "engine/pattern/picture.h"

namespace mb::dlpc350 {

struct TestPatternColors {
    QRgb foreground = 0xFFFFFFFF;
    QRgb background = 0xFF000000;
};

/// Empty for a code that the DLPC350 does not have.
QString testPatternName(int code);

/// A likeness of one of the DLPC350's built-in test patterns: only their names are published, so the
/// spacings and colours are ours. Null for an unknown code.
Picture testPatternSketch(int code, QSize mirrors, TestPatternColors colors = {});

} // namespace mb::dlpc350
