#include "Core/Parts/WholeGraph.h"

#include "Core/Trees/Segmentation.h"

namespace lst::internal {

Bytes PieceMessage::packed() const {
  return pack(summary.heights, summary.touches, summary.legs, summary.strandCount, values, isEvent);
}

PieceMessage PieceMessage::from(const Bytes& bytes) {
  PieceMessage message;
  auto& [heights, touches, legs, strandCount] = message.summary;
  Unpacker(bytes).into(heights, touches, legs, strandCount, message.values, message.isEvent);
  return message;
}

WholeGraph::WholeGraph(std::vector<PieceMessage> pieces, GraphKind kind, const Monitor& monitor)
    : monitor_(monitor), parts_(pieces.size()) {
  std::vector<PieceSummary> summaries;
  summaries.reserve(pieces.size());
  for (PieceMessage& message : pieces)
    summaries.push_back(std::move(message.summary));
  const GluedGraph& glued = glued_.emplace(std::exchange(summaries, {}), monitor);
  std::vector<double> values(glued.heights().size());
  std::vector<bool> isKept(values.size());
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    for (Index node = 0; node < pieces[piece].values.size(); ++node) {
      values[glued.eventOf(piece, node)] = pieces[piece].values[node];
      if (kind == GraphKind::Betti && pieces[piece].isEvent[node] != 0)
        isKept[glued.eventOf(piece, node)] = true;
    }
  }
  Graph& forest = cut_.emplace(glued, kind, isKept, monitor).forest;
  for (std::size_t node = 0; node < forest.nodes.size(); ++node)
    forest.nodes[node].value = values[cut_->eventOfNode[node]];
  finder_.emplace(forest, monitor);
  ofNodes_.resize(forest.nodes.size());
  ofArcs_.resize(forest.arcs.size());
}

PartMessage WholeGraph::partOf(int piece) {
  monitor_.check();
  PartMessage message;
  std::vector<Index> ends;
  for (Index node = 0; node < glued_->nodeCountOf(piece); ++node) {
    const auto place = message.placeOfNode.emplace_back(cut_->placeOfEvent[glued_->eventOf(piece, node)]);
    ends.insert(ends.end(), place.begin(), place.end());
  }
  const auto& strands = glued_->firstStrands();
  for (auto at = std::ranges::lower_bound(cut_->capsOfStrands, std::array{strands[piece], Index(0)});
       at != cut_->capsOfStrands.end() && (*at)[0] < strands[piece + 1]; ++at) {
    message.capsOfStrands.push_back({(*at)[0] - strands[piece], (*at)[1]});
    ends.push_back((*at)[1]);
  }
  for (std::size_t i = ends.size(); i-- > 0;)
    if (cut_->forest.nodes[ends[i]].vertex < 0)
      ends.push_back(saddleOf(cut_->forest, ends[i]));

  const Subforest& part = parts_[piece] = finder_->between(ends);
  message.arcs = finder_->arcsOf(part);
  for (std::size_t i = 0; i < part.nodes.size(); ++i) {
    const Node& node = cut_->forest.nodes[part.nodes[i]];
    message.nodes.push_back(
        {glued_->heights()[cut_->eventOfNode[part.nodes[i]]], node.value, part.arcOfNode[i], node.vertex < 0});
  }
  for (auto& [low, high] : message.placeOfNode)
    std::tie(low, high) = std::pair(part.placeOf(low), part.placeOf(high));
  for (auto& [strand, cap] : message.capsOfStrands)
    cap = part.placeOf(cap);
  return message;
}

void WholeGraph::add(int piece, const PartFacts& facts) {
  for (const PartFacts::OfNode& fact : facts.nodes)
    ofNodes_[parts_[piece].nodes[fact.node]] = fact;
  for (std::size_t arc = 0; arc < facts.arcs.size(); ++arc) {
    const PartFacts::OfArc& fact = facts.arcs[arc];
    PartFacts::OfArc& sum = ofArcs_[parts_[piece].arcs[arc]];
    sum.seed = Id(std::min(std::uint64_t(sum.seed), std::uint64_t(fact.seed)));
    sum.pointCount += fact.pointCount;
    sum.change += fact.change;
    sum.atCut += fact.atCut;
  }
}

void WholeGraph::finish() {
  glued_.reset();
  const Graph& forest = cut_->forest;
  graph.kind = forest.kind;
  for (std::size_t node = 0; node < forest.nodes.size(); ++node) {
    nodeIds_.push_back(NodeId(graph.nodes.size()));
    if (forest.nodes[node].vertex >= 0) {
      graph.nodes.push_back({forest.nodes[node].vertex, forest.nodes[node].value, ofNodes_[node].type});
      nodePositions.push_back(ofNodes_[node].position);
    }
  }
  const auto glue = [&](Index arc) {
    return Arc{nodeIds_[forest.arcs[arc].lower], nodeIds_[forest.arcs[arc].upper], ofArcs_[arc].seed};
  };
  std::vector<Index> order(forest.arcs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index arc) { return std::tuple(glue(arc).lower, glue(arc).upper, glue(arc).seed); });
  arcIds_.resize(order.size());
  for (const Index arc : order) {
    arcIds_[arc] = ArcId(graph.arcs.size());
    graph.arcs.push_back(glue(arc));
    graph.pointCounts.push_back(ofArcs_[arc].pointCount);
  }
  arcOfNode_ = arcsOfNodes(graph, monitor_);
  for (const ArcId arc : arcOfNode_)
    if (arc >= 0)
      ++graph.pointCounts[arc];
}

void WholeGraph::addBettiNumbers(const DomainShape& shape, BettiTree& tree) const {
  const Graph& forest = cut_->forest;
  GraphChanges changes(tree.graph);
  for (std::size_t node = 0; node < forest.nodes.size(); ++node)
    changes.ofNode[nodeIds_[node]] = ofNodes_[node].change;
  std::vector<ArcId> cutArcs;
  std::vector<ContourCounts> cutCounts;
  for (std::size_t arc = 0; arc < forest.arcs.size(); ++arc) {
    changes.ofArc[arcIds_[arc]] = ofArcs_[arc].change;
    if (forest.nodes[forest.arcs[arc].upper].vertex < 0) {
      cutArcs.push_back(arcIds_[arc]);
      cutCounts.emplace_back(ofArcs_[arc].atCut).euler /= 12;
    }
  }
  tree.graph.shapes = findShapes(tree.graph, shape.dimension, changes, cutArcs, cutCounts, monitor_);
  tree.curves = findCurves(tree.graph, changes, shape, nullptr, monitor_);
}

Bytes WholeGraph::numbersOf(int piece) const {
  std::vector<NodeId> nodes;
  std::vector<ArcId> arcsOfNodes;
  std::vector<ArcId> arcs;
  for (const Index node : parts_[piece].nodes)
    arcsOfNodes.push_back(arcOfNode_[nodes.emplace_back(nodeIds_[node])]);
  for (const Index arc : parts_[piece].arcs)
    arcs.push_back(arcIds_[arc]);
  return pack(nodes, arcs, arcsOfNodes);
}

} // namespace lst::internal
