// The graph of a mesh from those of its slabs.
#include "Core/MeshPieces/MeshSlabs.h"

#include "Core/Support/Parallel.h"
#include "Core/Trees/Forest.h"

#include <unordered_map>

namespace lst::internal {

std::vector<Positions::Point> MeshSlabs::positionsOf(int slab, std::span<const Node> nodes) const {
  std::unordered_map<Id, std::size_t> nodeAt;
  for (const Node& node : nodes)
    nodeAt.emplace(node.vertex, nodeAt.size());
  std::vector<Positions::Point> positions(nodes.size());
  forEachMessage(slab, [&](const Message& message) {
    for (std::size_t point = 0; point < message.positions.size(); ++point)
      if (const auto node = nodeAt.find(message.ids[point]); node != nodeAt.end())
        positions[node->second] = message.positions[point];
  });
  return positions;
}

std::vector<Id> MeshSlabs::countPoints(SlabAssembly& assembly, const BinExchange& pieces,
                                       const Monitor& monitor) const {
  std::vector<Id> counts(assembly.graph().arcs.size());
  for (int slab = 0; slab < exchange_.binCount(); ++slab) {
    Mesh mesh;
    Buffer<ArcId> arcs;
    pieces.forEachMessage(slab, [&](Unpacker& in) { in.into(mesh.ids, mesh.values, arcs); });
    mesh.field = Field(mesh.values.data(), type_, Id(arcs.size()));
    forEachIndex(arcs.size(), monitor, [&](std::size_t point) {
      const Height height = mesh.heightOf(Id(point));
      arcs[point] = slabAt(slab).holds(height) ? assembly.arcOf(slab, arcs[point], height) : -1;
    });
    for (const ArcId arc : arcs)
      if (arc >= 0)
        ++counts[arc];
  }
  return counts;
}

PiecewiseGraph MeshSlabs::graph(const RunContext& context, const PiecewiseTask& task, const MeshTotals& totals) {
  const bool countsAgain = task.segment && isMergeTree(task.kind);
  BinExchange pieces(context.ranks, exchange_.binCount());
  std::vector<SlabGraph> slabs;
  std::vector<std::pair<Id, Positions::Point>> places;
  for (int slab = 0; slab < exchange_.binCount(); ++slab) {
    const Monitor monitor([&](double fraction) {
      context.monitor.reach(0.5 + 0.45 * (slab + fraction) / exchange_.binCount());
      return true;
    });
    const Mesh mesh = load(slab, totals.width, monitor);
    Buffer<ArcId> arcs(mesh.ids.size());
    const std::vector<Node>& nodes =
        slabs.emplace_back(graphOfSlab(mesh.domain(monitor), mesh.ids, totals.dimension, slabAt(slab), arcs, monitor))
            .nodes;
    const std::vector<Positions::Point> positions = positionsOf(slab, nodes);
    for (std::size_t node = 0; node < nodes.size(); ++node)
      places.emplace_back(nodes[node].vertex, positions[node]);
    if (countsAgain)
      pieces.send(slab, pack(mesh.ids, mesh.values, arcs));
  }
  SlabAssembly assembly(std::exchange(slabs, {}), task.kind, context.monitor);
  if (countsAgain)
    assembly.graph().pointCounts = countPoints(assembly, pieces, context.monitor);

  PiecewiseGraph result;
  result.tree.graph = std::move(assembly.graph());
  if (!task.segment)
    result.tree.graph.pointCounts.clear();
  // A merge tree has some of the slabs' nodes, in their order.
  auto place = places.begin();
  for (const Node& node : result.tree.graph.nodes) {
    place = std::find_if(place, places.end(), [&](const auto& entry) { return entry.first == node.vertex; });
    result.nodePositions.push_back(place->second);
  }
  return result;
}

} // namespace lst::internal
