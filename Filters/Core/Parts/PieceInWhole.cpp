#include "Core/Parts/PieceInWhole.h"

namespace lst::internal {

PieceInWhole::PieceInWhole(const PiecePoints& piece, const Surroundings& around, GraphKind kind, const Monitor& monitor)
    : monitor_(monitor), piece_(piece), domain_(piece.domain()), around_(around),
      borders_(around.findThreads(monitor)) {
  part->graph.kind = kind;
  part->labels.resize(domain_.pointCount());
  if (kind == GraphKind::Betti)
    changes.emplace(piece, around, monitor);
  own_.emplace(domain_, changes ? std::move(changes->steps) : findMeshSteps(domain_, monitor), borders_,
               changes ? changes->sharedEvents : std::vector<Index>(), part->labels, monitor);
  message_.summary = own_->summarise(
      PieceGraph::Detail::Whole, [&](Index point) { return piece.idOf(point); }, strandOfArc_);
  for (const Node& node : own_->graph().nodes) {
    message_.values.push_back(node.value);
    if (changes)
      message_.isEvent.push_back(std::uint8_t(!around.isShared(Index(node.vertex)) ||
                                              std::ranges::binary_search(changes->sharedEvents, node.vertex)));
  }
}

PartFacts PieceInWhole::join(const PartMessage& message) {
  message_ = {};
  const PartLocator locator(piece_, *own_, strandOfArc_, message, *part, monitor_);
  PartFacts facts{{}, std::vector<PartFacts::OfArc>(message.arcs.size())};
  if (!isMergeTree(part->graph.kind))
    findSeeds(message, locator, facts);
  locator.relabel();
  locator.findCuts();
  describeNodes(facts);
  countPoints(facts);
  if (changes)
    changes->addTo(*part, facts, monitor_);
  own_.reset();
  return facts;
}

/// While the labels are still the piece's own.
void PieceInWhole::findSeeds(const PartMessage& message, const PartLocator& locator, PartFacts& facts) const {
  const auto offer = [&](ArcId ownArc, Index node, Id neighbour) {
    Id& seed = facts.arcs[locator.arcAt(ownArc, node + 1)].seed;
    seed = Id(std::min(std::uint64_t(seed), std::uint64_t(piece_.idOf(neighbour))));
  };
  const std::vector<Arc>& arcs = own_->graph().arcs;
  std::vector<bool> isOwnNode(part->graph.nodes.size());
  for (ArcId arc = 0; arc < ArcId(arcs.size()); ++arc)
    if (const auto [low, high] = message.placeOfNode[arcs[arc].lower]; low == high) {
      offer(arc, low, arcs[arc].seed);
      isOwnNode[low] = true;
    }
  // A shared node of the whole may lie within an arc of this piece, or be pinned there with any neighbour as its seed.
  Link link(domain_.complex());
  std::vector<Index> upper;
  for (Index node = 0; node < part->graph.nodes.size(); ++node) {
    const auto point = Index(part->graph.nodes[node].vertex);
    if (point == noIndex || !around_.isShared(point))
      continue;
    link.build(point);
    link.divideAt(domain_.field(), point);
    upper.clear();
    link.appendRepresentatives(true, upper);
    if (upper.size() == 1 || (!upper.empty() && !isOwnNode[node]))
      offer(part->labels[point], node, upper.front());
  }
}

void PieceInWhole::describeNodes(PartFacts& facts) const {
  for (Index node = 0; node < part->graph.nodes.size(); ++node)
    if (const auto point = Index(part->graph.nodes[node].vertex); point != noIndex && !around_.countsElsewhere(point))
      facts.nodes.push_back({node, {}, piece_.positionOf(point), {}});
  forEachChunk(facts.nodes.size(), 1 << 10, monitor_, [&](std::size_t begin, std::size_t end) {
    std::array links = {Link(domain_.complex()), Link(around_.halo().complex())};
    std::array<std::vector<Index>, 2> sides;
    for (PartFacts::OfNode& fact : std::span(facts.nodes).subspan(begin, end - begin)) {
      const auto point = Index(part->graph.nodes[fact.node].vertex);
      const bool isShared = around_.isShared(point);
      Link& link = links[int(isShared)];
      link.build(isShared ? around_.inHalo(point) : point);
      link.divideAt((isShared ? around_.halo() : domain_).field(), link.point(0));
      for (const bool side : {false, true}) {
        sides[int(side)].clear();
        link.appendRepresentatives(side, sides[int(side)]);
      }
      fact.type = classify(int(sides[0].size()), int(sides[1].size()), around_.dimension());
    }
  });
}

void PieceInWhole::countPoints(PartFacts& facts) const {
  const auto add = [&](ArcId arc, Id count) {
    if (arc >= 0)
      facts.arcs[arc].pointCount += count;
  };
  const std::span<const ArcId> labels = part->labels;
  for (auto run = labels.begin(), end = run; run != labels.end(); run = end) {
    end = std::find_if(run, labels.end(), [&](ArcId arc) { return arc != *run; });
    add(*run, end - run);
  }
  for (const Index point : around_.sharedPoints())
    add(labels[point], -Id(around_.countsElsewhere(point)));
  for (const PartFacts::OfNode& fact : facts.nodes)
    add(labels[part->graph.nodes[fact.node].vertex], -1);
}

} // namespace lst::internal
