// Internal. The Betti numbers of each arc, from the changes at the points.
#pragma once

#include "Core/Betti/Changes.h"
#include "Core/Reeb/Cuts.h"

namespace lst::internal {

/// The changes, gathered on a graph.
struct GraphChanges {
  /// One a node. Without a change of its own, a node has no neighbours.
  std::vector<PointChange> ofNode;
  /// The sums over the points inside each arc.
  std::vector<ContourCounts> ofArc;

  explicit GraphChanges(const Graph& graph);

  void add(const Graph& graph, std::span<const PointChange> changes, std::span<const ArcId> segmentation,
           const Monitor& monitor);
};

/// Counts over the whole contour of each cut.
std::vector<ContourCounts> measureCuts(const Domain& domain, std::span<const Cut> cuts, const Monitor& monitor);

/// What flows into a node flows out again, so on a tree the counts follow from the leaves inward. A loop leaves one
/// unknown: `cutArcs` has an arc on each, and `cutCounts` the counts at their upper ends.
std::vector<Shape> findShapes(const Graph& graph, int dimension, const GraphChanges& changes,
                              std::span<const ArcId> cutArcs, std::span<const ContourCounts> cutCounts,
                              const Monitor& monitor);

} // namespace lst::internal
