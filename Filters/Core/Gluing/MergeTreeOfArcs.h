// Internal. The sub- and super-level sets of a Reeb graph have the components of the field's own.
#pragma once

#include "Core/Trees/Forest.h"

#include <numeric>

namespace lst::internal {

/// The join or split tree of a graph. `nodes` gets the graph's node for each of the tree's, and for each of the graph's
/// one of the tree below it and one above.
inline Forest mergeTreeOfArcs(Index count, std::span<const Arc> arcs, GraphKind kind, PathNodes& nodes,
                              const Monitor& monitor) {
  const bool upward = kind == GraphKind::Join;
  Buffer<Index> firstArc(count, noIndex);
  Buffer<Index> nextArc(arcs.size());
  for (Index arc = 0; arc < arcs.size(); ++arc)
    nextArc[arc] = std::exchange(firstArc[upward ? arcs[arc].upper : arcs[arc].lower], arc);
  MergeTrees trees;
  (upward ? trees.joinParent : trees.splitParent) =
      sweepGraph(count, upward, monitor, [&](Index node, const auto& visit) {
        for (Index arc = firstArc[node]; arc != noIndex; arc = nextArc[arc])
          visit(upward ? arcs[arc].lower : arcs[arc].upper);
      });
  nodes.junctions.resize(count);
  std::iota(nodes.junctions.begin(), nodes.junctions.end(), 0);
  nodes.ofMinimum = nodes.ofMaximum = nodes.junctions;
  return makeForest(trees, kind, nodes, monitor);
}

} // namespace lst::internal
