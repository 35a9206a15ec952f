// Internal. The Betti numbers of the level set and of the solids below and above it, over the whole range.
#pragma once

#include "Betti/Shapes.h"
#include "lst/Topology.h"

namespace lst::internal {

/// What the curves need to know of the domain besides its Betti tree.
struct DomainShape {
  int dimension = 0;
  /// Set for a manifold whose cycles all come from its boundary, as those of any solid in space do. The voids of one
  /// side are then pieces of the other.
  bool hasDuality = false;
  Index boundaryPieces = 0;
  /// For each node, the piece of the boundary that it lies on, or noIndex.
  std::vector<Index> pieceOfNode;
};

DomainShape describeMesh(const Domain& domain, const Graph& graph, const Boundary& boundary, bool hasNoCycles,
                         const Monitor& monitor);

/// Takes the time of the graph where there is duality. Else it sweeps all points of `domain`, which is unused
/// otherwise.
std::vector<BettiRange> findCurves(const Graph& graph, const GraphChanges& changes, const DomainShape& shape,
                                   const Domain* domain, const Monitor& monitor);

} // namespace lst::internal
