#include "tests/benchmarks/ratio.h"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <vector>

namespace mb::bench {
namespace {

double secondsOf(const std::function<void()>& work)
{
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

} // namespace

void measureRatio(benchmark::State& state, double target, const std::function<void()>& subject,
                  const std::function<void()>& baseline)
{
    std::vector<double> subjectSeconds;
    std::vector<double> baselineSeconds;
    while (state.KeepRunning()) {
        // The first call of each only warms the caches that the other has just emptied.
        baseline();
        baselineSeconds.push_back(secondsOf(baseline));
        subject();
        subjectSeconds.push_back(secondsOf(subject));
    }
    state.counters["subject_ms"] = 1e3 * median(subjectSeconds);
    state.counters["baseline_ms"] = 1e3 * median(baselineSeconds);
    state.counters["ratio"] = median(subjectSeconds) / median(baselineSeconds);
    state.counters["target"] = target;
}

void copyOnePicture()
{
    constexpr std::size_t pictureBytes = std::size_t{912} * 1140 * 3;
    static const std::vector<char> from(pictureBytes, 1);
    static std::vector<char> to(pictureBytes);
    std::memcpy(to.data(), from.data(), pictureBytes);
    benchmark::DoNotOptimize(to.data());
    benchmark::ClobberMemory();
}

} // namespace mb::bench
