#include "Core/Betti/Curves.h"

#include "Core/Betti/ClosedSolids.h"
#include "Core/Gaps/GapAssembly.h"
#include "Core/Gaps/TornLinks.h"
#include "Core/Links/Cycles.h"
#include "Core/Mesh/Order.h"
#include "Core/Support/Parallel.h"
#include "Core/Support/SortedRuns.h"

namespace lst::internal {
namespace {

using Betti = std::array<Id, 3>;

/// Of what a sweep has passed: on its own, and with the boundary as a part of it from the start.
struct Components {
  Buffer<Index> own;
  Buffer<Index> tied;
};

/// A sweep over the nodes in one direction. Its lists have an entry for each number of nodes passed, from none to all.
class Growth {
public:
  Growth(const Graph& graph, bool upward) : graph_(graph), upward_(upward), count_(Index(graph.nodes.size())) {}

  Index nodeAt(Index step) const { return upward_ ? step : count_ - 1 - step; }

  /// `byUpper` are the arcs in the order of their upper nodes.
  Components countComponents(const DomainShape& shape, std::span<const Index> byUpper, const Monitor& monitor) const {
    Components counts{Buffer<Index>(count_ + 1), Buffer<Index>(count_ + 1)};
    Index own = counts.own[0] = 0;
    Index tied = counts.tied[0] = shape.boundaryPieces;
    // Members are steps, so that each set is named after its oldest, which has a piece of the boundary that it touches.
    UnionFind sets(count_);
    Buffer<Index> pieceOfSet(count_);
    UnionFind pieces(shape.boundaryPieces);
    const std::size_t arcCount = graph_.arcs.size();
    const auto arcAt = [&](std::size_t i) { return &graph_.arcs[upward_ ? byUpper[i] : arcCount - 1 - i]; };
    std::size_t next = 0;
    for (Index step = 0; step < count_; ++step) {
      checkSometimes(monitor, step);
      pieceOfSet[step] = shape.pieceOfNode[nodeAt(step)];
      ++own;
      tied += Index(pieceOfSet[step] == noIndex);
      for (const auto& [node, piece] : runOf(shape.furtherPieces, &std::pair<Index, Index>::first, nodeAt(step)))
        tied -= Index(pieces.unite(pieceOfSet[step], piece));
      // An arc counts once its later end is passed.
      for (Index set = step; next < arcCount; ++next) {
        prefetch(arcAt(std::min(next + 32, arcCount - 1)));
        const Arc& arc = *arcAt(next);
        if (Index(upward_ ? arc.upper : arc.lower) != nodeAt(step))
          break;
        const Index other = sets.find(nodeAt(upward_ ? arc.lower : arc.upper));
        if (!sets.unite(set, other))
          continue;
        const Index first = std::min(pieceOfSet[set], pieceOfSet[other]);
        const Index second = std::max(pieceOfSet[set], pieceOfSet[other]);
        --own;
        tied -= Index(second == noIndex || pieces.unite(first, second));
        set = std::min(set, other);
        pieceOfSet[set] = first;
      }
      counts.own[step + 1] = own;
      counts.tied[step + 1] = tied;
    }
    return counts;
  }

  /// Voids by duality. In a solid they are the pieces of the other side that the boundary does not tie together. On a
  /// surface they are the closed components that the other side has left altogether.
  std::vector<Id> countVoids(const DomainShape& shape, const Components& otherSide) const {
    std::vector<Id> voids;
    resizeLarge(voids, count_ + 1);
    if (shape.dimension == 3) {
      const Buffer<Index>& outside = otherSide.tied;
      for (Index passed = 0; passed <= count_; ++passed)
        voids[passed] = Id(outside[count_ - passed]) - outside.back();
      for (const Index node : shape.wrapNodes[upward_ ? 1 : 0])
        for (Index passed = nodeAt(node) + 1; passed <= count_; ++passed)
          ++voids[passed];
    } else if (shape.dimension == 2) {
      UnionFind components = componentsOf(graph_);
      std::vector<bool> settled = touchesBoundary(components, shape);
      for (Index step = count_; step-- > 0;) {
        const Index component = components.find(nodeAt(step));
        voids[step + 1] = Id(!settled[component]);
        settled[component] = true;
      }
      std::partial_sum(voids.begin(), voids.end(), voids.begin());
    }
    return voids;
  }

  /// Cycles, by adding the points one by one.
  std::vector<Id> countCycles(const Domain& domain, const Buffer<Index>& points, const Monitor& monitor) const {
    std::vector<Id> cycles(1);
    CycleCounter counter(domain.complex());
    for (std::size_t i = 0; cycles.size() <= count_; ++i) {
      checkSometimes(monitor, i);
      const Index point = points[upward_ ? i : points.size() - 1 - i];
      counter.add(point);
      if (graph_.nodes[nodeAt(Index(cycles.size() - 1))].vertex == point)
        cycles.push_back(counter.cycleCount());
    }
    return cycles;
  }

  static UnionFind componentsOf(const Graph& graph) {
    UnionFind components(graph.nodes.size());
    for (const Arc& arc : graph.arcs)
      components.unite(arc.lower, arc.upper);
    return components;
  }

  /// By the components' names.
  static std::vector<bool> touchesBoundary(UnionFind& components, const DomainShape& shape) {
    std::vector<bool> touches(shape.pieceOfNode.size());
    for (Index node = 0; node < touches.size(); ++node)
      if (shape.pieceOfNode[node] != noIndex)
        touches[components.find(node)] = true;
    return touches;
  }

private:
  const Graph& graph_;
  bool upward_;
  Index count_;
};

/// What a domain without duality needs.
struct PointSweep {
  Buffer<Index> points;
  std::optional<std::vector<std::array<Index, 2>>> closedSolids;
};

/// Sums over the nodes below a level.
struct Totals {
  /// Over the arcs that cross the level: the three numbers, and the count of arcs whose numbers are unknown.
  std::array<Id, 4> level = {};
  /// What the nodes add to the sub-level set, and to the super-level set.
  std::array<Id, 2> euler = {};
  std::array<Id, 2> closedSolids = {};
  Id ranges = 0;

  void addArc(const Shape& shape, Id sign) {
    for (int i = 0; i < 3; ++i)
      level[i] += sign * shape.betti[i];
    level[3] += sign * Id(shape.betti[1] < 0);
  }
  friend Totals operator+(Totals a, const Totals& b) {
    for (int i = 0; i < 4; ++i)
      a.level[i] += b.level[i];
    for (const int side : {0, 1}) {
      a.euler[side] += b.euler[side];
      a.closedSolids[side] += b.closedSolids[side];
    }
    a.ranges += b.ranges;
    return a;
  }
};

/// Sums up any stretch of the nodes.
struct NodeSums {
  const Graph& graph;
  const GraphChanges& changes;
  std::span<const Index> byUpper;
  /// By side, in rising order: the points at which a closed solid is complete.
  std::array<std::vector<Id>, 2> completions;

  /// Goes on from `totals`, and calls atRange(node, totals) above each node that the next one's value exceeds.
  template <class AtRange>
  Totals add(NodeId begin, NodeId end, Totals totals, AtRange atRange) const {
    const std::vector<Arc>& arcs = graph.arcs;
    std::size_t rising = std::ranges::lower_bound(arcs, begin, {}, &Arc::lower) - arcs.begin();
    std::size_t falling =
        std::ranges::lower_bound(byUpper, begin, {}, [&](Index arc) { return arcs[arc].upper; }) - byUpper.begin();
    for (NodeId node = begin; node < end; ++node) {
      for (; rising < arcs.size() && arcs[rising].lower == node; ++rising)
        totals.addArc(graph.shapes[rising], 1);
      for (; falling < arcs.size() && arcs[byUpper[falling]].upper == node; ++falling) {
        const Index later = byUpper[std::min(falling + 32, arcs.size() - 1)];
        prefetch(&arcs[later]);
        prefetch(&graph.shapes[later]);
        totals.addArc(graph.shapes[byUpper[falling]], -1);
      }
      totals.euler[0] += 1 - changes.ofNode[node].lowerEuler;
      totals.euler[1] += 1 - changes.ofNode[node].upperEuler;
      for (const int side : {0, 1}) {
        const auto [first, last] =
            std::equal_range(completions[side].begin(), completions[side].end(), graph.nodes[node].vertex);
        totals.closedSolids[side] += last - first;
      }
      if (std::size_t(node) + 1 < graph.nodes.size() && graph.nodes[node].value < graph.nodes[node + 1].value) {
        atRange(node, totals);
        ++totals.ranges;
      }
    }
    return totals;
  }
};

} // namespace

DomainShape describeMesh(const Domain& domain, const Graph& graph, const Boundary& boundary, bool hasNoCycles,
                         const Monitor& monitor) {
  if (TornLinks::applies(domain)) {
    const auto& size = domain.complex().asGrid()->size();
    const Box whole{{}, {size[0], size[1], size[2]}};
    return joinGaps({findGapFacts(domain, whole, whole, {}, nodesIn(graph, whole, whole), monitor)}, domain.dimension(),
                    graph.nodes.size());
  }
  DomainShape shape{domain.dimension(), domain.dimension() < 2 || boundary.isManifold(), boundary.pieceCount(), {}};
  shape.pieceOfNode.resize(graph.nodes.size());
  forEachIndex(graph.nodes.size(), monitor,
               [&](std::size_t node) { shape.pieceOfNode[node] = boundary.pieceOf(Index(graph.nodes[node].vertex)); });
  if (shape.hasDuality && shape.dimension == 3) {
    UnionFind components = Growth::componentsOf(graph);
    const std::vector<bool> touches = Growth::touchesBoundary(components, shape);
    for (Index node = 0; node < touches.size(); ++node)
      shape.hasDuality &= touches[components.find(node)];
    shape.hasDuality = shape.hasDuality && (hasNoCycles || countCycles(domain.complex(), monitor) == boundary.genus());
  }
  return shape;
}

std::vector<BettiRange> findCurves(const Graph& graph, const GraphChanges& changes, const DomainShape& shape,
                                   const Domain* domain, const Monitor& monitor) {
  std::optional<PointSweep> sweep;
  if (!shape.hasDuality)
    sweep = {sortUsedPoints(*domain, monitor), findClosedSolids(*domain, monitor)};
  const Buffer<Index> byUpper =
      sortByKey(graph.arcs.size(), true, monitor, [&](std::size_t arc) { return graph.arcs[arc].upper; });
  NodeSums sums{graph, changes, byUpper, {}};
  for (int side = 0; side < 2 && sweep && sweep->closedSolids; ++side) {
    for (const auto& solid : *sweep->closedSolids)
      sums.completions[side].push_back(solid[1 - side]);
    std::sort(sums.completions[side].begin(), sums.completions[side].end());
  }
  const std::size_t count = graph.nodes.size();
  const std::size_t chunkSize = chunkSizeFor(count);
  std::vector<Totals> before(chunkCount(count, chunkSize) + 1);
  forEachChunk(count, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    before[begin / chunkSize + 1] = sums.add(NodeId(begin), NodeId(end), {}, [](NodeId, const Totals&) {});
  });
  std::partial_sum(before.begin(), before.end(), before.begin());
  const Totals& all = before.back();

  // Side 0 is the sub-level set. Of its cycles and voids one is counted, and the other follows from Euler's formula.
  const std::array growths = {Growth(graph, true), Growth(graph, false)};
  std::array<Components, 2> components;
  std::array<std::vector<Id>, 2> known;
  std::vector<BettiRange> curves;
  const auto countSides = [&] {
    runOnBothSides([&](int side) { components[side] = growths[side].countComponents(shape, byUpper, monitor); });
    runOnBothSides([&](int side) {
      known[side] = sweep ? growths[side].countCycles(*domain, sweep->points, monitor)
                          : growths[side].countVoids(shape, components[1 - side]);
    });
  };
  runBoth(countSides, [&] { resizeLarge(curves, all.ranges); });
  const auto solid = [&](int side, std::size_t passed, Id euler, Id closedSolids) {
    const Id pieces = components[side].own[passed];
    const Id counted = known[side][passed];
    return !sweep ? Betti{pieces, pieces + counted - euler, counted}
                  : Betti{pieces, counted, sweep->closedSolids ? euler - pieces + counted + closedSolids : -1};
  };
  forEachChunk(count, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    sums.add(NodeId(begin), NodeId(end), before[begin / chunkSize], [&](NodeId node, const Totals& below) {
      const auto& level = below.level;
      curves[below.ranges] = {
          graph.nodes[node].value, graph.nodes[node + 1].value,
          level[3] > 0 ? Betti{level[0], -1, -1} : Betti{level[0], level[1], level[2]},
          solid(0, node + 1, below.euler[0], below.closedSolids[0]),
          solid(1, count - node - 1, all.euler[1] - below.euler[1], all.closedSolids[1] - below.closedSolids[1])};
    });
  });
  return curves;
}

} // namespace lst::internal
