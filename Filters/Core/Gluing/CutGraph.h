// Internal. The graph that was asked for, from the glued pieces, with each loop cut open at its top.
#pragma once

#include "Core/Gluing/GluedGraph.h"

namespace lst::internal {

/// A cut arc ends in a cap: a node of its own, with a vertex of -1. The saddle is the next node that is no cap.
struct CutGraph {
  /// `isKept` is empty, or says for each event that it is a node even where no contours meet.
  CutGraph(const GluedGraph& glued, GraphKind kind, const std::vector<bool>& isKept, const Monitor& monitor);

  /// Its nodes have only their vertices, and its arcs no seeds.
  Graph forest;
  /// Of a cap, that of its saddle.
  std::vector<Index> eventOfNode;
  /// For each event, the ends of the arc that it lies on, or twice the node that it is.
  std::vector<std::array<Index, 2>> placeOfEvent;
  /// Each strand with each cap whose contour it is part of. Sorted.
  std::vector<std::array<Index, 2>> capsOfStrands;

private:
  void addNode(const GluedGraph& glued, Index event, bool isCap);
  void keepContours(const GluedGraph& glued, const std::vector<bool>& isKept, const Monitor& monitor);
  void keepComponents(const GluedGraph& glued, const Monitor& monitor);
};

inline Index saddleOf(const Graph& forest, Index cap) {
  while (forest.nodes[cap].vertex < 0)
    ++cap;
  return cap;
}

} // namespace lst::internal
