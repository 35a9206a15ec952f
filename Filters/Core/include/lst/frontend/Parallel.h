// Internal. Parallel loops that can be aborted. Each does all its work or throws, which oneTBB's own do not promise, so
// no other file may call those.
#pragma once

#include "lst/frontend/Basics.h"

namespace lst::frontend {

/// Calls body(begin, end) on consecutive ranges of `chunkSize`, whose bounds do not depend on the thread count.
void forEachChunk(std::size_t count, std::size_t chunkSize, const Monitor& monitor,
                  const std::function<void(std::size_t, std::size_t)>& body);

/// Makes enough chunks for many threads, each of them long enough to pay for its task and short enough to abort. `cost`
/// is the work for one item, in units of a few nanoseconds.
std::size_t chunkSizeFor(std::size_t count, std::size_t cost = 1);

/// Calls body(i) for each i below `count`, where one call is a few nanoseconds of work.
template <class Body>
void forEachIndex(std::size_t count, const Monitor& monitor, Body&& body) {
  forEachChunk(count, chunkSizeFor(count), monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      body(i);
  });
}

/// For serial loops: checks the monitor at a few of the steps.
inline void checkSometimes(const Monitor& monitor, std::size_t step) {
  if (step % (1 << 14) == 0)
    monitor.check();
}

/// Runs two jobs, at the same time if a thread is free.
void runBoth(const std::function<void()>& first, const std::function<void()>& second);

/// While it lives, it times the tasks of the loops that its thread runs in an arena of one thread.
class SpanMeter {
public:
  /// Adds to `seconds` what unlimited threads would save: all of each loop but its longest task.
  explicit SpanMeter(double& seconds);
  ~SpanMeter();
  SpanMeter(const SpanMeter&) = delete;
  SpanMeter& operator=(const SpanMeter&) = delete;

private:
  double* outer_;
};

} // namespace lst::frontend
