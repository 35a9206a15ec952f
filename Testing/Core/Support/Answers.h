// The library's answers, in the oracle's form.
#pragma once

#include "Support/Oracle.h"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

namespace lst::testing {

inline Answer treeOf(const Domain& domain, const TreeOptions& options = {}) {
  Answer answer{{}, std::vector<ArcId>(domain.pointCount(), -7)};
  answer.graph = contourTree(domain, options, answer.segmentation);
  return answer;
}

inline Answer reebGraphOf(const Domain& domain, ReebAlgorithm algorithm) {
  Answer answer{{}, std::vector<ArcId>(domain.pointCount(), -7)};
  answer.graph = reebGraph(domain, algorithm, answer.segmentation);
  return answer;
}

/// Runs on that many threads, however many cores there are.
template <class Job>
auto onThreads(int threads, const Job& job) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  return tbb::task_arena(threads).execute(job);
}

} // namespace lst::testing
