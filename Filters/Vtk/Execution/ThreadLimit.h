// Internal. The limit that VTK_SMP_MAX_THREADS sets, for the filters and the view alike.
#pragma once

#include <tbb/task_arena.h>

#include <algorithm>
#include <cstdlib>

namespace lst::plugin {

template <class Work>
void withinThreadLimit(const Work& work) {
  const int available = tbb::this_task_arena::max_concurrency();
  const char* text = std::getenv("VTK_SMP_MAX_THREADS");
  const long limit = text ? std::strtol(text, nullptr, 10) : 0;
  tbb::task_arena(limit > 0 ? int(std::min<long>(limit, available)) : available).execute(work);
}

} // namespace lst::plugin
