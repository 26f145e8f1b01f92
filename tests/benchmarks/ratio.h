#pragma once

#include <benchmark/benchmark.h>

#include <functional>

namespace mb::bench {

/// Times `subject` and `baseline` in turns, so that both meet the same machine load, and reports the
/// counters "ratio" (of their median wall times), "target", "subject_ms" and "baseline_ms".
void measureRatio(benchmark::State& state, double target, const std::function<void()>& subject,
                  const std::function<void()>& baseline);

/// A memcpy of one 912 × 1140 picture at three bytes a pixel.
void copyOnePicture();

} // namespace mb::bench
