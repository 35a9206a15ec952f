#include "Model/RankedGraph.h"

#include "lst/frontend/Jobs.h"
#include "lst/frontend/MainArcs.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lst::view {
namespace {

std::vector<double> sizesOf(const SimplifiedGraph& whole) {
  if (!whole.volumes.empty())
    return whole.volumes;
  std::vector<double> sizes(whole.graph.arcs.size(), 1);
  std::ranges::transform(whole.graph.pointCounts, sizes.begin(), [](Id count) { return double(count); });
  return sizes;
}

/// The Arcs do not say how an arc's size is spread over its values, so it is taken to be even.
BranchDecomposition rankBranches(const Graph& graph, const std::vector<double>& sizes, Measure measure) {
  frontend::Buffer<ArcSize> spread(measure == Measure::Persistence ? 0 : sizes.size());
  frontend::forEachIndex(spread.size(), {}, [&](std::size_t arc) {
    const double halfHeight =
        graph.nodes[graph.arcs[arc].upper].value / 2 - graph.nodes[graph.arcs[arc].lower].value / 2;
    spread[arc] = {sizes[arc], sizes[arc] * halfHeight};
  });
  return decompose(graph, measure, spread);
}

} // namespace

RankedGraph::RankedGraph(const SimplifiedGraph& whole, Measure wanted)
    : graph(whole.graph), hasSizes(!whole.volumes.empty() || !graph.pointCounts.empty()), sizes(sizesOf(whole)),
      measure(hasSizes ? wanted : Measure::Persistence), decomposition(rankBranches(graph, sizes, measure)) {
  const SimplifyOptions all = {.keepBranches = std::numeric_limits<BranchId>::max()};
  frontend::runAll({[&] { isWorthDrawing = survivingBranches(graph, decomposition, all); }, [&] { sumSizes(); },
                    [&] { mainArcUp = frontend::findMainArcs(graph, decomposition.branchOfArc, &Arc::lower); },
                    [&] { mainArcDown = frontend::findMainArcs(graph, decomposition.branchOfArc, &Arc::upper); }},
                   graph.arcs.size(), {});
}

void RankedGraph::sumSizes() {
  branchSizes.assign(branchCount(), 0);
  hungSizes.assign(graph.nodes.size(), 0);
  for (BranchId id = branchCount() - 1; id >= 0; --id) {
    for (const ArcId arc : decomposition.arcsOf(id))
      branchSizes[id] += sizes[arc];
    if (const Branch& child = branch(id); child.parent >= 0) {
      branchSizes[child.parent] += branchSizes[id];
      hungSizes[child.kind == BranchKind::Falling ? child.upper : child.lower] += branchSizes[id];
    }
  }
}

NodeId RankedGraph::tipOf(BranchId id) const {
  return branch(id).kind == BranchKind::Falling || graph.kind == GraphKind::Join ? branch(id).lower : branch(id).upper;
}

BranchKey RankedGraph::keyOf(BranchId id) const {
  return branch(id).kind == BranchKind::Loop ? -2 - graph.arcs[decomposition.arcsOf(id).front()].seed
                                             : graph.nodes[tipOf(id)].vertex;
}

void RankedGraph::keepWithParents(BranchId id, std::vector<bool>& kept) const {
  for (std::vector open = {id}; !open.empty();) {
    const BranchId next = open.back();
    open.pop_back();
    if (next < 0 || kept[next])
      continue;
    kept[next] = true;
    open.push_back(branch(next).parent);
    if (const NodeId top = branch(next).upper; branch(next).kind == BranchKind::Loop)
      open.push_back(decomposition.branchOfArc[mainArcDown[top]]);
  }
}

std::vector<BranchCount> RankedGraph::curve() const {
  std::vector<BranchCount> points;
  Id count = 0;
  for (BranchId id = 0; id < branchCount(); ++id) {
    const double importance = branch(id).importance / decomposition.whole;
    count += Id(isWorthDrawing[id]);
    if (!isWorthDrawing[id] || !(importance > 0) || !std::isfinite(importance))
      continue;
    // The last point follows the count until that is a twentieth beyond the point before it.
    if (points.size() > 1 && 20 * (count - points.end()[-2].count) <= count)
      points.pop_back();
    points.push_back({count, importance});
  }
  return points;
}

} // namespace lst::view
