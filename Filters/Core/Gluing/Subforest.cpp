#include "Core/Gluing/Subforest.h"

#include "Core/Trees/Segmentation.h"

namespace lst::internal {

SubforestFinder::SubforestFinder(const Graph& forest, const Monitor& monitor)
    : graph_(forest), rooted_(forest.nodes.size(), forest.arcs), arcOfNode_(arcsOfNodes(forest, monitor)),
      visits_(forest.nodes.size(), 0) {}

Subforest SubforestFinder::between(std::span<const Index> ends) {
  const Buffer<Index>& parent = rooted_.forest.parent;
  Subforest part;
  std::vector<Index> visited;
  std::vector<std::size_t> roots;
  for (const Index end : ends) {
    Index node = end;
    for (; node != noIndex && visits_[node]++ == 0; node = parent[node])
      visited.push_back(node);
    ++visits_[end];
    if (node == noIndex)
      roots.push_back(visited.size() - 1);
  }
  // The first way into a tree goes on to its root, but is only needed as far as another joins it.
  for (std::size_t place : roots)
    while (visits_[visited[place]] == 1)
      visits_[visited[place--]] = 0;
  std::erase_if(visited, [&](Index node) { return visits_[node] == 0; });

  for (const Index node : visited) {
    if (parent[node] != noIndex && visits_[parent[node]] > 0)
      part.arcs.push_back(rooted_.arcOf[node]);
    part.nodes.push_back(node);
    if (const ArcId own = arcOfNode_[node]; own >= 0) {
      part.arcs.push_back(own);
      part.nodes.push_back(Index(graph_.arcs[own].lower ^ graph_.arcs[own].upper) ^ node);
    }
  }
  for (std::vector<Index>* list : {&part.nodes, &part.arcs}) {
    std::ranges::sort(*list);
    list->erase(std::unique(list->begin(), list->end()), list->end());
  }
  for (const Index node : part.nodes) {
    const bool hasArc = std::exchange(visits_[node], 0) > 0 && arcOfNode_[node] >= 0;
    part.arcOfNode.push_back(
        hasArc ? ArcId(std::ranges::lower_bound(part.arcs, Index(arcOfNode_[node])) - part.arcs.begin()) : -1);
  }
  return part;
}

std::vector<Arc> SubforestFinder::arcsOf(const Subforest& part) const {
  std::vector<Arc> arcs;
  arcs.reserve(part.arcs.size());
  for (const Index arc : part.arcs)
    arcs.push_back({NodeId(part.placeOf(graph_.arcs[arc].lower)), NodeId(part.placeOf(graph_.arcs[arc].upper))});
  return arcs;
}

} // namespace lst::internal
