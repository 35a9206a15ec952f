#include "lst/Graph.h"

#include "Core/Support/Parallel.h"
#include "Core/Support/SharedUnionFind.h"

namespace lst {

Id countLoops(const Graph& graph) {
  using namespace internal;
  SharedUnionFind components(graph.nodes.size(), {});
  std::atomic<Id> total = 0;
  forEachChunk(graph.arcs.size(), chunkSizeFor(graph.arcs.size()), {}, [&](std::size_t begin, std::size_t end) {
    Id loops = 0;
    for (std::size_t arc = begin; arc < end; ++arc)
      loops += Id(!components.unite(graph.arcs[arc].lower, graph.arcs[arc].upper));
    total += loops;
  });
  return total;
}

Id seedStart(const Graph& graph, const Arc& arc) {
  const Node& node = graph.nodes[arc.lower];
  if (node.saddle < 0)
    return node.vertex;
  const auto& edges = graph.saddles[node.saddle].edges;
  return edges[edges[0][1] == arc.seed ? 0 : 1][0];
}

} // namespace lst
