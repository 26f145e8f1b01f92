#include "engine/core/parallel.h"

#include <QSemaphore>
#include <QThreadPool>

#include <atomic>
#include <exception>
#include <mutex>

namespace mb {

void parallelFor(int count, const std::function<void(int)>& body)
{
    std::atomic<int> next = 0;
    std::exception_ptr failure;
    std::once_flag failed;
    const auto takeIndexes = [&] {
        for (int index = next++; index < count; index = next++) {
            try {
                body(index);
            } catch (...) {
                std::call_once(failed, [&] { failure = std::current_exception(); });
                next = count;
            }
        }
    };

    // Only threads that are idle now are asked, so a busy pool cannot make the caller wait for a place.
    QThreadPool* pool = QThreadPool::globalInstance();
    QSemaphore finished;
    const auto takeIndexesInPool = [&] {
        takeIndexes();
        finished.release();
    };
    int helpers = 0;
    while (helpers < std::min(count, pool->maxThreadCount()) - 1 && pool->tryStart(takeIndexesInPool))
        ++helpers;
    takeIndexes();
    finished.acquire(helpers);
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace mb
