#include "Core/Graph/BranchOrder.h"
#include "Core/Graph/Extrema.h"
#include "Core/Graph/LoopSearch.h"
#include "Core/Graph/LoopSweep.h"
#include "Core/Graph/RemovalQueue.h"
#include "Core/Support/Intrinsics.h"
#include "Core/Support/Parallel.h"
#include "lst/frontend/Jobs.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lst {
namespace {

using internal::Candidate;
using internal::LoopSearch;

/// Takes a graph apart, least important branch first.
class Pruner {
public:
  /// `closing` has the graph's loopClosingArcs.
  Pruner(const Graph& graph, internal::ShrinkingGraph shrinking, const std::vector<ArcId>& closing,
         internal::Extrema extrema, Measure measure, Ranking ranking, const Monitor& monitor)
      : graph_(std::move(shrinking)), search_(graph_, closing.empty() ? 0 : graph.nodes.size()), measure_(measure),
        extremaLast_(ranking == Ranking::ExtremaLast), extrema_(std::move(extrema)),
        nodeCount_(NodeId(graph.nodes.size())), arcCount_(graph.arcs.size()),
        trunksFall_(graph.kind == GraphKind::Join), queue_(findLeaves(monitor)) {
    removed_.branches.reserve(arcCount_);
    for (const ArcId arc : closing)
      if (!extrema_.onTrunk[arc])
        queue_.push({0, firstLoopRank, arc});
  }

  internal::Removals run(const Monitor& monitor) {
    Candidate candidate = {};
    for (std::size_t step = 0; queue_.pop(candidate, [&](ArcId arc) { return !graph_.has(arc); }); ++step) {
      internal::checkSometimes(monitor, step);
      // Arcs of like weight lie anywhere in memory.
      if (const auto next = queue_.upcoming(); next.size() >= 12)
        for (const void* memory : graph_.memoryOf(next.end()[-12].arc, next.end()[-8].arc, next.end()[-4].arc))
          internal::prefetch<true>(memory);
      if (!graph_.has(candidate.arc))
        continue;
      if (candidate.rank >= firstLoopRank) {
        if (!swept_)
          searchOrSweep(candidate, monitor);
      } else if (candidate.rank == sweptLoopRank) {
        remove(candidate.arc,
               {BranchKind::Loop, sweptHeights_[candidate.arc], graph_.size(candidate.arc).volume, candidate.weight});
      } else if (const auto leaf = asLeaf(candidate.arc); leaf && leaf->candidate == candidate) {
        remove(candidate.arc, leaf->feature);
      }
    }
    removed_.turns = graph_.turns();
    return std::move(removed_);
  }

private:
  /// Among equal weights, leaves go first, the younger before the elder; then loops, those quick to find first.
  static constexpr std::uint32_t trunkRank = 1U << 31;
  static constexpr std::uint32_t sweptLoopRank = trunkRank + 1;
  static constexpr std::uint32_t firstLoopRank = trunkRank + 2;

  struct Feature {
    BranchKind kind;
    double height;
    double volume;
    double weight;
  };

  struct Leaf {
    Candidate candidate;
    Feature feature;
  };

  frontend::Buffer<Candidate> findLeaves(const Monitor& monitor) const {
    constexpr std::size_t chunkSize = 1 << 14;
    std::vector<std::vector<Candidate>> leaves(internal::chunkCount(arcCount_, chunkSize));
    internal::forEachChunk(arcCount_, chunkSize, monitor, [&](std::size_t begin, std::size_t end) {
      std::vector<Candidate> found;
      for (auto arc = ArcId(begin); arc < ArcId(end); ++arc) {
        internal::prefetch(graph_.memoryOfTop(std::min(arc + 16, ArcId(end - 1))));
        if (const auto leaf = graph_.has(arc) ? asLeaf(arc) : std::nullopt)
          found.push_back(leaf->candidate);
      }
      leaves[begin / chunkSize] = std::move(found);
    });
    return internal::concatenate(leaves, monitor);
  }

  double weigh(double height, double volume, double hypervolume) const {
    const double weight = measure_ == Measure::Persistence ? height
                          : measure_ == Measure::Volume    ? volume
                                                           : hypervolume;
    return weight > 0 && (height > 0 || !extremaLast_) ? weight : 0;
  }

  /// The last arc on its side of a saddle stays, or the saddle would turn into an extremum that the field lacks.
  std::optional<Leaf> asLeaf(ArcId arc) const {
    const NodeId lower = graph_.lower(arc);
    const NodeId upper = graph_.upper(arc);
    const bool freeBelow = graph_.degree(lower) == 1;
    const bool freeAbove = graph_.degree(upper) == 1;
    const bool isTrunk = freeAbove && freeBelow;
    const bool rises = freeAbove && graph_.upDegree(lower) > 1 && !extrema_.summit[upper];
    const bool falls = freeBelow && graph_.downDegree(upper) > 1;
    if (!isTrunk && (extrema_.onTrunk[arc] || (!rises && !falls)))
      return {};
    const double height = graph_.height(lower, upper);
    const double topLoad = freeAbove ? graph_.load(upper) : 0;
    const double volume = graph_.size(arc).volume + topLoad + (freeBelow ? graph_.load(lower) : 0);
    const double moment = graph_.size(arc).moment + topLoad * height;
    double weight = weigh(height, volume, falls || (isTrunk && trunksFall_) ? volume * height - moment : moment);
    if (!extrema_.prominence.empty())
      weight = std::max(weight, extrema_.prominence[falls ? lower : upper]);
    if (isTrunk)
      return Leaf{{weight, trunkRank, arc}, {BranchKind::Trunk, height, volume, weight}};
    if (rises)
      return Leaf{{weight, std::uint32_t(upper), arc}, {BranchKind::Rising, height, volume, weight}};
    // The lowest minimum waits for all else, and so is left with no more branches than it needs.
    return Leaf{{extrema_.outermost[lower] ? HUGE_VAL : weight, std::uint32_t(nodeCount_ - lower), arc},
                {BranchKind::Falling, height, volume, weight}};
  }

  void offer(ArcId arc) {
    if (const auto leaf = asLeaf(arc))
      queue_.push(leaf->candidate);
  }

  /// Searches find the neatest place to cut, but take quadratic time where thousands of tall loops are tangled, as in
  /// torn noise. Once they have had their share of time, each loop that is left gets cut just beneath its top.
  void searchOrSweep(const Candidate& candidate, const Monitor& monitor) {
    monitor.check();
    if (search_.steps() < 2'000'000 + 16 * arcCount_)
      return tryLoop(candidate);
    swept_ = true;
    sweptHeights_.resize(arcCount_);
    for (const auto [arc, floor, volume] : internal::sweepLoops(graph_, nodeCount_, extrema_.onTrunk, monitor)) {
      const double height = sweptHeights_[arc] = graph_.height(floor, graph_.upper(arc));
      queue_.push({weigh(height, volume / 2, volume / 2 * height / 2), sweptLoopRank, arc});
    }
  }

  /// A search that runs out of steps waits until all that is lighter has gone, and then gets twice as many. So a large
  /// loop is walked only once the noise along it has been removed.
  void tryLoop(Candidate candidate) {
    const NodeId top = graph_.upper(candidate.arc);
    if (graph_.downDegree(top) < 2)
      return;
    const auto outcome = search_.run(candidate.arc, std::uint64_t(16) << (candidate.rank - firstLoopRank));
    if (outcome == LoopSearch::Outcome::None)
      return;
    const std::vector<ArcId> side = search_.side();
    ArcSize size;
    for (const ArcId arc : side) {
      size.volume += graph_.size(arc).volume;
      size.moment +=
          graph_.size(arc).moment + graph_.size(arc).volume * graph_.height(search_.floor(), graph_.lower(arc));
    }
    const double height = graph_.height(search_.floor(), top);
    const double weight = weigh(height, size.volume, size.moment);
    if (outcome == LoopSearch::Outcome::Unfinished) {
      ++candidate.rank;
    } else if (weight <= std::max(level_, candidate.weight)) {
      // Cutting the loop here leaves an arc on the same side of both ends, so no false extremum appears.
      const ArcId cut =
          *std::find_if(side.begin(), side.end(), [&](ArcId arc) { return graph_.upDegree(graph_.lower(arc)) > 1; });
      remove(cut, {BranchKind::Loop, height, graph_.size(cut).volume, weight});
    }
    candidate.weight = weight;
    queue_.push(candidate);
  }

  void remove(ArcId arc, const Feature& feature) {
    const auto [kind, height, volume, weight] = feature;
    const NodeId lower = graph_.lower(arc);
    const NodeId upper = graph_.upper(arc);
    level_ = std::max(level_, weight);
    // The join and split trees keep a component's outermost nodes at every threshold.
    const bool stays = measure_ == Measure::Persistence &&
                       (kind == BranchKind::Falling || kind == BranchKind::Rising) &&
                       extrema_.outermost[kind == BranchKind::Falling ? lower : upper];
    removed_.branches.push_back({kind, stays, lower, upper, height, extremaLast_ ? weight : level_});
    graph_.remove(arc, kind == BranchKind::Falling ? upper : lower, volume);
    for (const NodeId node : {lower, upper}) {
      if (const ArcId joined = graph_.dissolve(node); joined >= 0)
        offer(joined);
      else if (graph_.degree(node) == 1)
        offer(graph_.onlyArc(node));
    }
  }

  internal::ShrinkingGraph graph_;
  LoopSearch search_;
  Measure measure_;
  bool extremaLast_;
  internal::Extrema extrema_;
  NodeId nodeCount_;
  std::size_t arcCount_;
  bool swept_ = false;
  /// By arc, the height of the loop that the sweep found it to close.
  std::vector<double> sweptHeights_;
  bool trunksFall_;
  internal::RemovalQueue queue_;
  /// The highest weight removed so far.
  double level_ = 0;
  internal::Removals removed_;
};

internal::Removals takeApart(const Graph& graph, Measure measure, std::span<const ArcSize> sizes, Ranking ranking,
                             const Monitor& monitor) {
  std::vector<ArcId> closing;
  std::optional<internal::ShrinkingGraph> shrinking;
  internal::Extrema extrema;
  internal::runAll({[&] {
                      closing = internal::loopClosingArcs(graph);
                      shrinking.emplace(graph, sizes, !closing.empty(), monitor);
                    },
                    [&] {
                      extrema = ranking == Ranking::ExtremaLast ? internal::findExtrema(graph, measure, sizes, monitor)
                                                                : internal::noExtrema(graph);
                    }},
                   graph.arcs.size(), monitor);
  return Pruner(graph, std::move(*shrinking), closing, std::move(extrema), measure, ranking, monitor).run(monitor);
}

} // namespace

BranchDecomposition decompose(const Graph& graph, Measure measure, std::span<const ArcSize> sizes,
                              const Monitor& monitor, Ranking ranking) {
  if (measure == Measure::Persistence)
    sizes = {};
  else if (sizes.size() != graph.arcs.size())
    throw Error("Ranking by volume or hypervolume needs the size of each arc. Pass the result of measureArcs.");
  BranchDecomposition decomposition =
      internal::orderBranches(graph, takeApart(graph, measure, sizes, ranking, monitor), measure, ranking, monitor);

  const double range = graph.nodes.empty() ? 0 : internal::heightBetween(graph.nodes.front(), graph.nodes.back());
  double volume = 0;
  for (const ArcSize& size : sizes)
    volume += size.volume;
  decomposition.whole = measure == Measure::Persistence ? range : measure == Measure::Volume ? volume : range * volume;
  decomposition.whole = std::min(decomposition.whole, std::numeric_limits<double>::max());
  return decomposition;
}

} // namespace lst
