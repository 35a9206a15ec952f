// Internal. The tree that the events make, with its chains.
#pragma once

#include "Core/Trees/Chains.h"

namespace lst::internal {

struct ChainedTree {
  Forest forest;
  /// With their members listed.
  Chains chains;
  /// The junction of each node.
  Buffer<Index> junctions;
  /// For each minimum, and for each maximum.
  std::array<Buffer<Approach>, 2> approaches;
};

/// Unless `kind` is a merge tree, the contours must form no loop.
///
/// A contour tree's leaves are pruned in parallel rounds, from above and below at once, and each becomes a chain. Where
/// the tree zigzags, a round frees few new leaves, so the serial sweeps take over once rounds stop paying.
ChainedTree buildTree(Events events, GraphKind kind, const Monitor& monitor);

} // namespace lst::internal
