// Internal. Numbers the branches that pruning took off a graph, the most important first.
#pragma once

#include "Core/Support/Buffer.h"
#include "lst/Simplify.h"

namespace lst::internal {

/// A Branch without its parent. Under Ranking::ExtremaLast it has its own importance alone.
struct RemovedBranch {
  BranchKind kind;
  /// Whether no threshold removes it.
  bool stays;
  NodeId lower;
  NodeId upper;
  double persistence;
  double importance;
};

struct Removals {
  /// In the order of removal.
  Buffer<RemovedBranch> branches;
  /// By arc, the index of its branch.
  std::vector<std::int32_t> turns;
};

BranchDecomposition orderBranches(const Graph& graph, Removals removed, Measure measure, Ranking ranking,
                                  const Monitor& monitor);

} // namespace lst::internal
