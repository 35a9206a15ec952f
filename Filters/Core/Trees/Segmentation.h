// Internal. Puts each point on its arc.
#pragma once

#include "Core/Trees/Locator.h"
#include "Core/Trees/NodeRanks.h"

namespace lst::internal {

/// What it takes to find a point's arc from the ends of its paths.
struct ArcFinder {
  const NodeRanks& ranks;
  /// With ArcIds as labels.
  const Locator& locator;
  std::span<const Approach> fromMinimum;
  std::span<const Approach> fromMaximum;

  /// Writes the arcs of the points from `begin` to `end`, whose ids in the graph start at `firstId`. Nodes get -1.
  void label(const Paths& paths, Index begin, Index end, Id firstId, ArcId* arcs) const;

private:
  /// For a batch of points from `first` on. One search serves a run for as long as it stays on one chain.
  void labelAlongRuns(std::span<const Run> runs, Index first, const Index* pointRanks, ArcId* arcs) const;
  /// The same by one search a point, for short runs.
  void labelTogether(std::span<const Run> runs, Index first, const Index* pointRanks, ArcId* arcs) const;
};

/// Throws an Error unless the segmentation is empty or has room for exactly the domain's points.
void checkSegmentation(const Domain& domain, std::span<const ArcId> segmentation);

/// The arc that each node's point is given: its first rising arc, else its first falling one, else -1.
Buffer<ArcId> arcsOfNodes(const Graph& graph, const Monitor& monitor = {});

/// Labels all points, and counts them in the graph.
void segment(const Paths& paths, const ArcFinder& finder, Graph& graph, std::span<ArcId> segmentation,
             const Monitor& monitor);

} // namespace lst::internal
