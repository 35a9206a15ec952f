#include "Core/Betti/Curves.h"

#include "Core/Betti/ClosedSolids.h"
#include "Core/Gaps/GapPieces.h"
#include "Core/Gaps/TornLinks.h"
#include "Core/Links/Cycles.h"
#include "Core/Mesh/Order.h"
#include "Core/Support/Parallel.h"

namespace lst::internal {
namespace {

using Betti = std::array<Id, 3>;

/// A sweep over the nodes in one direction. Its lists have an entry for each number of nodes passed, from none to all.
class Growth {
public:
  Growth(const Graph& graph, bool upward) : graph_(graph), upward_(upward), count_(Index(graph.nodes.size())) {}

  Index nodeAt(Index step) const { return upward_ ? step : count_ - 1 - step; }

  /// The components of what has been passed. With a shape, its boundary is part of that from the start.
  std::vector<Id> countComponents(const DomainShape* shape = nullptr) const {
    std::vector<Id> counts(count_ + 1, 1);
    counts[0] = shape ? shape->boundaryPieces : 0;
    // An arc counts once its later end is passed. Arcs are sorted by their lower ends only.
    const Buffer<Index> order = upward_ ? sortByKey(graph_.arcs.size(), true, Monitor(),
                                                    [&](std::size_t arc) { return graph_.arcs[arc].upper; })
                                        : Buffer<Index>();
    UnionFind components(count_ + counts[0]);
    std::size_t next = 0;
    for (Index step = 0; step < count_; ++step) {
      const Index node = nodeAt(step);
      Id& count = counts[step + 1] += counts[step];
      if (shape && shape->pieceOfNode[node] != noIndex) {
        count -= Id(components.unite(node, count_ + shape->pieceOfNode[node]));
        const auto& further = shape->furtherPieces;
        for (auto it = std::ranges::lower_bound(further, std::array{node, Index(0)});
             it != further.end() && (*it)[0] == node; ++it)
          count -= Id(components.unite(node, count_ + (*it)[1]));
      }
      for (; next < graph_.arcs.size(); ++next) {
        const Arc& arc = graph_.arcs[upward_ ? order[next] : graph_.arcs.size() - 1 - next];
        if (Index(upward_ ? arc.upper : arc.lower) != node)
          break;
        count -= Id(components.unite(arc.lower, arc.upper));
      }
    }
    return counts;
  }

  /// Voids by duality. In a solid they are the pieces of the other side that the boundary does not tie together. On a
  /// surface they are the closed components that the other side has left altogether.
  std::vector<Id> countVoids(const DomainShape& shape) const {
    std::vector<Id> voids(count_ + 1);
    if (shape.dimension == 3) {
      const std::vector<Id> outside = Growth(graph_, !upward_).countComponents(&shape);
      for (Index passed = 0; passed <= count_; ++passed)
        voids[passed] = outside[count_ - passed] - outside.back();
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

std::vector<Betti> growSolid(const Graph& graph, const GraphChanges& changes, const DomainShape& shape,
                             const Domain* domain, const PointSweep* sweep, bool upward, const Monitor& monitor) {
  const Growth growth(graph, upward);
  const std::vector<Id> components = growth.countComponents();
  const std::vector<Id> known = sweep ? growth.countCycles(*domain, sweep->points, monitor) : growth.countVoids(shape);
  std::vector<Id> completions;
  if (sweep && sweep->closedSolids)
    for (const auto& solid : *sweep->closedSolids)
      completions.push_back(solid[upward ? 1 : 0]);
  std::sort(completions.begin(), completions.end());

  std::vector<Betti> numbers(components.size());
  Id euler = 0;
  Id closedSolids = 0;
  for (Index passed = 1; passed < numbers.size(); ++passed) {
    const Index node = growth.nodeAt(passed - 1);
    euler += 1 - (upward ? changes.ofNode[node].lowerEuler : changes.ofNode[node].upperEuler);
    const auto [first, last] = std::equal_range(completions.begin(), completions.end(), graph.nodes[node].vertex);
    closedSolids += last - first;
    const Id pieces = components[passed];
    if (!sweep)
      numbers[passed] = {pieces, pieces + known[passed] - euler, known[passed]};
    else
      numbers[passed] = {pieces, known[passed],
                         sweep->closedSolids ? euler - pieces + known[passed] + closedSolids : -1};
  }
  return numbers;
}

DomainShape describeTornGrid(const Domain& domain, const Graph& graph, const Monitor& monitor) {
  // No part of a plane is closed.
  DomainShape shape{domain.dimension(), true, 1, std::vector<Index>(graph.nodes.size(), 0)};
  if (shape.dimension < 3)
    return shape;
  const GapPieces gaps(*domain.complex().asGrid(), monitor);
  shape.boundaryPieces = gaps.count();
  constexpr std::size_t chunkSize = 1 << 11;
  std::vector<std::vector<std::array<Index, 2>>> further(chunkCount(graph.nodes.size(), chunkSize));
  forEachChunk(graph.nodes.size(), chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    for (auto node = Index(begin); node < end; ++node) {
      const std::vector<Index> pieces = gaps.around(Index(graph.nodes[node].vertex));
      shape.pieceOfNode[node] = pieces.empty() ? noIndex : pieces.front();
      for (std::size_t i = 1; i < pieces.size(); ++i)
        further[begin / chunkSize].push_back({node, pieces[i]});
    }
  });
  for (const auto& list : further)
    shape.furtherPieces.insert(shape.furtherPieces.end(), list.begin(), list.end());
  return shape;
}

} // namespace

DomainShape describeMesh(const Domain& domain, const Graph& graph, const Boundary& boundary, bool hasNoCycles,
                         const Monitor& monitor) {
  if (TornLinks::applies(domain))
    return describeTornGrid(domain, graph, monitor);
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
  std::array<std::vector<Betti>, 2> solids;
  const auto grow = [&](bool upward) {
    solids[upward] = growSolid(graph, changes, shape, domain, sweep ? &*sweep : nullptr, upward, monitor);
  };
  runBoth([&] { grow(true); }, [&] { grow(false); });

  // The three numbers, and then the count of arcs whose numbers are unknown.
  using Sums = std::array<Id, 4>;
  std::vector<Sums> steps(graph.nodes.size());
  for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc) {
    const Betti& betti = graph.shapes[arc].betti;
    const Sums sums = {betti[0], betti[1], betti[2], Id(betti[1] < 0)};
    for (int i = 0; i < 4; ++i) {
      steps[graph.arcs[arc].lower][i] += sums[i];
      steps[graph.arcs[arc].upper][i] -= sums[i];
    }
  }
  std::vector<BettiRange> curves;
  Sums level = {};
  for (std::size_t passed = 1; passed < graph.nodes.size(); ++passed) {
    for (int i = 0; i < 4; ++i)
      level[i] += steps[passed - 1][i];
    if (graph.nodes[passed - 1].value < graph.nodes[passed].value)
      curves.push_back({graph.nodes[passed - 1].value, graph.nodes[passed].value,
                        level[3] > 0 ? Betti{level[0], -1, -1} : Betti{level[0], level[1], level[2]}, solids[1][passed],
                        solids[0][graph.nodes.size() - passed]});
  }
  return curves;
}

} // namespace lst::internal
