#include "Trees/Segmentation.h"

#include <tbb/task_arena.h>

#include <string>

namespace lst::internal {

NodeRanks::NodeRanks(Buffer<Height> heights, std::span<const Node> nodes, const Monitor& monitor)
    : heights_(std::move(heights)) {
  // Most buckets should be empty, as long as the table stays in the cache.
  const std::size_t count = nodes.size();
  const std::size_t buckets =
      std::min<std::size_t>(std::max(count, std::min<std::size_t>(64 * count, 1 << 16)), 1 << 30) + 1;
  lastBucket_ = double(buckets - 1);
  if (count > 0) {
    lowest_ = nodes.front().value;
    scale_ = nodes.back().value > lowest_ ? lastBucket_ / (nodes.back().value - lowest_) : 0;
  }
  before_.resize(buckets + 1);
  forEachIndex(count + 1, monitor, [&](std::size_t node) {
    const std::size_t first = node == 0 ? 0 : bucketOf(nodes[node - 1].value) + 1;
    const std::size_t last = node == count ? buckets : bucketOf(nodes[node].value);
    for (std::size_t bucket = first; bucket <= last; ++bucket)
      before_[bucket] = Index(node);
  });
}

void NodeRanks::find(const Field& field, Index begin, Index count, Id firstId, Index* ranks) const {
  field.visit([&](const auto* all) {
    const auto* values = all + begin;
    for (Index i = 0; i < count; ++i)
      ranks[i] = bucketOf(floorToDouble(values[i]));

    // Points whose bucket holds nodes are set aside, so that neither loop waits on a branch for its memory.
    struct Search {
      Index point;
      Index count;
    };
    std::array<Search, batchSize> searches;
    Index searchCount = 0;
    for (Index i = 0; i < count; ++i) {
      const Index* bucket = &before_[ranks[i]];
      searches[searchCount] = {i, bucket[1] - bucket[0]};
      searchCount += Index(bucket[1] != bucket[0]);
      ranks[i] = bucket[0];
    }
    for (Index s = 0; s < searchCount; ++s)
      __builtin_prefetch(&heights_[ranks[searches[s].point]]);
    for (Index s = 0; s < searchCount; ++s) {
      const Index i = searches[s].point;
      const Height height{orderKey(values[i]), 2 * std::uint64_t(firstId + i) + 1};
      const auto isBelow = [&](const Height& node) {
        return Index(node.key < height.key) | (Index(node.key == height.key) & Index(node.tie <= height.tie));
      };
      Index node = ranks[i];
      for (Index rest = searches[s].count; rest > 1; rest -= rest / 2)
        node += rest / 2 * isBelow(heights_[node + rest / 2]);
      ranks[i] = heights_[node].tie == height.tie ? noIndex : node + isBelow(heights_[node]);
    }
  });
}

void ArcFinder::label(const Paths& paths, Index begin, Index end, Id firstId, ArcId* arcs) const {
  thread_local std::vector<Run> runs;
  std::array<Index, NodeRanks::batchSize> pointRanks;
  for (Index first = begin; first < end; first += NodeRanks::batchSize) {
    const Index count = std::min(NodeRanks::batchSize, end - first);
    ranks.find(paths.domain().field(), first, count, firstId + (first - begin), pointRanks.data());
    paths.findRuns(first, first + count, runs);
    ArcId* batch = arcs + (first - begin);
    Index i = 0;
    for (const Run run : runs) {
      Locator::Stretch stretch;
      for (; i < run.end - first; ++i) {
        const Index rank = pointRanks[i];
        if (!stretch.holds(rank)) {
          if (rank == noIndex || run.minimum == noIndex) {
            batch[i] = -1;
            continue;
          }
          stretch = locator.findStretch(chainOfMinimum[run.minimum], chainOfMaximum[run.maximum], rank);
        }
        batch[i] = ArcId(locator.labelOn(stretch.chain, rank));
      }
    }
  }
}

void checkSegmentation(const Domain& domain, std::span<const ArcId> segmentation) {
  if (!segmentation.empty() && Id(segmentation.size()) != domain.pointCount())
    throw Error("The segmentation has room for " + std::to_string(segmentation.size()) + " points, but the mesh has " +
                std::to_string(domain.pointCount()) + ". Give one entry a point, or none.");
}

Buffer<ArcId> arcsOfNodes(const Graph& graph) {
  Buffer<ArcId> arcs(graph.nodes.size(), -1);
  // Backwards, so that the first wins.
  for (auto arc = ArcId(graph.arcs.size()); arc-- > 0;)
    arcs[graph.arcs[arc].upper] = arc;
  for (auto arc = ArcId(graph.arcs.size()); arc-- > 0;)
    arcs[graph.arcs[arc].lower] = arc;
  return arcs;
}

void segment(const Paths& paths, const ArcFinder& finder, Graph& graph, std::span<ArcId> segmentation,
             const Monitor& monitor) {
  // Each thread counts on its own. Its entry 0 takes the points without an arc.
  std::vector<Buffer<Index>> counts(tbb::this_task_arena::max_concurrency());
  const auto countsOfThread = [&] {
    Buffer<Index>& own = counts[std::max(tbb::this_task_arena::current_thread_index(), 0)];
    own.resize(graph.arcs.size() + 1, 0);
    return own.data() + 1;
  };
  forEachChunk(segmentation.size(), 1 << 14, monitor, [&](std::size_t begin, std::size_t end) {
    finder.label(paths, Index(begin), Index(end), Id(begin), &segmentation[begin]);
    Index* count = countsOfThread();
    for (std::size_t point = begin; point < end; ++point)
      ++count[segmentation[point]];
  });

  Buffer<ArcId> nodeArcs;
  runBoth([&] { nodeArcs = arcsOfNodes(graph); }, [&] { resizeLarge(graph.pointCounts, graph.arcs.size()); });
  forEachChunk(graph.nodes.size(), 1 << 14, monitor, [&](std::size_t begin, std::size_t end) {
    Index* count = countsOfThread();
    for (std::size_t node = begin; node < end; ++node)
      if (graph.nodes[node].vertex >= 0)
        ++count[segmentation[graph.nodes[node].vertex] = nodeArcs[node]];
  });
  forEachChunk(graph.arcs.size(), 1 << 14, monitor, [&](std::size_t begin, std::size_t end) {
    for (const Buffer<Index>& count : counts)
      for (std::size_t arc = begin; arc < end && !count.empty(); ++arc)
        graph.pointCounts[arc] += count[arc + 1];
  });
}

} // namespace lst::internal
