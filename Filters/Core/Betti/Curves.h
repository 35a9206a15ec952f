// Internal. The Betti numbers of the level set and of the solids below and above it, over the whole range.
#pragma once

#include "Core/Betti/Shapes.h"
#include "lst/Topology.h"

namespace lst::internal {

/// What the curves need to know of the domain besides its Betti tree.
struct DomainShape {
  int dimension = 0;
  /// Set for a manifold whose cycles all come from its boundary, as those of any solid in space do, and for any part
  /// of a grid, whose gaps stand for the pieces of its boundary. The voids of one side are then pieces of the other.
  bool hasDuality = false;
  Index boundaryPieces = 0;
  /// For each node, the piece of the boundary that it lies on, or noIndex.
  std::vector<Index> pieceOfNode;
  /// On a grid that wraps along three axes: the three nodes at which the sub-level set first goes round it in a new
  /// way, and those of the super-level set. Until one side has done so, a wall of the other is in its way.
  std::array<std::vector<Index>, 2> wrapNodes = {};
  /// Nodes that lie on more than one piece, each with another of them. Sorted.
  std::vector<std::array<Index, 2>> furtherPieces = {};
};

template <class Size>
DomainShape describeBox(const std::array<Size, 3>& size, const Graph& graph) {
  DomainShape box{0, true, 1, std::vector<Index>(graph.nodes.size(), noIndex)};
  Id stride = 1;
  for (const Id points : size) {
    box.dimension += int(points > 1);
    // A saddle on a side is tied to that side's points anyway.
    for (std::size_t node = 0; node < graph.nodes.size() && points > 1; ++node)
      if (const Id vertex = graph.nodes[node].vertex; vertex >= 0 && (vertex / stride + 1) % points <= 1)
        box.pieceOfNode[node] = 0;
    stride *= points;
  }
  return box;
}

DomainShape describeMesh(const Domain& domain, const Graph& graph, const Boundary& boundary, bool hasNoCycles,
                         const Monitor& monitor);

/// Takes the time of the graph where there is duality. Else it sweeps all points of `domain`, which is unused
/// otherwise.
std::vector<BettiRange> findCurves(const Graph& graph, const GraphChanges& changes, const DomainShape& shape,
                                   const Domain* domain, const Monitor& monitor);

} // namespace lst::internal
