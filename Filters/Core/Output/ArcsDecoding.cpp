#include "Core/Output/ArcsDecoding.h"

#include "Core/Support/Parallel.h"
#include "Core/Trees/Arcs.h"
#include "lst/Domain.h"

#include <cmath>
#include <limits>

namespace lst::internal {
namespace {

constexpr Id largestId = std::numeric_limits<ArcId>::max() - 1;
/// Up to here a double holds every whole number.
constexpr Id largestCount = Id(1) << 53;

template <class T>
std::vector<T> wholes(const StoredColumn& column, Id least, Id most) {
  std::vector<T> result(column.size());
  for (Id index = 0; index < column.size(); ++index)
    result[index] = T(column.whole(index, least, most));
  return result;
}

Id vertexAt(const StoredColumn& column, Id index) {
  return column.whole(index, -1, Domain::maxSize);
}

void decodeNodes(const format::Arrays& arrays, Graph& graph, const Monitor& monitor) {
  const StoredColumn values(arrays, format::nodeValue);
  const StoredColumn vertices(arrays, format::nodeVertexId, values.size());
  const StoredColumn types(arrays, format::nodeCriticalType, values.size());
  graph.nodes.resize(values.size());
  forEachIndex(graph.nodes.size(), monitor, [&](Id node) {
    graph.nodes[node] = {vertexAt(vertices, node), values.number(node),
                         CriticalType(types.whole(node, 0, Id(CriticalType::Regular)))};
    if (node > 0 && values.number(node - 1) > graph.nodes[node].value)
      values.fail();
  });
}

void decodeSaddles(const format::Arrays& arrays, Graph& graph) {
  if (arrays.contains(format::interpolation))
    graph.interpolation =
        Interpolation(StoredColumn(arrays, format::interpolation, 1).whole(0, 0, Id(Interpolation::Trilinear)));
  if (graph.interpolation == Interpolation::Linear)
    return;
  numberSaddles(graph);
  const StoredColumn edges(arrays, format::saddleEdges, 4 * graph.saddles.size());
  Id next = 0;
  for (Saddle& saddle : graph.saddles)
    for (auto& edge : saddle.edges)
      for (Id& end : edge)
        end = vertexAt(edges, next++);
}

void decodeEnds(const format::Arrays& arrays, Graph& graph, const Monitor& monitor) {
  const StoredColumn lowers(arrays, format::lowerNodeId);
  const Id count = lowers.size();
  const StoredColumn uppers(arrays, format::upperNodeId, count);
  const StoredColumn seeds(arrays, format::seedVertexId, count);
  const Id lastNode = Id(graph.nodes.size()) - 1;
  graph.arcs.resize(count);
  forEachIndex(count, monitor, [&](Id arc) {
    const Id lower = lowers.whole(arc, arc > 0 ? lowers.whole(arc - 1, 0, lastNode) : 0, lastNode);
    graph.arcs[arc] = {NodeId(lower), NodeId(uppers.whole(arc, lower + 1, lastNode)), vertexAt(seeds, arc)};
  });
  if (arrays.contains(format::pointCount))
    graph.pointCounts = wholes<Id>(StoredColumn(arrays, format::pointCount, count), 0, largestCount);
  if (graph.kind != GraphKind::Betti)
    return;
  graph.shapes.resize(count);
  const std::array numbers = {
      StoredColumn(arrays, format::betti[0], count), StoredColumn(arrays, format::betti[1], count),
      StoredColumn(arrays, format::betti[2], count), StoredColumn(arrays, format::euler, count)};
  forEachIndex(count, monitor, [&](Id arc) {
    for (int k = 0; k < 3; ++k)
      graph.shapes[arc].betti[k] = numbers[k].whole(arc, -1, largestCount);
    graph.shapes[arc].euler = numbers[3].whole(arc, -largestCount, largestCount);
  });
}

void decodeChains(const format::Arrays& arrays, SimplifiedGraph& result) {
  const Graph& graph = result.graph;
  const auto count = Id(graph.arcs.size());
  const StoredColumn ids(arrays, format::chainArcId);
  const StoredColumn vertices(arrays, format::chainVertexId, ids.size());
  const StoredColumn values(arrays, format::chainValue, ids.size());
  const StoredColumn seeds(arrays, format::chainSeedVertexId, ids.size());
  const StoredColumn starts(arrays, format::chainStart, count + 1);
  for (Id i = 0; i < ids.size(); ++i)
    result.chains.push_back(
        {ArcId(ids.whole(i, 0, largestId)), vertexAt(vertices, i), values.number(i), vertexAt(seeds, i)});
  result.chainStarts = wholes<std::int32_t>(starts, 0, ids.size());
  if (result.chainStarts.front() != 0 || result.chainStarts.back() != ids.size())
    starts.fail();
  for (Id arc = 0; arc < count; ++arc) {
    if (result.chainStarts[arc] >= result.chainStarts[arc + 1])
      starts.fail();
    const auto first = result.chains.begin() + result.chainStarts[arc];
    const auto end = result.chains.begin() + result.chainStarts[arc + 1];
    if (first->lowerValue != graph.nodes[graph.arcs[arc].lower].value ||
        end[-1].lowerValue > graph.nodes[graph.arcs[arc].upper].value ||
        !std::is_sorted(first, end, [](const auto& a, const auto& b) { return a.lowerValue < b.lowerValue; }))
      values.fail();
  }
}

void decodeLineage(const format::Arrays& arrays, SimplifiedGraph& result) {
  const auto count = Id(result.graph.arcs.size());
  const StoredColumn ids(arrays, format::arcId, count);
  if (!arrays.contains(format::chainStart)) {
    for (Id arc = 0; arc < count; ++arc)
      ids.whole(arc, arc, arc);
    return;
  }
  decodeChains(arrays, result);
  result.ids = wholes<ArcId>(ids, 0, largestId);
  result.branchIds = wholes<BranchId>(StoredColumn(arrays, format::branchId, count), 0, largestId);
  result.tied = wholes<std::uint8_t>(StoredColumn(arrays, format::arcIsTied, count), 0, 1);
  result.persistence = StoredColumn(arrays, format::persistence, count).unchecked();
  if (arrays.contains(format::volume) && arrays.contains(format::hypervolume)) {
    result.volumes = StoredColumn(arrays, format::volume, count).unchecked();
    result.hypervolumes = StoredColumn(arrays, format::hypervolume, count).unchecked();
  }
}

std::uint64_t bitsOf(double value) {
  return std::bit_cast<std::uint64_t>(value + 0.0);
}

template <class... Words>
std::uint64_t hashOf(Words... words) {
  std::uint64_t hash = 0;
  for (const std::uint64_t word : {std::uint64_t(words)...}) {
    hash = (hash + word + 1) * 0x9E3779B97F4A7C15ULL;
    hash ^= hash >> 29;
  }
  return hash;
}

/// A sum, so that threads can take the items in any order.
template <class Item, class Hash>
std::uint64_t hashAll(const std::vector<Item>& items, const Monitor& monitor, Hash hash) {
  std::atomic<std::uint64_t> total = items.size();
  forEachChunk(items.size(), chunkSizeFor(items.size()), monitor, [&](std::size_t begin, std::size_t end) {
    std::uint64_t sum = 0;
    for (std::size_t i = begin; i < end; ++i)
      sum += hashOf(i, hash(items[i]));
    total += sum;
  });
  return total;
}

} // namespace

void throwDamaged(const std::string& cause) {
  throw Error("The graph was damaged or changed after it was computed: " + cause +
              ". Use the Arcs output as it is, or a .vtp file saved from it with all its arrays.");
}

StoredColumn::StoredColumn(const format::Arrays& arrays, const char* name, std::optional<Id> size) : name_(name) {
  if (const auto found = arrays.find(name); found != arrays.end())
    values_ = found->second;
  if (values_.size() != size.value_or(values_.size()) || values_.size() > largestId)
    throwDamaged(std::string("its array '") + name + "' is missing or has the wrong length");
}

double StoredColumn::number(Id index) const {
  const double value = values_.value(index);
  if (!std::isfinite(value))
    fail();
  return value;
}

Id StoredColumn::whole(Id index, Id least, Id most) const {
  const double value = values_.value(index);
  if (!(value >= double(least) && value <= double(most)) || double(Id(value)) != value)
    fail();
  return Id(value);
}

std::vector<double> StoredColumn::unchecked() const {
  std::vector<double> result(size());
  for (Id index = 0; index < size(); ++index)
    result[index] = values_.value(index);
  return result;
}

void StoredColumn::fail() const {
  throwDamaged(std::string("its array '") + name_ + "' has an impossible value");
}

SimplifiedGraph decodeGraph(const format::Arrays& arrays, const Monitor& monitor) {
  if (!arrays.contains(format::version))
    throw Error("The graph is not an Arcs data set. Choose the Arcs output of Contour Tree, Reeb Graph or Betti Tree, "
                "or a .vtp file saved from it.");
  if (const Id found = StoredColumn(arrays, format::version, 1).whole(0, 1, largestId); found > format::currentVersion)
    throw Error("The graph is stored in format version " + std::to_string(found) + ", but this release reads up to " +
                std::to_string(format::currentVersion) + ". Use a newer LevelSetTopology, or compute the graph again.");
  SimplifiedGraph result;
  result.graph.kind = GraphKind(StoredColumn(arrays, format::graphKind, 1).whole(0, 0, Id(GraphKind::Tracks)));
  decodeNodes(arrays, result.graph, monitor);
  decodeSaddles(arrays, result.graph);
  decodeEnds(arrays, result.graph, monitor);
  decodeLineage(arrays, result);
  return result;
}

std::uint64_t graphChecksum(const Graph& graph, const SimplifiedGraph& simplified, std::uint64_t fingerprint,
                            const Monitor& monitor) {
  const auto plain = [](auto number) { return number; };
  if (graph.interpolation != Interpolation::Linear)
    fingerprint =
        hashOf(fingerprint, graph.interpolation, hashAll(graph.saddles, monitor, [](const Saddle& saddle) {
                 return hashOf(saddle.edges[0][0], saddle.edges[0][1], saddle.edges[1][0], saddle.edges[1][1]);
               }));
  return hashOf(
      fingerprint, graph.kind,
      hashAll(graph.nodes, monitor,
              [](const Node& node) { return hashOf(node.vertex, bitsOf(node.value), node.type); }),
      hashAll(graph.arcs, monitor, [](const Arc& arc) { return hashOf(arc.lower, arc.upper, arc.seed); }),
      hashAll(graph.shapes, monitor,
              [](const Shape& shape) { return hashOf(shape.betti[0], shape.betti[1], shape.betti[2], shape.euler); }),
      hashAll(simplified.chains, monitor,
              [](const OriginalArc& arc) { return hashOf(arc.id, arc.lowerVertex, bitsOf(arc.lowerValue), arc.seed); }),
      hashAll(simplified.chainStarts, monitor, plain), hashAll(simplified.ids, monitor, plain),
      hashAll(simplified.branchIds, monitor, plain), hashAll(simplified.tied, monitor, plain));
}

} // namespace lst::internal
