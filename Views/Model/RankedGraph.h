// Internal. A whole graph with its branches in the order of one measure.
#pragma once

#include "Model/Protocol.h"
#include "lst/frontend/Buffer.h"

namespace lst::view {

/// Borrows the graph. Its arcs are named by position.
struct RankedGraph {
  /// Falls back on persistence where the graph has neither volumes nor point counts.
  RankedGraph(const SimplifiedGraph& whole, Measure wanted);

  BranchId branchCount() const { return BranchId(decomposition.branches.size()); }
  const Branch& branch(BranchId id) const { return decomposition.branches[id]; }
  double lowerValue(ArcId arc) const { return graph.nodes[graph.arcs[arc].lower].value; }
  double upperValue(ArcId arc) const { return graph.nodes[graph.arcs[arc].upper].value; }
  bool holds(ArcId arc, double value) const { return lowerValue(arc) < value && value <= upperValue(arc); }
  NodeId tipOf(BranchId id) const;
  BranchKey keyOf(BranchId id) const;
  /// Adds the branch, and all that it needs to hang on.
  void keepWithParents(BranchId id, std::vector<bool>& kept) const;
  std::vector<BranchCount> curve() const;

  const Graph& graph;
  bool hasSizes;
  /// By arc: its volume, else its number of points, else 1.
  std::vector<double> sizes;
  Measure measure;
  BranchDecomposition decomposition;
  /// By branch. One of zero height is not, unless it holds another in place.
  std::vector<bool> isWorthDrawing;
  /// By branch, its size with all that hangs on it; and by node, that of the branches which leave their parent there.
  frontend::Buffer<double> branchSizes;
  frontend::Buffer<double> hungSizes;
  /// By node, the arc of the most important branch that goes on upward or downward; -1 where there is none.
  frontend::Buffer<ArcId> mainArcUp;
  frontend::Buffer<ArcId> mainArcDown;

private:
  void sumSizes();
};

} // namespace lst::view
