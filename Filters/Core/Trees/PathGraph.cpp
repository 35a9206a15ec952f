#include "Core/Trees/PathGraph.h"

#include "Core/Support/Intrinsics.h"
#include "Core/Trees/Arcs.h"
#include "Core/Trees/ChainedTree.h"
#include "Core/Trees/Segmentation.h"

#include <optional>

namespace lst::internal {
namespace {

/// The graph's node for each node of the forest. A cap has the number of the next node that is none.
Buffer<Index> skipCaps(std::span<const Index> junctions, std::span<const Index> caps, std::vector<Index>& nodeOfCap) {
  Buffer<Index> graphNode(junctions.size());
  nodeOfCap.resize(caps.size());
  Index count = 0;
  for (Index node = 0; node < junctions.size(); ++node) {
    graphNode[node] = count;
    const auto cap = std::lower_bound(caps.begin(), caps.end(), junctions[node]);
    if (cap != caps.end() && *cap == junctions[node])
      nodeOfCap[cap - caps.begin()] = node;
    else
      ++count;
  }
  return graphNode;
}

/// Gathers the paths that rise from nodes, and gives each arc the first point of one as its seed.
class SeedFinder {
public:
  /// `seeds` is by the node that stands for each arc.
  SeedFinder(const ChainedTree& tree, const Locator& locator, Buffer<Id>& seeds)
      : tree_(tree), locator_(locator), seeds_(seeds) {}

  /// A node's paths must come backwards, so that the lowest id wins where several rise into one arc.
  void add(Index node, Index maximum, Index neighbour, bool isWanted = true) {
    if (count_ == queries_.size())
      flush();
    queries_[count_] = {node, maximum, node + 1};
    neighbours_[count_] = neighbour;
    count_ += std::size_t(isWanted);
  }

  void flush() {
    const auto queries = std::span(queries_).first(std::exchange(count_, 0));
    for (Chains::Query& query : queries)
      query.high = tree_.approaches[1][query.high].chainFor(query.rank);
    for (Chains::Query& query : queries)
      query.low = locator_.chainOf(query.low);
    std::array<Index, Chains::mostQueries> arcs;
    locator_.findAll(queries, arcs.data());
    for (std::size_t i = 0; i < queries.size(); ++i)
      seeds_[arcs[i]] = neighbours_[i];
  }

private:
  const ChainedTree& tree_;
  const Locator& locator_;
  Buffer<Id>& seeds_;
  /// With a node and a maximum in place of the chains.
  std::array<Chains::Query, Chains::mostQueries> queries_;
  std::array<Index, Chains::mostQueries> neighbours_;
  std::size_t count_ = 0;
};

/// Fills in the nodes. Returns the seeds by the node that stands for each arc, if they are wanted.
Buffer<Id> describeNodes(const Paths& paths, const ChainedTree& tree, const Locator& locator, bool wantsSeeds,
                         std::vector<Node>& result, Buffer<Height>& heights, const Monitor& monitor) {
  constexpr std::size_t mostJunctions = 1 << 10;
  const std::size_t chunkSize = std::min(chunkSizeFor(paths.junctionCount(), 4), mostJunctions);
  std::array<std::array<CriticalType, 4>, 4> types = {};
  for (int lower = 0; lower < 4; ++lower)
    for (int upper = 0; upper < 4; ++upper)
      types[lower][upper] = classify(lower, upper, paths.domain().dimension());
  Buffer<Id> seeds(wantsSeeds ? result.size() : 0);
  // In the order of the junctions, which is that of memory.
  Buffer<Index> nodeOfJunction = filledBuffer(paths.junctionCount(), noIndex, monitor);
  forEachIndex(result.size(), monitor, [&](std::size_t node) { nodeOfJunction[tree.junctions[node]] = Index(node); });
  forEachChunk(nodeOfJunction.size(), chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
    std::array<Index, mostJunctions + 1> chosen;
    std::size_t count = 0;
    for (auto j = Index(begin); j < end; ++j) {
      chosen[count] = j;
      count += std::size_t(nodeOfJunction[j] != noIndex);
    }
    std::array<BriefJunction, mostJunctions> briefs;
    paths.readBriefly({chosen.data(), count}, briefs.data());
    Junction junction;
    SeedFinder finder(tree, locator, seeds);
    for (std::size_t i = 0; i < count; ++i) {
      const Index later = nodeOfJunction[chosen[std::min(i + 12, count - 1)]];
      prefetch<true>(&result[later]);
      prefetch<true>(&result[later].saddle);
      prefetch<true>(&heights[later]);
      const Index node = nodeOfJunction[chosen[i]];
      const BriefJunction& brief = briefs[i];
      const Place place = paths.placeOf(chosen[i]);
      result[node] = {place.vertex(), place.value, types[brief.lowerCount][brief.upperCount]};
      heights[node] = place.height;
      if (wantsSeeds && brief.upperCount < 3) {
        for (const int path : {1, 0})
          finder.add(node, brief.maxima[path], brief.upperNeighbours[path], path < brief.upperCount);
      } else if (wantsSeeds) {
        paths.read(chosen[i], junction);
        for (int path = junction.upperCount; path-- > 0;)
          finder.add(node, junction.maxima[path], junction.upperNeighbours[path]);
      }
    }
    finder.flush();
  });
  return seeds;
}

void describeSaddles(const Paths& paths, std::span<const Index> junctions, Graph& graph, const Monitor& monitor) {
  graph.interpolation = paths.interpolation();
  if (graph.interpolation == Interpolation::Linear)
    return;
  numberSaddles(graph);
  forEachIndex(graph.nodes.size(), monitor, [&](std::size_t node) {
    if (graph.nodes[node].saddle >= 0)
      graph.saddles[graph.nodes[node].saddle] = paths.saddleOf(junctions[node]);
  });
}

} // namespace

PathGraph buildGraph(const Paths& paths, GraphKind kind, std::span<const Index> caps, std::span<ArcId> segmentation,
                     const Monitor& monitor) {
  monitor.reach(0.35);
  ChainedTree tree = buildTree(findEvents(paths, monitor), kind, monitor);
  monitor.reach(0.55);
  PathGraph result;
  Graph& graph = result.graph;
  graph.kind = kind;
  const auto pointCount = std::size_t(paths.domain().pointCount());
  std::optional<Locator> locator;
  runBoth([&] { locator.emplace(tree.forest, std::move(tree.chains), monitor, pointCount); },
          [&] { resizeLarge(graph.nodes, tree.junctions.size()); });
  Buffer<Height> heights(graph.nodes.size());
  Buffer<Id> seeds = describeNodes(paths, tree, *locator, !isMergeTree(kind), graph.nodes, heights, monitor);
  describeSaddles(paths, tree.junctions, graph, monitor);

  std::vector<Index> nodeOfCap;
  const Buffer<Index> graphNode = caps.empty() ? Buffer<Index>() : skipCaps(tree.junctions, caps, nodeOfCap);
  Buffer<Index> arcIds;
  std::optional<NodeRanks> ranks;
  runBoth([&] { arcIds = writeArcs(tree.forest, graphNode, seeds, graph, monitor); },
          [&] {
            if (!segmentation.empty())
              ranks.emplace(std::move(heights), monitor, pointCount);
          });
  tree.forest = {};
  seeds = Buffer<Id>();
  for (const Index cap : nodeOfCap)
    result.cutArcs.push_back(ArcId(arcIds[locator->labelOn(locator->chainOf(cap), cap)]));
  for (std::size_t node = 0; node < graphNode.size(); ++node) {
    graph.nodes[graphNode[node]] = graph.nodes[node];
    tree.junctions[graphNode[node]] = tree.junctions[node];
  }
  graph.nodes.resize(graph.nodes.size() - caps.size());
  tree.junctions.resize(graph.nodes.size());
  result.junctions = std::move(tree.junctions);
  monitor.reach(0.7);

  if (ranks) {
    locator->relabel(arcIds, monitor);
    arcIds = Buffer<Index>();
    segment(paths, {*ranks, *locator, tree.approaches[0], tree.approaches[1]}, graph, segmentation, monitor);
  }
  return result;
}

} // namespace lst::internal
