#pragma once

namespace mb {
} // namespace mb
