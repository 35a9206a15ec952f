#include "Core/Gluing/MergeTreeOfArcs.h"
#include "Core/Slabs/Slabs.h"
#include "Core/Trees/Arcs.h"

#include <map>

namespace lst::internal {
namespace {

Index countBelow(const std::vector<Height>& heights, const Height& point) {
  return Index(std::lower_bound(heights.begin(), heights.end(), point) - heights.begin());
}

} // namespace

SlabAssembly::SlabAssembly(std::span<const SlabGraph> slabs, GraphKind kind, const Monitor& monitor) {
  glue(slabs);
  if (isMergeTree(kind))
    reduceToMergeTree(kind, monitor);
  nodeArcs_ = arcsOfNodes(graph_);
  for (const ArcId arc : nodeArcs_)
    if (arc >= 0 && !isMergeTree(kind))
      ++graph_.pointCounts[arc];
}

void SlabAssembly::glue(std::span<const SlabGraph> slabs) {
  const auto fail = [] {
    throw Error("The parts of the mesh do not fit together. The input may have changed while it was read.");
  };
  std::map<std::array<Id, 2>, ArcId> entering;
  for (const SlabGraph& slab : slabs) {
    const auto firstNode = NodeId(graph_.nodes.size());
    PathEnds::checkSize(graph_.nodes.size() + slab.nodes.size() + graph_.arcs.size() + slab.pieces.size());
    graph_.nodes.insert(graph_.nodes.end(), slab.nodes.begin(), slab.nodes.end());
    heights_.insert(heights_.end(), slab.heights.begin(), slab.heights.end());

    std::map<std::array<Id, 2>, ArcId> leaving;
    std::vector<ArcId>& arcs = reebArcs_.emplace_back();
    for (const SlabGraph::Piece& piece : slab.pieces) {
      auto arc = ArcId(graph_.arcs.size());
      if (piece.lower >= 0) {
        graph_.arcs.push_back({firstNode + piece.lower, -1, piece.seed});
        graph_.pointCounts.push_back(0);
      } else if (const auto below = entering.extract(piece.lowerEdge)) {
        arc = below.mapped();
      } else {
        fail();
      }
      if (piece.upper >= 0)
        graph_.arcs[arc].upper = firstNode + piece.upper;
      else
        leaving[piece.upperEdge] = arc;
      graph_.pointCounts[arc] += piece.pointCount;
      arcs.push_back(arc);
    }
    if (!entering.empty())
      fail();
    entering = std::move(leaving);
  }
  if (!entering.empty())
    fail();

  std::vector<ArcId> order(graph_.arcs.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](ArcId a) { return std::tie(graph_.arcs[a].lower, graph_.arcs[a].upper, graph_.arcs[a].seed); };
  std::sort(order.begin(), order.end(), [&](ArcId a, ArcId b) { return key(a) < key(b); });
  const std::vector<Arc> arcs = graph_.arcs;
  const std::vector<Id> counts = graph_.pointCounts;
  std::vector<ArcId> newId(order.size());
  for (ArcId arc = 0; arc < ArcId(order.size()); ++arc) {
    newId[order[arc]] = arc;
    graph_.arcs[arc] = arcs[order[arc]];
    graph_.pointCounts[arc] = counts[order[arc]];
  }
  for (auto& slab : reebArcs_)
    for (ArcId& arc : slab)
      arc = newId[arc];
}

void SlabAssembly::reduceToMergeTree(GraphKind kind, const Monitor& monitor) {
  const Graph reeb = std::exchange(graph_, {});
  const Forest forest = mergeTreeOfArcs(Index(reeb.nodes.size()), reeb.arcs, kind, treeNodes_, monitor);
  formerArcs_ = reeb.arcs;
  formerHeights_ = std::exchange(heights_, {});
  graph_.kind = kind;
  for (const Index node : treeNodes_.junctions) {
    graph_.nodes.push_back(reeb.nodes[node]);
    heights_.push_back(formerHeights_[node]);
  }
  locator_.emplace(forest, monitor);
  locator_->relabel(writeArcs(forest, {}, {}, graph_, monitor), monitor);
}

ArcId SlabAssembly::arcOf(std::size_t slab, ArcId piece, const Height& point) const {
  if (piece >= 0 && !locator_)
    return reebArcs_[slab][piece];
  const Index rank = countBelow(heights_, point);
  if (rank < heights_.size() && heights_[rank] == point)
    return nodeArcs_[rank];
  if (piece >= 0) {
    const Arc& arc = formerArcs_[reebArcs_[slab][piece]];
    return ArcId(locator_->find(treeNodes_.ofMinimum[arc.lower], treeNodes_.ofMaximum[arc.upper], rank));
  }
  const Index former = countBelow(formerHeights_, point);
  if (former == formerHeights_.size() || formerHeights_[former] != point)
    return -1;
  return ArcId(locator_->find(treeNodes_.ofMinimum[former], treeNodes_.ofMaximum[former], rank));
}

} // namespace lst::internal
