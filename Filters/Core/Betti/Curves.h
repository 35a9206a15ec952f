// Internal. The Betti numbers of the level set and of the solids below and above it, over the whole range.
#pragma once

#include "Core/Betti/Shapes.h"
#include "Core/Support/Parallel.h"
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
  std::vector<std::pair<Index, Index>> furtherPieces = {};
};

template <class Size>
DomainShape describeBox(const std::array<Size, 3>& size, const Graph& graph) {
  DomainShape box{int(std::count_if(size.begin(), size.end(), [](Size points) { return points > 1; })), true, 1, {}};
  resizeLarge(box.pieceOfNode, graph.nodes.size());
  forEachIndex(graph.nodes.size(), {}, [&](std::size_t node) {
    bool onSide = false;
    Id rest = graph.nodes[node].vertex;
    for (const Id points : size) {
      onSide |= points > 1 && (rest % points == 0 || rest % points + 1 == points);
      rest /= points;
    }
    // A saddle on a side is tied to that side's points anyway.
    box.pieceOfNode[node] = onSide && graph.nodes[node].vertex >= 0 ? 0 : noIndex;
  });
  return box;
}

DomainShape describeMesh(const Domain& domain, const Graph& graph, const Boundary& boundary, bool hasNoCycles,
                         const Monitor& monitor);

/// Takes the time of the graph where there is duality. Else it sweeps all points of `domain`, which is unused
/// otherwise.
std::vector<BettiRange> findCurves(const Graph& graph, const GraphChanges& changes, const DomainShape& shape,
                                   const Domain* domain, const Monitor& monitor);

} // namespace lst::internal
