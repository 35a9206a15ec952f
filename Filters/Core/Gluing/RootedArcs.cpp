#include "Core/Gluing/RootedArcs.h"

namespace lst::internal {

RootedArcs::RootedArcs(std::size_t nodeCount, std::span<const Arc> arcs, const std::vector<bool>& isLeftOut,
                       const std::vector<bool>& isWanted)
    : forest{Buffer<Index>(nodeCount, noIndex), {}}, arcOf(nodeCount, 0) {
  // Until a node is peeled, arcOf has its arcs xored: the last one is what is left.
  Buffer<Index> degree(nodeCount, 0);
  for (Index arc = 0; arc < arcs.size(); ++arc) {
    if (!isLeftOut.empty() && isLeftOut[arc])
      continue;
    for (const NodeId node : {arcs[arc].lower, arcs[arc].upper}) {
      ++degree[node];
      arcOf[node] ^= arc;
    }
  }
  forest.order.reserve(nodeCount);
  const auto peel = [&](const auto& mayPeel) {
    for (Index start = 0; start < nodeCount; ++start) {
      for (Index leaf = start; leaf <= start && degree[leaf] <= 1 && mayPeel(leaf);) {
        forest.order.push_back(leaf);
        if (std::exchange(degree[leaf], noIndex) == 0) {
          arcOf[leaf] = noIndex;
          break;
        }
        const Index arc = arcOf[leaf];
        leaf = forest.parent[leaf] = Index(arcs[arc].lower ^ arcs[arc].upper) ^ leaf;
        --degree[leaf];
        arcOf[leaf] ^= arc;
      }
    }
  };
  if (!isWanted.empty())
    peel([&](Index node) { return !isWanted[node]; });
  unwantedCount = forest.order.size();
  peel([](Index) { return true; });
  if (forest.order.size() != nodeCount)
    throw Error("A graph still has a loop after all were cut. Please report this as a bug.");
}

Locator locateOn(const Graph& forest, const Monitor& monitor) {
  const RootedArcs rooted(forest.nodes.size(), forest.arcs);
  Locator locator(rooted.forest, monitor);
  locator.relabel(rooted.arcOf, monitor);
  return locator;
}

} // namespace lst::internal
