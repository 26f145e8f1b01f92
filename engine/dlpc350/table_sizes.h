#pragma once

#include "engine/dlpc350/program.h"

namespace mb::dlpc350 {

/// How much the controller's tables hold. The figures are in sequence.json of its description.
struct TableSizes {
    int entries = 0;
    int pictures = 0; ///< entries of the image table
    int patterns = 0; ///< the largest Program::patternCount
    QString source;
};

const TableSizes& tableSizes(TriggerMode mode);

} // namespace mb::dlpc350
