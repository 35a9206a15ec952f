#include "Core/Support/Parallel.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <chrono>

namespace lst::internal {
namespace {

/// That of the thread's SpanMeter.
thread_local double* savedSeconds = nullptr;

double secondsNow() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

template <class Task>
void runInTurn(std::size_t count, const Task& task) {
  // This clock stands still for what the loops within a task save.
  const auto spanClock = [saved = savedSeconds] { return saved ? secondsNow() - *saved : 0; };
  const double start = spanClock();
  double latest = start;
  double longest = 0;
  for (std::size_t index = 0; index < count; ++index) {
    task(index);
    const double before = std::exchange(latest, spanClock());
    longest = std::max(longest, latest - before);
  }
  if (savedSeconds)
    *savedSeconds += latest - start - longest;
}

/// Either runs every task, or throws the first exception that one of them threw.
///
/// By default oneTBB cancels a loop along with any task group around it, and a cancelled loop returns normally. Hence
/// the isolated context. Exceptions go around oneTBB, which may be built on another C++ library than we are.
template <class Task>
void runTasks(std::size_t count, const Task& task) {
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto run = [&](std::size_t index) {
    try {
      if (!failed.load(std::memory_order_relaxed))
        task(index);
    } catch (...) {
      if (!failed.exchange(true))
        failure = std::current_exception();
    }
  };
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_for(std::size_t(0), count, run, context);
  if (failure)
    std::rethrow_exception(failure);
}

template <class Task>
void runOnAllThreads(std::size_t count, const Task& task) {
  // On a small input, making the tasks would take longer than running them.
  if (tbb::this_task_arena::max_concurrency() == 1)
    runInTurn(count, task);
  else
    runTasks(count, task);
}

} // namespace

void runUncancelled(const std::function<void()>& task) {
  runTasks(1, [&](std::size_t) { task(); });
}

} // namespace lst::internal

namespace lst::frontend {

using namespace internal;

void forEachChunk(std::size_t count, std::size_t chunkSize, const Monitor& monitor,
                  const std::function<void(std::size_t, std::size_t)>& body) {
  const auto run = [&](std::size_t chunk) {
    monitor.check();
    body(chunk * chunkSize, std::min(count, (chunk + 1) * chunkSize));
  };
  if (const std::size_t chunks = chunkCount(count, chunkSize); chunks == 1)
    run(0);
  else if (chunks > 1)
    runOnAllThreads(chunks, run);
}

std::size_t chunkSizeFor(std::size_t count, std::size_t cost) {
  return std::clamp<std::size_t>(std::bit_floor(count / 256), (1 << 10) / cost, (1 << 14) / cost);
}

void runBoth(const std::function<void()>& first, const std::function<void()>& second) {
  runOnAllThreads(2, [&](std::size_t task) { (task == 0 ? first : second)(); });
}

SpanMeter::SpanMeter(double& seconds) : outer_(std::exchange(savedSeconds, &seconds)) {}

SpanMeter::~SpanMeter() {
  savedSeconds = outer_;
}

} // namespace lst::frontend
