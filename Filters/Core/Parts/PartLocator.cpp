#include "Core/Parts/PartLocator.h"

#include "Core/Gluing/RootedArcs.h"
#include "Core/Trees/NodeRanks.h"
#include "Core/Walks/Climber.h"

namespace lst::internal {
namespace {

const Graph& describePart(const PiecePoints& piece, const PartMessage& message, GraphPart& part) {
  part.graph.arcs = message.arcs;
  for (const PartMessage::PartNode& node : message.nodes) {
    const auto id = Id(node.height.tie / 2);
    const Id before = piece.pointsBefore(id);
    const bool isOwn = !node.isCap && before < piece.domain().pointCount() && piece.idOf(before) == id;
    part.graph.nodes.push_back({isOwn ? before : -1, node.value});
    part.wholeHeights.push_back(node.height);
    part.heights.push_back({node.height.key, 2 * std::uint64_t(before) + std::uint64_t(isOwn)});
  }
  return part.graph;
}

} // namespace

PartLocator::PartLocator(const PiecePoints& piece, const PieceGraph& own, std::span<const Index> strandOfArc,
                         const PartMessage& message, GraphPart& part, const Monitor& monitor)
    : domain_(piece.domain()), own_(own.graph()), strandOfArc_(strandOfArc), message_(message), part_(part),
      monitor_(monitor), locator_(locateOn(describePart(piece, message, part), monitor)) {}

Index PartLocator::saddleOf(Index cap) const {
  while (message_.nodes[cap].isCap)
    ++cap;
  return cap;
}

std::array<Index, 2> PartLocator::endsAround(ArcId ownArc, Index rank) const {
  Index low = message_.placeOfNode[own_.arcs[ownArc].lower][0];
  Index high = message_.placeOfNode[own_.arcs[ownArc].upper][1];
  const auto& caps = message_.capsOfStrands;
  const Index strand = strandOfArc_[ownArc];
  const auto next = std::ranges::lower_bound(caps, std::array{strand, rank});
  if (next != caps.end() && (*next)[0] == strand)
    high = std::min(high, (*next)[1]);
  if (next != caps.begin() && next[-1][0] == strand)
    low = std::max(low, saddleOf(next[-1][1]));
  return {low, high};
}

void PartLocator::relabel() const {
  if (part_.heights.empty())
    return;
  const NodeRanks nodeRanks(part_.heights, monitor_, part_.labels.size());
  forEachChunk(part_.labels.size(), 16 * NodeRanks::batchSize, monitor_, [&](std::size_t begin, std::size_t end) {
    std::array<Index, NodeRanks::batchSize> ranks;
    Locator::Stretch stretch;
    ArcId known = -1;
    for (auto first = Index(begin); first < end; first += NodeRanks::batchSize) {
      const Index count = std::min(NodeRanks::batchSize, Index(end) - first);
      nodeRanks.find(domain_.field(), first, count, first, ranks.data());
      for (Index i = 0; i < count; ++i) {
        ArcId& label = part_.labels[first + i];
        if (label < 0 || ranks[i] == noIndex)
          continue;
        if (std::exchange(known, label) != label || !stretch.holds(ranks[i])) {
          const auto [low, high] = endsAround(label, ranks[i]);
          stretch = locator_.findStretch(locator_.chainOf(low), locator_.chainOf(high), ranks[i]);
          stretch = {stretch.chain, std::max(stretch.lowest, low + 1), std::min(stretch.highest, high)};
        }
        label = ArcId(locator_.labelOn(stretch.chain, ranks[i]));
      }
    }
  });
  // A point that only a vertex cell holds here has no arc of the piece's own.
  for (std::size_t node = 0; node < own_.nodes.size(); ++node) {
    const auto [low, high] = message_.placeOfNode[node];
    if (ArcId& label = part_.labels[own_.nodes[node].vertex]; label < 0 && low != high)
      label = ArcId(locator_.find(low, high, high));
  }
  for (std::size_t node = 0; node < message_.nodes.size(); ++node)
    if (const Id point = part_.graph.nodes[node].vertex; point >= 0)
      part_.labels[point] = domain_.complex().starSize(Index(point)) > 0 ? message_.nodes[node].arc : -1;
}

void PartLocator::findCuts() const {
  const auto& caps = message_.capsOfStrands;
  Climber climber(domain_, Interpolation::Linear, monitor_);
  for (ArcId number = 0; number < ArcId(own_.arcs.size()) && !caps.empty(); ++number) {
    const Arc& arc = own_.arcs[number];
    const Index strand = strandOfArc_[number];
    const auto [low, high] = message_.placeOfNode[arc.upper];
    // An arc that ends on the way to a cap stays below its contour.
    const std::array past = {strand, low == high ? high + 1 : high};
    for (auto at = std::ranges::upper_bound(caps, std::array{strand, message_.placeOfNode[arc.lower][0]});
         at != caps.end() && *at < past; ++at) {
      const Index cap = (*at)[1];
      part_.cuts.push_back({cap, saddleOf(cap),
                            climber.climb(climber.seedEdge(own_.nodes[arc.lower].vertex, arc.seed),
                                          part_.bandAt(domain_.field(), cap))});
    }
  }
  std::ranges::sort(part_.cuts, {}, &GraphPart::CutContour::cap);
}

} // namespace lst::internal
