#include "Core/Trees/Arcs.h"

#include "Core/Support/Intrinsics.h"

#include <tuple>

namespace lst::internal {

Buffer<Index> writeArcs(const Forest& forest, std::span<const Index> graphNode, std::span<const Id> seeds, Graph& graph,
                        const Monitor& monitor) {
  const auto count = Index(forest.parent.size());
  const auto arcOf = [&](Index node) {
    const auto [lower, upper] = std::minmax(node, forest.parent[node]);
    return Arc{NodeId(graphNode.empty() ? lower : graphNode[lower]),
               NodeId(graphNode.empty() ? upper : graphNode[upper]), seeds.empty() ? -1 : seeds[node]};
  };

  // A counting sort by lower node. A node's own arc comes last, so only those that fall to their parent take a place.
  Buffer<Index> starts = filledBuffer<Index>(std::size_t(count) + 1, 0, monitor);
  Buffer<Index> arcIds(count);
  const Buffer<Index> falling =
      selectIndices(count, monitor, [&](std::size_t node) { return forest.parent[node] < node; });
  forEachIndex(falling.size(), monitor,
               [&](std::size_t i) { arcIds[falling[i]] = addShared<Index>(starts[forest.parent[falling[i]]], 1); });
  const auto rises = [&](std::size_t node) { return Index(forest.parent[node] + 1 > node); };
  const std::size_t chunkSize = chunkSizeFor(count);
  const auto firstArcs = startsOfChunks(count, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    Index arcs = 0;
    for (std::size_t node = begin; node < end; ++node)
      arcs += starts[node] + rises(node);
    return arcs;
  });
  starts[count] = Index(firstArcs.back());
  Buffer<Index> members(starts[count]);
  runBoth([&] { resizeLarge(graph.arcs, members.size()); },
          [&] {
            forEachChunk(count, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
              auto next = Index(firstArcs[begin / chunkSize]);
              for (std::size_t node = begin; node < end; ++node)
                next += std::exchange(starts[node], next) + rises(node);
            });
            forEachIndex(falling.size(), monitor, [&](std::size_t i) {
              members[starts[forest.parent[falling[i]]] + arcIds[falling[i]]] = falling[i];
            });
          });

  forEachIndex(count, monitor, [&](std::size_t lower) {
    if (rises(lower) != 0)
      members[starts[lower + 1] - 1] = Index(lower);
    else if (forest.parent[lower] == noIndex)
      arcIds[lower] = noIndex;
    if (starts[lower + 1] - starts[lower] > 1) {
      std::sort(members.data() + starts[lower], members.data() + starts[lower + 1], [&](Index a, Index b) {
        const Arc first = arcOf(a);
        const Arc second = arcOf(b);
        return std::tie(first.upper, first.seed) < std::tie(second.upper, second.seed);
      });
    }
    for (Index arc = starts[lower]; arc < starts[lower + 1]; ++arc) {
      graph.arcs[arc] = arcOf(members[arc]);
      arcIds[members[arc]] = arc;
    }
  });
  return arcIds;
}

void numberSaddles(Graph& graph) {
  std::int32_t count = 0;
  for (Node& node : graph.nodes)
    node.saddle = node.vertex < 0 ? count++ : -1;
  resizeLarge(graph.saddles, count);
}

} // namespace lst::internal
