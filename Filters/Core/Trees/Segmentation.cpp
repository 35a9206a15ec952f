#include "Core/Trees/Segmentation.h"

#include "Core/Support/Bits.h"
#include "Core/Support/Intrinsics.h"

#include <tbb/task_arena.h>

#include <string>

namespace lst::internal {

void ArcFinder::labelAlongRuns(std::span<const Run> runs, Index first, const Index* pointRanks, ArcId* arcs) const {
  Index i = 0;
  for (const Run run : runs) {
    if (run.minimum == noIndex) {
      std::fill(arcs + i, arcs + (run.end - first), -1);
      i = run.end - first;
    }
    for (const Index end = run.end - first; i < end;) {
      const Index rank = pointRanks[i];
      if (rank == noIndex) {
        arcs[i++] = -1;
        continue;
      }
      const Approach low = fromMinimum[run.minimum];
      const Approach high = fromMaximum[run.maximum];
      Locator::Stretch stretch = locator.findStretch(low.chainFor(rank), high.chainFor(rank), rank);
      // A later start holds only on its side of the limit.
      stretch.lowest = std::max(stretch.lowest, rank > low.limit ? low.limit + 1 : 0);
      stretch.highest = std::min(stretch.highest, rank > high.limit ? noIndex : high.limit);
      i += locator.labelAlong(stretch, {pointRanks + i, end - i}, arcs + i);
    }
  }
}

void ArcFinder::labelTogether(std::span<const Run> runs, Index first, const Index* pointRanks, ArcId* arcs) const {
  // Each point adds the marks up to it to find its run, which takes neither a branch nor a wait.
  const Index size = runs.back().end - first;
  std::array<std::uint8_t, NodeRanks::batchSize + 1> startsRun = {};
  for (const Run& run : runs)
    startsRun[run.end - first] = 1;
  std::array<Chains::Query, NodeRanks::batchSize> queries;
  const Run* run = runs.data();
  for (Index i = 0; i < size; ++i) {
    run += startsRun[i];
    const Index rank = pointRanks[i];
    queries[i] = {0, 0, noIndex};
    if (run->minimum != noIndex)
      queries[i] = {fromMinimum[run->minimum].chainFor(rank), fromMaximum[run->maximum].chainFor(rank), rank};
  }
  std::array<Index, NodeRanks::batchSize> labels;
  for (Index i = 0; i < size; ++i)
    labels[i] = locator.placeOf(queries[i]);
  locator.readTables({labels.data(), size});
  std::copy_n(labels.data(), size, arcs);

  std::array<Index, NodeRanks::batchSize> points;
  Index count = 0;
  const auto isOpen = [&](std::size_t i) { return Index(labels[i] == noIndex) & Index(pointRanks[i] != noIndex); };
  forEachSetFlag(size, isOpen, [&](Index i) {
    queries[count] = queries[i];
    points[count] = i;
    count += Index(queries[i].rank != noIndex);
  });
  locator.findAll({queries.data(), count}, labels.data());
  for (Index query = 0; query < count; ++query)
    arcs[points[query]] = ArcId(labels[query]);
}

void ArcFinder::label(const Paths& paths, Index begin, Index end, Id firstId, ArcId* arcs) const {
  static_assert(NodeRanks::batchSize <= Chains::mostQueries);
  thread_local std::vector<Run> runs;
  std::array<Index, NodeRanks::batchSize> pointRanks;
  for (Index first = begin; first < end; first += NodeRanks::batchSize) {
    const Index count = std::min(NodeRanks::batchSize, end - first);
    paths.findRuns(first, first + count, runs);
    // Missing values would all take a search at the top.
    const Index from = runs.front().minimum == noIndex ? runs.front().end : first;
    const Index to = runs.back().minimum == noIndex && runs.size() > 1 ? runs.end()[-2].end : first + count;
    std::fill_n(pointRanks.data(), from - first, noIndex);
    ranks.find(paths.domain().field(), from, to - from, firstId + (from - begin), pointRanks.data() + (from - first));
    std::fill(pointRanks.data() + (to - first), pointRanks.data() + count, noIndex);
    // Without nodes there is no chain to look at.
    if (4 * runs.size() < count || fromMinimum.empty())
      labelAlongRuns(runs, first, pointRanks.data(), arcs + (first - begin));
    else
      labelTogether(runs, first, pointRanks.data(), arcs + (first - begin));
  }
}

void checkSegmentation(const Domain& domain, std::span<const ArcId> segmentation) {
  if (!segmentation.empty() && Id(segmentation.size()) != domain.pointCount())
    throw Error("The segmentation has room for " + std::to_string(segmentation.size()) + " points, but the mesh has " +
                std::to_string(domain.pointCount()) + ". Give one entry a point, or none.");
}

Buffer<ArcId> arcsOfNodes(const Graph& graph, const Monitor& monitor) {
  Buffer<ArcId> arcs = filledBuffer<ArcId>(graph.nodes.size(), -1, monitor);
  // Unsigned, so that -1 is the highest.
  auto* firstArcs = reinterpret_cast<Index*>(arcs.data());
  forEachIndex(graph.arcs.size(), monitor, [&](std::size_t arc) {
    if (arc == 0 || graph.arcs[arc].lower != graph.arcs[arc - 1].lower)
      arcs[graph.arcs[arc].lower] = ArcId(arc);
  });
  // The flag makes a falling arc lose against a rising one.
  constexpr Index falls = Index(1) << 31;
  forEachIndex(graph.arcs.size(), monitor, [&](std::size_t arc) {
    prefetch(&arcs[graph.arcs[std::min(arc + 16, graph.arcs.size() - 1)].upper]);
    lowerShared(firstArcs[graph.arcs[arc].upper], Index(arc) | falls);
  });
  forEachIndex(arcs.size(), monitor,
               [=](std::size_t node) { firstArcs[node] &= firstArcs[node] == noIndex ? noIndex : ~falls; });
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
  forEachChunk(segmentation.size(), 4 * NodeRanks::batchSize, monitor, [&](std::size_t begin, std::size_t end) {
    finder.label(paths, Index(begin), Index(end), Id(begin), &segmentation[begin]);
    Index* count = countsOfThread();
    for (std::size_t point = begin; point < end; ++point)
      ++count[segmentation[point]];
  });

  Buffer<ArcId> nodeArcs;
  runBoth([&] { nodeArcs = arcsOfNodes(graph, monitor); }, [&] { resizeLarge(graph.pointCounts, graph.arcs.size()); });
  forEachChunk(graph.nodes.size(), chunkSizeFor(graph.nodes.size()), monitor, [&](std::size_t begin, std::size_t end) {
    Index* count = countsOfThread();
    for (std::size_t node = begin; node < end; ++node)
      if (graph.nodes[node].vertex >= 0)
        ++count[segmentation[graph.nodes[node].vertex] = nodeArcs[node]];
  });
  forEachChunk(graph.arcs.size(), chunkSizeFor(graph.arcs.size()), monitor, [&](std::size_t begin, std::size_t end) {
    for (const Buffer<Index>& count : counts)
      for (std::size_t arc = begin; arc < end && !count.empty(); ++arc)
        graph.pointCounts[arc] += count[arc + 1];
  });
}

} // namespace lst::internal
