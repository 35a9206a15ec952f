// Internal. Unlike jobs side by side.
#pragma once

#include "lst/frontend/Parallel.h"

#include <initializer_list>

namespace lst::frontend {

/// Each job is a pass over about `items` items. Where those are few, waking a thread would take longer than the jobs.
inline void runAll(std::initializer_list<std::function<void()>> jobs, std::size_t items, const Monitor& monitor) {
  forEachChunk(jobs.size(), items < 1 << 12 ? jobs.size() : 1, monitor, [&](std::size_t begin, std::size_t end) {
    for (std::size_t job = begin; job < end; ++job)
      jobs.begin()[job]();
  });
}

} // namespace lst::frontend
