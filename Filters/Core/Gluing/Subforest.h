// Internal. The part of a forest that one piece of the mesh needs to know.
#pragma once

#include "Core/Gluing/RootedArcs.h"

#include <algorithm>

namespace lst::internal {

struct Subforest {
  /// Both by their numbers in the whole, rising.
  std::vector<Index> nodes;
  std::vector<Index> arcs;
  /// For each node, the place in `arcs` of the arc that its point is given; -1 if it has none, or is only there as the
  /// far end of such an arc.
  std::vector<ArcId> arcOfNode;

  Index placeOf(Index node) const { return Index(std::ranges::lower_bound(nodes, node) - nodes.begin()); }
};

class SubforestFinder {
public:
  /// It borrows the graph, which has no loops.
  SubforestFinder(const Graph& forest, const Monitor& monitor);

  /// All that lies on the ways between these nodes.
  Subforest between(std::span<const Index> ends);
  /// With the nodes' places in the part.
  std::vector<Arc> arcsOf(const Subforest& part) const;

private:
  const Graph& graph_;
  RootedArcs rooted_;
  Buffer<ArcId> arcOfNode_;
  /// Zero between calls.
  Buffer<Index> visits_;
};

} // namespace lst::internal
