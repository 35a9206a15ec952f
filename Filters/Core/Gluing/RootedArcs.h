// Internal. Gives the arcs of a forest a root in each of its trees.
#pragma once

#include "Core/Trees/Locator.h"

namespace lst::internal {

struct RootedArcs {
  /// The arcs for which `isLeftOut` is not set must form no cycle. Each tree with a node that `isWanted` is rooted at
  /// one; both lists may be empty.
  RootedArcs(std::size_t nodeCount, std::span<const Arc> arcs, const std::vector<bool>& isLeftOut = {},
             const std::vector<bool>& isWanted = {});

  Forest forest;
  /// The arc from each node to its parent, or noIndex.
  Buffer<Index> arcOf;
  /// So many nodes at the start of forest.order are on no way between two that are wanted.
  std::size_t unwantedCount = 0;
};

/// Labels each place on a forest with the number of its arc.
Locator locateOn(const Graph& forest, const Monitor& monitor);

} // namespace lst::internal
