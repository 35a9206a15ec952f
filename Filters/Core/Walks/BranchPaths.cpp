#include "Core/Walks/BranchPaths.h"

#include "Core/Tracing/GridTracer.h"
#include "Core/Walks/BandWalker.h"
#include "Core/Walks/Climber.h"

#include <algorithm>

namespace lst::internal {

void throwForeignSegmentation() {
  throw Error("The segmentation is not that of this graph and domain. Compute the two together.");
}

BranchPaths::BranchPaths(const Domain& domain, const Graph& graph, std::span<const ArcId> segmentation,
                         const Monitor& monitor, const Detours* detours)
    : graph_(graph), segmentation_(segmentation), detours_(detours),
      branches_(decompose(graph, Measure::Persistence, {}, monitor, Ranking::MeasureOnly)), arcs_(graph.arcs.size()),
      nodes_(graph.nodes.size()) {
  if (Id(segmentation.size()) != domain.pointCount())
    throwForeignSegmentation();
  for (auto i = std::uint32_t(branches_.arcs.size()); i-- > 0;) {
    const ArcId id = branches_.arcs[i];
    const Arc& arc = graph.arcs[id];
    const BranchId branch = branches_.branchOfArc[id];
    arcs_[id] = {{branch, 2 * i + 1}, Index(graph.nodes[arc.lower].vertex), Index(graph.nodes[arc.upper].vertex)};
    nodes_[arc.lower] = {branch, 2 * i};
    nodes_[arc.upper] = {branch, 2 * i + 2};
  }
  for (const Branch& branch : branches_.branches) {
    const bool atTop = branch.kind == BranchKind::Falling;
    const Place onParent = branch.parent < 0 ? Place() : nodes_[atTop ? branch.upper : branch.lower];
    joints_.push_back({2 * std::uint32_t(branches_.starts[joints_.size() + int(atTop)]), atTop, onParent});
  }
  cutLoops(domain, monitor);
}

void BranchPaths::cutLoops(const Domain& domain, const Monitor& monitor) {
  std::vector<std::pair<NodeId, BranchId>> loops;
  for (BranchId branch = 0; branch < BranchId(branches_.branches.size()); ++branch)
    if (branches_.branches[branch].kind == BranchKind::Loop)
      loops.emplace_back(branches_.branches[branch].upper, branch);
  std::sort(loops.begin(), loops.end());

  if (graph_.interpolation == Interpolation::Trilinear && !loops.empty())
    return cutTrilinearLoop(domain, loops.front().second, monitor);

  Climber climber(domain, graph_.interpolation, monitor);
  BandWalker walker(domain.complex(), BandWalker::Repeats::Visit, monitor);
  for (const auto& loop : loops) {
    monitor.check();
    const Arc& arc = graph_.arcs[branches_.arcsOf(loop.second).back()];
    const Band band = Band::justBelow(domain.field(), graph_.nodes[arc.upper].vertex);
    const Crossing start = climber.climb(climber.seedEdge(graph_.nodes[arc.lower].vertex, arc.seed), band);
    walker.walk(band, start, [&](const BandSimplex& simplex) {
      cuts_[simplex.id].push_back(loop.second);
      return true;
    });
  }
}

void BranchPaths::cutTrilinearLoop(const Domain& domain, BranchId loop, const Monitor& monitor) {
  trilinearLoop_ = loop;
  const double top = graph_.nodes[branches_.branches[loop].upper].value;
  const auto arcs = branches_.arcsOf(loop);
  const auto last = std::find_if(arcs.rbegin(), arcs.rend(),
                                 [&](ArcId arc) { return graph_.nodes[graph_.arcs[arc].lower].value < top; });
  if (last == arcs.rend())
    return;
  Climber climber(domain, Interpolation::Trilinear, monitor);
  const Arc& arc = graph_.arcs[*last];
  const Crossing start =
      climber.climb(climber.seedEdge(seedStart(graph_, arc), arc.seed), Band::atValue(domain.field(), top));
  const auto add = [&](Crossing edge) {
    edgesOfLoop_.insert(edgeKey(edge.low, edge.high));
    return true;
  };
  add(start);
  if (GridTracer::applies(domain))
    GridTracer(domain, Interpolation::Trilinear, monitor).forEachEdge(start, top, add);
}

void BranchPaths::findAroundLoop(Index lowest, Index highest, std::vector<Stretch>& path) const {
  const Place top = {trilinearLoop_, 2 * std::uint32_t(branches_.starts[trilinearLoop_ + 1])};
  const bool likely = edgesOfLoop_.contains(edgeKey(lowest, highest));
  for (const bool throughTop : {likely, !likely}) {
    path.clear();
    if ((throughTop ? append(placeOf(lowest), top, path) &&
                          append(nodes_[branches_.branches[trilinearLoop_].upper], placeOf(highest), path)
                    : append(placeOf(lowest), placeOf(highest), path)) &&
        !path.empty())
      return;
  }
  throwForeignSegmentation();
}

BranchPaths::Place BranchPaths::placeOf(Index point) const {
  const ArcId id = segmentation_[point];
  if (std::size_t(id) >= arcs_.size())
    throwForeignSegmentation();
  const ArcPlace& arc = arcs_[id];
  return point == arc.lower   ? nodes_[graph_.arcs[id].lower]
         : point == arc.upper ? nodes_[graph_.arcs[id].upper]
                              : arc.within;
}

bool BranchPaths::append(Place from, Place to, std::vector<Stretch>& path) const {
  bool rises = true;
  const auto insert = [&](std::size_t at, BranchId branch, std::uint32_t first, std::uint32_t last) {
    rises &= first <= last;
    if (!rises || (first == last && first % 2 == 0))
      return 0;
    path.insert(path.begin() + std::ptrdiff_t(at), {branch, std::int32_t(first / 2), std::int32_t((last - 1) / 2)});
    return 1;
  };
  // Both ends move to their parents until they meet. A parent's id is the smaller, so the greater id moves first.
  std::size_t gap = path.size();
  while (from.branch != to.branch) {
    const bool rising = from.branch > to.branch;
    Place& end = rising ? from : to;
    const Joint& joint = joints_[end.branch];
    if (joint.onParent.branch < 0 || joint.atTop != rising)
      return false;
    if (rising)
      gap += insert(gap, end.branch, end.slot, joint.slot);
    else
      insert(gap, end.branch, joint.slot, end.slot);
    end = joint.onParent;
  }
  insert(gap, from.branch, from.slot, to.slot);
  return rises;
}

void BranchPaths::find(Id simplex, Index lowest, Index highest, std::vector<Stretch>& path) const {
  if (trilinearLoop_ >= 0)
    return findAroundLoop(lowest, highest, path);
  path.clear();
  Place from = placeOf(lowest);
  if (const auto cuts = cuts_.empty() ? cuts_.end() : cuts_.find(simplex); cuts != cuts_.end()) {
    for (const BranchId loop : cuts->second) {
      if (!append(from, {loop, 2 * std::uint32_t(branches_.starts[loop + 1])}, path))
        throwForeignSegmentation();
      from = nodes_[branches_.branches[loop].upper];
    }
  }
  if (hasDetours() && detours_->contains(simplex)) {
    for (const auto& [cap, saddle] : detours_->at(simplex)) {
      if (!append(from, nodes_[cap], path))
        throwForeignSegmentation();
      from = nodes_[saddle];
    }
  }
  if (const Place to = placeOf(highest); to.branch == from.branch && from.slot < to.slot) [[likely]]
    path.push_back({to.branch, std::int32_t(from.slot / 2), std::int32_t((to.slot - 1) / 2)});
  else if (!append(from, to, path))
    throwForeignSegmentation();
  if (path.empty())
    throwForeignSegmentation();
}

} // namespace lst::internal
