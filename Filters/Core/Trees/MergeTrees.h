// Internal. The join tree and the split tree, on the same nodes.
#pragma once

#include "Core/Support/Parallel.h"
#include "Core/Support/UnionFind.h"
#include "Core/Trees/Events.h"

namespace lst::internal {

/// Nodes are numbered from the lowest to the highest. A root's parent is noIndex.
struct MergeTrees {
  /// The next node above on the same component of the sub-level set.
  Buffer<Index> joinParent;
  /// The next node below on the same component of the super-level set.
  Buffer<Index> splitParent;
};

/// Which junction each node is, and which node each extremum is.
struct PathNodes {
  Buffer<Index> junctions;
  Buffer<Index> ofMinimum;
  Buffer<Index> ofMaximum;
};

/// The events must be sorted. The nodes are those of either tree, and the pinned ones. Each sweep is serial.
MergeTrees sweepEvents(Events events, PathNodes& nodes, const Monitor& monitor);

inline MergeTrees sweepJunctions(const Paths& paths, PathNodes& nodes, const Monitor& monitor) {
  Events events = findEvents(paths, monitor).sorted(monitor);
  return sweepEvents(std::move(events), nodes, monitor);
}

/// One merge tree of a graph, by the plain sweep. forEachPassed(node, visit) calls visit with each neighbour of the
/// node that the sweep has passed.
template <class ForEachPassed>
Buffer<Index> sweepGraph(Index nodeCount, bool upward, const Monitor& monitor, ForEachPassed forEachPassed) {
  Buffer<Index> parent(nodeCount, noIndex);
  UnionFind components(nodeCount);
  // Sets are numbered by the steps of the sweep, so that each is named after its oldest member.
  const auto flip = [&](Index number) { return upward ? number : nodeCount - 1 - number; };
  Buffer<Index> latest(nodeCount);
  for (Index step = 0; step < nodeCount; ++step) {
    checkSometimes(monitor, step);
    const Index node = latest[step] = flip(step);
    forEachPassed(node, [&](Index neighbour) {
      const Index component = components.find(flip(neighbour));
      if (components.unite(component, step))
        parent[std::exchange(latest[component], node)] = node;
    });
  }
  return parent;
}

} // namespace lst::internal
