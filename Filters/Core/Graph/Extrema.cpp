#include "Core/Graph/Extrema.h"

#include "Core/Graph/ShrinkingGraph.h"
#include "Core/Support/UnionFind.h"
#include "lst/frontend/Jobs.h"

#include <algorithm>

namespace lst::internal {
namespace {

/// The elder rule. Nodes are numbered in the order of the sweep, so that a set's smallest member is its eldest
/// extremum. Returns the extremum that ends where the arc reaches `saddle`, or -1.
NodeId endYounger(UnionFind& components, NodeId from, NodeId saddle) {
  const auto younger = NodeId(std::max(components.find(from), components.find(saddle)));
  return components.unite(from, saddle) && younger != saddle ? younger : -1;
}

/// Also joins the components.
void findDepths(const Graph& graph, UnionFind& below, Buffer<double>& prominence) {
  const ArcLists down(graph, &Arc::upper);
  for (NodeId node = 0; node < NodeId(graph.nodes.size()); ++node)
    for (int i = 0; i < down.degree(node); ++i)
      if (const NodeId minimum = endYounger(below, graph.arcs[down.at(node, i)].lower, node); minimum >= 0)
        prominence[minimum] = heightBetween(graph.nodes[minimum], graph.nodes[node]);
}

void findHeights(const Graph& graph, Buffer<double>& prominence) {
  UnionFind above(graph.nodes.size());
  const auto mirrored = [&](NodeId node) { return NodeId(graph.nodes.size()) - 1 - node; };
  std::for_each(graph.arcs.rbegin(), graph.arcs.rend(), [&](const Arc& arc) {
    if (const NodeId ended = endYounger(above, mirrored(arc.upper), mirrored(arc.lower)); ended >= 0)
      prominence[mirrored(ended)] = heightBetween(graph.nodes[arc.lower], graph.nodes[mirrored(ended)]);
  });
}

/// The best way down from a node: to the lowest minimum, and through the most volume, since a loop is never cut along
/// the trunk, and its smaller side should go.
struct Descent {
  NodeId bottom;
  ArcId first;
  double volume;
};

Buffer<Descent> bestDescents(const Graph& graph, std::span<const ArcSize> sizes) {
  Buffer<Descent> descents(graph.nodes.size());
  for (NodeId node = 0; node < NodeId(descents.size()); ++node)
    descents[node] = {node, -1, 0};
  for (ArcId arc = 0; arc < ArcId(graph.arcs.size()); ++arc) {
    const Descent& rest = descents[graph.arcs[arc].lower];
    const Descent way = {rest.bottom, arc, rest.volume + (sizes.empty() ? 0 : sizes[arc].volume)};
    Descent& best = descents[graph.arcs[arc].upper];
    if (way.bottom < best.bottom || (way.bottom == best.bottom && way.volume > best.volume))
      best = way;
  }
  return descents;
}

} // namespace

Extrema noExtrema(const Graph& graph) {
  const std::vector<bool> noNode(graph.nodes.size());
  return {{}, noNode, noNode, std::vector<bool>(graph.arcs.size())};
}

Extrema findExtrema(const Graph& graph, Measure measure, std::span<const ArcSize> sizes, const Monitor& monitor) {
  const std::vector<Node>& nodes = graph.nodes;
  const auto count = NodeId(nodes.size());
  const bool byPersistence = measure == Measure::Persistence;
  Extrema extrema = noExtrema(graph);
  extrema.prominence.assign(byPersistence ? count : 0, 0);
  UnionFind below(count);
  Buffer<Descent> descents;
  runAll({[&] {
            if (byPersistence)
              return findDepths(graph, below, extrema.prominence);
            for (const Arc& arc : graph.arcs)
              below.unite(arc.lower, arc.upper);
          },
          [&] {
            if (byPersistence)
              findHeights(graph, extrema.prominence);
          },
          [&] { descents = bestDescents(graph, sizes); }},
         graph.arcs.size(), monitor);

  const auto depthOf = [&](NodeId node) { return nodes[descents[node].bottom].value; };
  // By the lowest node of each component, which is the last to be visited.
  Buffer<NodeId> summits(count, -1);
  for (NodeId node = count; node-- > 0;) {
    const auto lowest = NodeId(below.find(node));
    NodeId& summit = summits[lowest];
    if (summit < 0) {
      if (byPersistence)
        extrema.prominence[lowest] = extrema.prominence[node] = heightBetween(nodes[lowest], nodes[node]);
      extrema.outermost[lowest] = extrema.outermost[node] = true;
    }
    if (summit < 0 || (nodes[node].value == nodes[summit].value && depthOf(node) < depthOf(summit)))
      summit = node;
    if (node != lowest)
      continue;
    extrema.summit[summit] = true;
    // A way that ends higher might end in noise, which the trunk would then keep for good.
    if (depthOf(summit) == nodes[lowest].value)
      for (ArcId arc = descents[summit].first; arc >= 0; arc = descents[graph.arcs[arc].lower].first)
        extrema.onTrunk[arc] = true;
  }
  return extrema;
}

} // namespace lst::internal
