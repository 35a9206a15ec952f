#include "Core/Trees/Forest.h"

namespace lst::internal {
namespace {

Forest selectMergeTree(const MergeTrees& trees, bool upward, PathNodes& nodes) {
  const Buffer<Index>& parent = upward ? trees.joinParent : trees.splitParent;
  const auto count = Index(parent.size());
  const auto nodeAt = [&](Index step) { return upward ? step : count - 1 - step; };
  Buffer<Index> children(count, 0);
  for (const Index node : parent)
    if (node != noIndex)
      ++children[node];

  // For each node, the nearest that is kept on the way to the leaves.
  Buffer<Index> kept(count);
  Index keptCount = 0;
  const auto isKept = [&](Index node) { return children[node] != 1 || parent[node] == noIndex; };
  for (Index node = 0; node < count; ++node)
    if (isKept(node))
      nodes.junctions[kept[node] = keptCount++] = nodes.junctions[node];
  nodes.junctions.resize(keptCount);

  Forest forest{Buffer<Index>(keptCount, noIndex), {}};
  for (Index step = 0; step < count; ++step) {
    const Index node = nodeAt(step);
    if (isKept(node))
      forest.order.push_back(kept[node]);
    if (parent[node] == noIndex)
      continue;
    if (isKept(parent[node]))
      forest.parent[kept[node]] = kept[parent[node]];
    else
      kept[parent[node]] = kept[node];
  }

  Buffer<Index> root(count);
  for (Index step = count; step-- > 0;) {
    const Index node = nodeAt(step);
    root[node] = parent[node] == noIndex ? kept[node] : root[parent[node]];
  }
  for (Index& node : nodes.ofMinimum)
    node = (upward ? kept : root)[node];
  for (Index& node : nodes.ofMaximum)
    node = (upward ? root : kept)[node];
  return forest;
}

} // namespace

void throwTreesDoNotFit() {
  throw Error("The join and split trees do not fit together. Please report this as a bug.");
}

Forest combineMergeTrees(const MergeTrees& trees, const Monitor& monitor) {
  // Side 0 is the join tree and side 1 the split tree. One record a node keeps a step of the peeling in one cache line.
  struct Links {
    std::array<Index, 2> parent;
    std::array<Index, 2> children;
  };
  constexpr Index peeled = noIndex;
  const auto count = Index(trees.joinParent.size());
  Buffer<Links> nodes(count);
  forEachIndex(count, monitor, [&](std::size_t n) {
    nodes[n] = {{trees.joinParent[n], trees.splitParent[n]}, {0, 0}};
  });
  for (Index node = 0; node < count; ++node) {
    checkSometimes(monitor, node);
    for (const int side : {0, 1})
      if (const Index parent = nodes[node].parent[side]; parent != noIndex)
        ++nodes[parent].children[side];
  }

  // A peeled node stays in the other tree, where its child steps over it.
  const auto livingParent = [&](Index node, int side) {
    Index parent = nodes[node].parent[side];
    while (parent != noIndex && nodes[parent].children[0] == peeled)
      parent = nodes[parent].parent[side];
    while (node != parent)
      node = std::exchange(nodes[node].parent[side], parent);
    return parent;
  };
  const auto isLeaf = [&](Index node) { return std::uint64_t(nodes[node].children[0]) + nodes[node].children[1] == 1; };

  Forest forest{Buffer<Index>(count, noIndex), {}};
  forest.order.reserve(count);
  for (Index start = 0; start < count; ++start) {
    // Parents further on are left to the scan, so that most steps do not wait for the one before.
    for (Index leaf = start; leaf <= start && isLeaf(leaf);) {
      checkSometimes(monitor, forest.order.size());
      const int side = nodes[leaf].children[0] == 0 ? 0 : 1;
      const Index parent = livingParent(leaf, side);
      if (parent == noIndex)
        throwTreesDoNotFit();
      nodes[leaf].children[0] = peeled;
      --nodes[parent].children[side];
      forest.parent[leaf] = parent;
      forest.order.push_back(leaf);
      leaf = parent;
    }
  }
  for (Index node = 0; node < count; ++node) {
    if (forest.parent[node] != noIndex)
      continue;
    if (nodes[node].children != std::array<Index, 2>{0, 0})
      throwTreesDoNotFit();
    forest.order.push_back(node);
  }
  return forest;
}

Forest makeForest(const MergeTrees& trees, GraphKind kind, PathNodes& nodes, const Monitor& monitor) {
  return isMergeTree(kind) ? selectMergeTree(trees, kind == GraphKind::Join, nodes) : combineMergeTrees(trees, monitor);
}

} // namespace lst::internal
