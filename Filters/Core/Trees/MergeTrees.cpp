#include "Core/Trees/MergeTrees.h"

namespace lst::internal {
namespace {

/// One direction's view of the sorted events.
struct Sweep {
  bool upward;
  Index extremumCount;
  /// Two extrema an event, which findComponents replaces by the names of their components at that moment.
  Buffer<ExtremumPair> ends;

  std::size_t eventAt(std::size_t step) const { return upward ? step : ends.size() - 1 - step; }

  void findComponents(const Monitor& monitor) {
    UnionFind components(extremumCount);
    for (std::size_t step = 0; step < ends.size(); ++step) {
      checkSometimes(monitor, step);
      ExtremumPair& pair = ends[eventAt(step)];
      pair = {components.find(pair[0]), components.find(pair[1])};
      components.unite(pair[0], pair[1]);
    }
  }

  /// Chains the nodes of each component. A component's first node is the extremum that it is named after.
  void linkNodes(const Buffer<Index>& nodeOfEvent, Buffer<Index>& parent, Buffer<Index>& nodeOfExtremum,
                 const Monitor& monitor) const {
    Buffer<Index> latest(extremumCount, noIndex);
    nodeOfExtremum.resize(extremumCount);
    for (std::size_t step = 0; step < ends.size(); ++step) {
      checkSometimes(monitor, step);
      const Index node = nodeOfEvent[eventAt(step)];
      if (node == noIndex)
        continue;
      for (const Index component : ends[eventAt(step)]) {
        const Index child = std::exchange(latest[component], node);
        if (child == noIndex)
          nodeOfExtremum[component] = node;
        else if (child != node)
          parent[child] = node;
      }
    }
  }
};

} // namespace

MergeTrees sweepEvents(Events events, PathNodes& nodes, const Monitor& monitor) {
  const std::size_t count = events.size();
  Buffer<Index>& junctions = events.junctions;
  Sweep join{true, events.extremumCounts[0], std::move(events.ends[0])};
  Sweep split{false, events.extremumCounts[1], std::move(events.ends[1])};
  runBoth([&] { join.findComponents(monitor); }, [&] { split.findComponents(monitor); });

  // The events of one junction are consecutive, and share a node.
  Buffer<Index> nodeOfEvent(count);
  Index nodeCount = 0;
  Index latestJunction = noIndex;
  for (std::size_t i = 0; i < count; ++i) {
    const Index junction = junctions[i];
    const Index isNode = Index((events.flags[i] & Events::Pinned) != 0) | Index(join.ends[i][0] != join.ends[i][1]) |
                         Index(split.ends[i][0] != split.ends[i][1]);
    junctions[nodeCount] = junction;
    nodeCount += isNode & Index(junction != latestJunction);
    latestJunction = isNode ? junction : latestJunction;
    nodeOfEvent[i] = (nodeCount - 1) | (isNode - 1);
  }
  junctions.resize(nodeCount);
  nodes.junctions = std::move(junctions);

  MergeTrees trees;
  const auto link = [&](const Sweep& sweep, Buffer<Index>& parent, Buffer<Index>& nodeOfExtremum) {
    parent.assign(nodeCount, noIndex);
    sweep.linkNodes(nodeOfEvent, parent, nodeOfExtremum, monitor);
  };
  runBoth([&] { link(join, trees.joinParent, nodes.ofMinimum); },
          [&] { link(split, trees.splitParent, nodes.ofMaximum); });
  return trees;
}

} // namespace lst::internal
