#include "Core/Graph/ShrinkingGraph.h"

#include "Core/Support/Parallel.h"

#include <utility>

namespace lst::internal {

ArcLists::ArcLists(const Graph& graph, NodeId Arc::*end)
    : lists_(graph.nodes.size()), arcs_(graph.arcs.size()), slots_(graph.arcs.size()) {
  for (const Arc& arc : graph.arcs)
    ++lists_[arc.*end].size;
  std::int32_t total = 0;
  for (List& list : lists_) {
    list.start = total;
    total += std::exchange(list.size, 0);
  }
  for (ArcId arc = 0; arc < total; ++arc) {
    List& list = lists_[graph.arcs[arc].*end];
    arcs_[slots_[arc] = list.start + list.size++] = arc;
  }
}

ShrinkingGraph::ShrinkingGraph(const Graph& graph, std::span<const ArcSize> sizes, bool listed, const Monitor& monitor)
    : forks_(graph.nodes.size()), chains_(graph.arcs.size()) {
  forEachIndex(forks_.size(), monitor, [&](std::size_t node) { forks_[node] = {graph.nodes[node].value, 0, {}, {}}; });
  forEachIndex(chains_.size(), monitor, [&](std::size_t arc) {
    const ArcSize size = sizes.empty() ? ArcSize() : sizes[arc];
    chains_[arc] = {graph.arcs[arc].lower, graph.arcs[arc].upper, size.volume, size.moment};
  });
  for (ArcId arc = 0; arc < ArcId(chains_.size()); ++arc) {
    if (arc > 0 && graph.arcs[arc].lower < graph.arcs[arc - 1].lower)
      throw Error("The graph's arcs are out of order. Sort them by their lower nodes.");
    forks_[graph.arcs[arc].lower].up.change(1, arc);
    forks_[graph.arcs[arc].upper].down.change(1, arc);
  }
  if (listed) {
    lists_.emplace_back(graph, &Arc::lower);
    lists_.emplace_back(graph, &Arc::upper);
  }
  for (NodeId node = 0; node < NodeId(forks_.size()); ++node)
    dissolve(node);
}

void ShrinkingGraph::remove(ArcId arc, NodeId heir, double volume) {
  Chain& chain = chains_[arc];
  forks_[chain.lower].up.change(-1, arc);
  forks_[chain.upper].down.change(-1, arc);
  forks_[heir].load += volume;
  if (!lists_.empty()) {
    lists_[0].remove(chain.lower, arc);
    lists_[1].remove(chain.upper, arc);
  }
  chain.lower = removed;
  chain.upper = removals_++;
}

ArcId ShrinkingGraph::dissolve(NodeId node) {
  Fork& fork = forks_[node];
  if (((fork.up.degree ^ 1) | (fork.down.degree ^ 1)) != 0)
    return -1;
  const ArcId above = std::exchange(fork.up, {}).arcs;
  const ArcId below = std::exchange(fork.down, {}).arcs;
  Chain& top = chains_[above];
  Chain& bottom = chains_[below];
  top.volume += fork.load;
  top.moment += top.volume * height(bottom.lower, node) + bottom.moment;
  top.volume += bottom.volume;
  forks_[bottom.lower].up.arcs ^= below ^ above;
  if (!lists_.empty()) {
    lists_[0].remove(node, above);
    lists_[1].remove(node, below);
    lists_[0].replace(below, above);
  }
  top.lower = std::exchange(bottom.lower, joined);
  bottom.upper = above;
  return above;
}

std::vector<std::int32_t> ShrinkingGraph::turns() const {
  std::vector<std::int32_t> turns;
  resizeLarge(turns, chains_.size());
  // Arcs are sorted by their lower nodes, so an arc only ever becomes part of a later one.
  for (std::size_t arc = chains_.size(); arc-- > 0;) {
    const Chain& chain = chains_[arc];
    turns[arc] = chain.lower == joined ? turns[chain.upper] : chain.upper;
  }
  return turns;
}

} // namespace lst::internal
