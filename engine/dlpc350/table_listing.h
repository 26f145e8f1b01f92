#pragma once

#include "engine/controller/sequencing.h"
#include "engine/dlpc350/program.h"

namespace mb::dlpc350 {

TableListing tableListing(const Program& program);

} // namespace mb::dlpc350
