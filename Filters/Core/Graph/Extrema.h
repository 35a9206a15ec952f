// Internal. What pruning must know of a graph's extrema before it starts.
#pragma once

#include "Core/Support/Buffer.h"
#include "lst/Simplify.h"

namespace lst::internal {

struct Extrema {
  /// By node. A minimum's persistence in the join tree, and a maximum's in the split tree. The lowest and the highest
  /// node of a component have its range, and all other nodes 0. Empty unless the measure is persistence.
  Buffer<double> prominence;
  /// By node, whether it is the lowest or the highest of its component.
  std::vector<bool> outermost;
  /// By node, whether its component's trunk ends there. Of the nodes with the highest value, it has the longest
  /// descent.
  std::vector<bool> summit;
  /// By arc, whether it is on the way chosen to rise through a component's whole range. A component may have no such
  /// way.
  std::vector<bool> onTrunk;
};

/// Singles out no node and no arc.
Extrema noExtrema(const Graph& graph);

/// The graph has the merge trees of its field, so they need no look at the mesh. `sizes` may be empty.
Extrema findExtrema(const Graph& graph, Measure measure, std::span<const ArcSize> sizes, const Monitor& monitor);

} // namespace lst::internal
