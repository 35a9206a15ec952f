#include "Core/Ranks/GlueOnRanks.h"

#include "Core/Parts/PieceInWhole.h"
#include "Core/Ranks/Halo.h"
#include "Core/Ranks/MeshOutline.h"

namespace lst::internal {
namespace {

void writeWholeLabels(const GraphPart& part, std::span<const ArcId> arcsOfNodes, std::span<ArcId> labels,
                      const Monitor& monitor) {
  forEachIndex(labels.size(), monitor, [from = part.labels.data(), to = part.wholeArcs.data(), labels](auto point) {
    labels[point] = from[point] < 0 ? -1 : to[from[point]];
  });
  for (std::size_t node = 0; node < arcsOfNodes.size(); ++node)
    if (const Id point = part.graph.nodes[node].vertex; point >= 0)
      labels[point] = arcsOfNodes[node];
}

} // namespace

PiecewiseGraph glueOnRanks(const RunContext& context, const PiecePoints& piece, const SharedPoints& shared,
                           const PiecewiseTask& task, std::span<ArcId> labels, const GridDescriber& describeGrid) {
  Ranks& ranks = context.ranks;
  PiecewiseGraph result;
  if (task.kind == GraphKind::Betti && shared.dimension() > 3) {
    result.obstacle = "the Betti numbers of more than three dimensions";
    return result;
  }
  const Halo halo(context, piece, shared);
  PieceInWhole own(piece, halo, task.kind, context.monitor);
  std::optional<MeshOutline> outline;
  const bool hasCurves = own.changes && task.needsCurves;
  if (hasCurves && !describeGrid && !outline.emplace(context, piece, shared, *own.changes).hasDuality()) {
    result.obstacle = "the Betti curves of a mesh that is no manifold, or a solid that does not fit in space";
    return result;
  }

  std::optional<WholeGraph> whole;
  std::vector<PieceMessage> pieces;
  for (Bytes& bytes : ranks.gather(own.message().packed()))
    pieces.push_back(PieceMessage::from(std::exchange(bytes, {})));
  if (ranks.isFirst())
    whole.emplace(std::move(pieces), task.kind, context.monitor);
  PartMessage message;
  Unpacker(ranks.scatter([&](int rank) {
    const PartMessage part = whole->partOf(rank);
    return pack(part.nodes, part.arcs, part.placeOfNode, part.capsOfStrands);
  })).into(message.nodes, message.arcs, message.placeOfNode, message.capsOfStrands);

  PartFacts facts = own.join(message);
  int from = 0;
  for (const Bytes& bytes : ranks.gather(pack(facts.nodes, facts.arcs))) {
    Unpacker(bytes).into(facts.nodes, facts.arcs);
    whole->add(from++, facts);
  }
  if (whole)
    whole->finish();
  std::vector<ArcId> arcsOfNodes;
  Unpacker(ranks.scatter([&](int rank) {
    return whole->numbersOf(rank);
  })).into(own.part->wholeNodes, own.part->wholeArcs, arcsOfNodes);
  if (task.segment) {
    writeWholeLabels(*own.part, arcsOfNodes, labels, context.monitor);
    shared.completeLabels(ranks, labels);
  }
  if (task.keepsPart)
    result.part = own.part;

  Graph& graph = result.tree.graph;
  if (whole) {
    graph = std::move(whole->graph);
    result.nodePositions = std::move(whole->nodePositions);
  }
  if (hasCurves) {
    const DomainShape shape = outline ? outline->shapeFor(context, graph.nodes.size(), *own.part) : describeGrid(graph);
    if (whole)
      whole->addBettiNumbers(shape, result.tree);
  }
  if (!task.segment)
    graph.pointCounts.clear();
  return result;
}

std::vector<CriticalPoint> criticalPointsOnRanks(const RunContext& context, const PiecePoints& piece,
                                                 const SharedPoints& shared) {
  const Halo halo(context, piece, shared);
  std::vector<CriticalPoint> points = criticalPoints(piece.domain(), context.monitor);
  std::erase_if(points, [&](const CriticalPoint& point) { return shared.has(Index(point.vertex)); });
  for (CriticalPoint point : criticalPoints(halo.halo(), context.monitor)) {
    point.vertex = piece.pointOf(halo.idInHalo(Index(point.vertex)));
    if (point.vertex >= 0 && shared.has(Index(point.vertex)))
      points.push_back(point);
  }
  for (CriticalPoint& point : points) {
    point.vertex = piece.idOf(point.vertex);
    point.type = classify(point.lowerComponents, point.upperComponents, shared.dimension());
  }
  return points;
}

} // namespace lst::internal
