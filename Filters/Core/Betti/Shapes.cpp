#include "Core/Betti/Shapes.h"

#include "Core/Gaps/TornFlood.h"
#include "Core/Reeb/ContourFlood.h"
#include "Core/Support/Parallel.h"

namespace lst::internal {
namespace {

Shape shapeOf(const ContourCounts& counts, int dimension) {
  if (counts.singularPoints > 0)
    return {{1, -1, -1}, counts.euler};
  const Id voids = Id(dimension == 3 && counts.openPoints == 0);
  return {{1, 1 + voids - counts.euler, voids}, counts.euler};
}

} // namespace

GraphChanges::GraphChanges(const Graph& graph) {
  runBoth([&] { resizeLarge(ofNode, graph.nodes.size()); }, [&] { resizeLarge(ofArc, graph.arcs.size()); });
}

void GraphChanges::add(const Graph& graph, std::span<const PointChange> changes, std::span<const ArcId> segmentation,
                       const Monitor& monitor) {
  Buffer<ArcId> arcs(changes.size());
  forEachIndex(changes.size(), monitor, [&](std::size_t i) {
    const Index vertex = changes[i].vertex;
    arcs[i] = segmentation[vertex];
    if (arcs[i] < 0)
      return;
    for (const NodeId node : {graph.arcs[arcs[i]].lower, graph.arcs[arcs[i]].upper}) {
      if (graph.nodes[node].vertex == vertex) {
        ofNode[node] = changes[i];
        arcs[i] = -1;
        break;
      }
    }
  });
  for (std::size_t i = 0; i < changes.size(); ++i)
    if (arcs[i] >= 0)
      ofArc[arcs[i]] += changes[i].difference();
}

std::vector<ContourCounts> measureCuts(const Domain& domain, std::span<const Cut> cuts, const Monitor& monitor) {
  std::vector<ContourCounts> result(cuts.size());
  forEachChunk(cuts.size(), cuts.size() / 256 + 1, monitor, [&](std::size_t begin, std::size_t end) {
    if (TornLinks::applies(domain)) {
      TornFlood flood(domain, monitor);
      for (std::size_t cut = begin; cut < end; ++cut) {
        flood.walk(cuts[cut].saddle, cuts[cut].saddle, cuts[cut].neighbour);
        result[cut] = flood.count();
      }
      return;
    }
    ContourFlood flood(domain, monitor);
    Link link(domain.complex());
    LinkShape shape(domain.dimension());
    std::vector<std::pair<Index, Index>> edges;
    for (std::size_t cut = begin; cut < end; ++cut) {
      flood.walk(cuts[cut].saddle, cuts[cut].saddle, cuts[cut].neighbour);
      edges.clear();
      flood.forEachEdge([&](Index upper, Index lower, Index) {
        if (!flood.worksFromAbove(upper, lower))
          std::swap(upper, lower);
        edges.emplace_back(upper, lower);
      });
      std::sort(edges.begin(), edges.end());
      ContourCounts& counts = result[cut];
      for (std::size_t e = 0; e < edges.size(); ++e) {
        checkSometimes(monitor, e + 1);
        if (e == 0 || edges[e].first != edges[e - 1].first) {
          link.build(edges[e].first);
          link.divideAt(domain.field(), cuts[cut].saddle);
          shape.analyse(link);
        }
        counts += shape.countEdge(link, link.localOf(edges[e].second));
      }
      counts.euler /= 12;
    }
  });
  return result;
}

std::vector<Shape> findShapes(const Graph& graph, int dimension, const GraphChanges& changes,
                              std::span<const ArcId> cutArcs, std::span<const ContourCounts> cutCounts,
                              const Monitor& monitor) {
  struct Balance {
    /// What the node's unknown rising arcs have more than its unknown falling ones.
    ContourCounts surplus;
    Index unknownCount = 0;
    /// All unknown arcs, xored: the last one is what is left.
    ArcId unknown = 0;
  };
  std::vector<Balance> balances;
  std::vector<Shape> shapes;
  const auto countArcs = [&] {
    resizeLarge(balances, graph.nodes.size());
    forEachIndex(balances.size(), monitor,
                 [&](std::size_t node) { balances[node].surplus = changes.ofNode[node].difference(); });
    for (ArcId arc = 0; arc < ArcId(graph.arcs.size()); ++arc) {
      for (const NodeId node : {graph.arcs[arc].lower, graph.arcs[arc].upper}) {
        ++balances[node].unknownCount;
        balances[node].unknown ^= arc;
      }
    }
  };
  runBoth(countArcs, [&] { resizeLarge(shapes, graph.arcs.size()); });

  const auto settle = [&](ArcId arc, const ContourCounts& atBottom) {
    shapes[arc] = shapeOf(atBottom, dimension);
    Balance& lower = balances[graph.arcs[arc].lower];
    Balance& upper = balances[graph.arcs[arc].upper];
    lower.surplus = lower.surplus - atBottom;
    (upper.surplus += atBottom) += changes.ofArc[arc];
    for (Balance* end : {&lower, &upper}) {
      --end->unknownCount;
      end->unknown ^= arc;
    }
  };
  for (std::size_t cut = 0; cut < cutArcs.size(); ++cut)
    settle(cutArcs[cut], cutCounts[cut] - changes.ofArc[cutArcs[cut]]);
  for (NodeId start = 0; start < NodeId(balances.size()); ++start) {
    checkSometimes(monitor, start);
    for (NodeId leaf = start; leaf <= start && balances[leaf].unknownCount == 1;) {
      const ArcId arc = balances[leaf].unknown;
      const ContourCounts surplus = balances[leaf].surplus;
      const bool rises = graph.arcs[arc].lower == leaf;
      settle(arc, rises ? surplus : ContourCounts() - surplus - changes.ofArc[arc]);
      leaf = rises ? graph.arcs[arc].upper : graph.arcs[arc].lower;
    }
  }
  if (std::any_of(balances.begin(), balances.end(),
                  [](const Balance& node) { return node.surplus != ContourCounts(); }))
    throw Error("The contours' Euler characteristics do not add up. Please report this as a bug.");
  return shapes;
}

} // namespace lst::internal
