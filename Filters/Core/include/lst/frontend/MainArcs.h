// Internal. Which way the most important branch at a node goes on.
#pragma once

#include "lst/Simplify.h"
#include "lst/frontend/Buffer.h"

namespace lst::frontend {

/// By node, the arc of the most important branch that has it as this end; -1 if there is none.
inline Buffer<ArcId> findMainArcs(const Graph& graph, const std::vector<BranchId>& branchOfArc, NodeId Arc::*end) {
  Buffer<ArcId> main(graph.nodes.size(), -1);
  for (ArcId arc = 0; arc < ArcId(graph.arcs.size()); ++arc) {
    ArcId& best = main[graph.arcs[arc].*end];
    const ArcId rival = best < 0 ? arc : best;
    best = branchOfArc[rival] < branchOfArc[arc] ? rival : arc;
  }
  return main;
}

} // namespace lst::frontend
