#include "lst/frontend/Tables.h"

#include "Core/Output/Columns.h"
#include "Core/Support/Intrinsics.h"
#include "lst/frontend/ArcsFormat.h"

namespace lst::frontend {
namespace {

using internal::addColumn;
using internal::copyColumn;
using internal::fillColumn;

void writeEnds(const PrunedGraph& pruned, TableWriter& table, const Monitor& monitor) {
  const Graph& graph = pruned.graph();
  const std::size_t count = graph.arcs.size();
  auto* ids = addColumn<ArcId>(table, format::arcId, count);
  auto* lowerNodes = addColumn<NodeId>(table, format::lowerNodeId, count);
  auto* upperNodes = addColumn<NodeId>(table, format::upperNodeId, count);
  auto* lowerVertices = addColumn<Id>(table, "LowerVertexId", count);
  auto* upperVertices = addColumn<Id>(table, "UpperVertexId", count);
  auto* lowerValues = addColumn<double>(table, "LowerValue", count);
  auto* upperValues = addColumn<double>(table, "UpperValue", count);
  auto* seeds = addColumn<Id>(table, format::seedVertexId, count);
  // Eight arrays of one alignment evict each other from the cache, so they are written a few at a time.
  forEachChunk(count, chunkSizeFor(count, 4), monitor, [&](std::size_t begin, std::size_t end) {
    const auto writeEnd = [&](NodeId Arc::*side, NodeId* nodes, Id* vertices, double* values) {
      for (std::size_t i = begin; i < end; ++i) {
        const Node& node = graph.nodes[nodes[i] = graph.arcs[i].*side];
        vertices[i] = node.vertex;
        values[i] = node.value;
      }
    };
    writeEnd(&Arc::lower, lowerNodes, lowerVertices, lowerValues);
    writeEnd(&Arc::upper, upperNodes, upperVertices, upperValues);
    for (std::size_t i = begin; i < end; ++i) {
      ids[i] = pruned.lineage().idOf(ArcId(i));
      seeds[i] = graph.arcs[i].seed;
    }
  });
}

void writeShapes(const std::vector<Shape>& shapes, TableWriter& table, const Monitor& monitor) {
  std::array<Id*, 3> betti = {};
  for (int k = 0; k < 3; ++k)
    betti[k] = addColumn<Id>(table, format::betti[k], shapes.size());
  fillColumn<Id>(table, format::euler, shapes.size(), monitor, [&](std::size_t i) {
    for (int k = 0; k < 3; ++k)
      betti[k][i] = shapes[i].betti[k];
    return shapes[i].euler;
  });
}

} // namespace

void writeNodes(const Graph& graph, TableWriter& table, const Monitor& monitor) {
  const std::size_t count = graph.nodes.size();
  auto* ids = addColumn<NodeId>(table, "NodeId", count);
  auto* vertices = addColumn<Id>(table, "VertexId", count);
  auto* values = addColumn<double>(table, "Value", count);
  // A ParaView server cannot send categories of signed char.
  auto* types = addColumn<int>(table, "CriticalType", count);
  auto* upDegrees = addColumn<int>(table, "UpDegree", count);
  auto* downDegrees = addColumn<int>(table, "DownDegree", count);
  forEachIndex(count, monitor, [&](std::size_t i) {
    ids[i] = NodeId(i);
    vertices[i] = graph.nodes[i].vertex;
    values[i] = graph.nodes[i].value;
    types[i] = int(graph.nodes[i].type);
  });
  const auto countArcs = [&](int* degrees, NodeId Arc::*end) {
    forEachIndex(count, monitor, [=](std::size_t i) { degrees[i] = 0; });
    forEachIndex(graph.arcs.size(), monitor, [&](std::size_t arc) {
      internal::prefetch<true>(&degrees[graph.arcs[std::min(arc + 16, graph.arcs.size() - 1)].*end]);
      internal::addShared(degrees[graph.arcs[arc].*end], 1);
    });
  };
  runBoth([&] { countArcs(upDegrees, &Arc::lower); }, [&] { countArcs(downDegrees, &Arc::upper); });
}

void writeArcs(const PrunedGraph& pruned, bool pointCounts, TableWriter& table, const Monitor& monitor) {
  const Graph& graph = pruned.graph();
  writeEnds(pruned, table, monitor);
  if (pointCounts)
    fillColumn<Id>(table, format::pointCount, graph.pointCounts.size(), monitor,
                   [&](std::size_t i) { return graph.pointCounts[i]; });
  if (graph.kind == GraphKind::Betti)
    writeShapes(graph.shapes, table, monitor);
  if (!pruned.isSimplified())
    return;
  const SimplifiedGraph& lineage = pruned.lineage();
  copyColumn<BranchId>(table, format::branchId, lineage.branchIds);
  copyColumn<double>(table, format::persistence, lineage.persistence);
  if (!lineage.volumes.empty()) {
    copyColumn<double>(table, format::volume, lineage.volumes);
    copyColumn<double>(table, format::hypervolume, lineage.hypervolumes);
  }
}

void writeBettiCurves(std::span<const BettiRange> curves, TableWriter& table) {
  const std::size_t count = curves.size();
  auto* lowerValues = addColumn<double>(table, "LowerValue", count);
  auto* upperValues = addColumn<double>(table, "UpperValue", count);
  constexpr std::array sets = {std::pair("LevelBetti", &BettiRange::level),
                               std::pair("SublevelBetti", &BettiRange::sublevel),
                               std::pair("SuperlevelBetti", &BettiRange::superlevel)};
  std::array<std::array<Id*, 3>, 3> numbers = {};
  for (int set = 0; set < 3; ++set)
    for (int k = 0; k < 3; ++k)
      numbers[set][k] = addColumn<Id>(table, (sets[set].first + std::to_string(k)).c_str(), count);
  // A chunk stays in the cache while its columns are written.
  forEachChunk(count, 1 << 11, {}, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      lowerValues[i] = curves[i].lowerValue;
      upperValues[i] = curves[i].upperValue;
    }
    for (int set = 0; set < 3; ++set)
      for (std::size_t i = begin; i < end; ++i)
        for (int k = 0; k < 3; ++k)
          numbers[set][k][i] = (curves[i].*sets[set].second)[k];
  });
}

void writeCriticalPoints(std::span<const CriticalPoint> points, const std::function<double(std::size_t)>& valueAt,
                         TableWriter& table, const Monitor& monitor) {
  const auto addInts = [&](const char* name, auto member) {
    fillColumn<int>(table, name, points.size(), monitor, [&](std::size_t i) { return points[i].*member; });
  };
  fillColumn<Id>(table, "VertexId", points.size(), monitor, [&](std::size_t i) { return points[i].vertex; });
  fillColumn<double>(table, "Value", points.size(), monitor, valueAt);
  addInts("CriticalType", &CriticalPoint::type);
  addInts("LowerLinkComponents", &CriticalPoint::lowerComponents);
  addInts("UpperLinkComponents", &CriticalPoint::upperComponents);
  addInts("IsOnBoundary", &CriticalPoint::onBoundary);
}

std::string loopWarning(const Graph& graph) {
  const Id loops = graph.kind == GraphKind::Contour ? countLoops(graph) : 0;
  if (loops == 0)
    return "";
  return "The contours form " + std::to_string(loops) + (loops == 1 ? " loop" : " loops") +
         ", so there is no contour tree, and the output is the Reeb graph. The Reeb Graph filter gives the same "
         "without this warning.";
}

std::string bettiWarning(const BettiTree& tree) {
  std::atomic<bool> hasUnknown = false;
  const auto look = [&](const std::array<Id, 3>& numbers) {
    if ((numbers[0] | numbers[1] | numbers[2]) < 0 && !hasUnknown)
      hasUnknown = true;
  };
  forEachIndex(tree.graph.shapes.size(), {}, [&](std::size_t arc) { look(tree.graph.shapes[arc].betti); });
  forEachIndex(tree.curves.size(), {}, [&](std::size_t row) {
    for (const auto set : {&BettiRange::level, &BettiRange::sublevel, &BettiRange::superlevel})
      look(tree.curves[row].*set);
  });
  if (!hasUnknown)
    return "";
  return "Some Betti numbers are given as -1, because they cannot be had exactly where the mesh is not a manifold, as "
         "where cells touch only at an edge or a point. Mend the mesh there to get them all.";
}

} // namespace lst::frontend
