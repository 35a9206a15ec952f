#include "Core/Mesh/Voxels.h"
#include "Core/Tracing/GridTracer.h"
#include "Core/Walks/BandWalker.h"
#include "Core/Walks/BranchPaths.h"
#include "Core/Walks/Climber.h"
#include "lst/Contours.h"
#include "lst/Topology.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace lst {
namespace {

using namespace internal;

/// The ranges of values on each branch whose contours still lack a seed.
class Gaps {
public:
  /// The values w with low < w <= high.
  struct Range {
    double low;
    double high;
  };

  /// Ranges must come rising within a branch.
  void add(BranchId branch, Range range) {
    if (range.low == range.high)
      return;
    if (const auto before = highs_.find({branch, range.low}); before != highs_.end()) {
      range.low = before->second;
      highs_.erase(before);
    }
    highs_[{branch, range.high}] = range.low;
  }

  /// The lowest gap that reaches above the value.
  std::optional<Range> above(BranchId branch, double value) const {
    const auto gap = highs_.upper_bound({branch, value});
    if (gap == highs_.end() || gap->first.first != branch)
      return {};
    return Range{gap->second, gap->first.second};
  }

  /// Closes as much of `range` as is open without a break from its low end, or its high end. Returns where it stopped.
  double close(BranchId branch, Range range, bool upward) {
    const auto entry = upward ? highs_.upper_bound({branch, range.low}) : highs_.lower_bound({branch, range.high});
    if (entry == highs_.end() || entry->first.first != branch ||
        (upward ? entry->second > range.low : entry->second >= range.high))
      return upward ? range.low : range.high;
    const Range gap = {entry->second, entry->first.second};
    highs_.erase(entry);
    if (gap.low < range.low)
      highs_[{branch, range.low}] = gap.low;
    if (range.high < gap.high)
      highs_[{branch, gap.high}] = range.high;
    return upward ? std::min(gap.high, range.high) : std::max(gap.low, range.low);
  }

private:
  /// From a gap's branch and high end to its low end.
  std::map<std::pair<BranchId, double>, double> highs_;
};

/// The greedy sweep of van Kreveld et al., branch by branch: at the lowest contour without a seed, take the simplex
/// that reaches highest along the branch, and let it serve all the unserved contours that it meets in a row.
class SeedChooser {
public:
  SeedChooser(const Domain& domain, const Graph& graph, std::span<const ArcId> segmentation, const Monitor& monitor)
      : complex_(domain.complex()), field_(domain.field()), graph_(graph), monitor_(monitor),
        paths_(domain, graph, segmentation, monitor), climber_(domain, graph.interpolation, monitor),
        walker_(complex_, BandWalker::Repeats::Skip, monitor) {
    if (graph.interpolation == Interpolation::Trilinear && GridTracer::applies(domain))
      trilinear_.emplace(domain, graph.interpolation, monitor);
  }

  std::vector<SeedCell> choose(const std::vector<bool>& wanted) {
    const BranchDecomposition& branches = paths_.branches();
    for (const ArcId arc : branches.arcs)
      if (wanted[arc])
        gaps_.add(branches.branchOfArc[arc], {lowerValue(arc), upperValue(arc)});
    // Leaves need seeds of their own, and these serve much of their parents for free.
    for (auto branch = BranchId(branches.branches.size()); branch-- > 0;)
      serve(branch);
    return std::move(cells_);
  }

private:
  /// Looking at a whole contour for each seed would cost as much as extracting it.
  static constexpr int mostCandidates = 256;
  /// Once a simplex closes the gap, only a few more are tried, for what they might serve besides.
  static constexpr int fewestCandidates = 12;

  struct Piece {
    BranchId branch;
    Gaps::Range range;
  };

  double lowerValue(ArcId arc) const { return graph_.nodes[graph_.arcs[arc].lower].value; }
  double upperValue(ArcId arc) const { return graph_.nodes[graph_.arcs[arc].upper].value; }

  void serve(BranchId branch) {
    auto arc = paths_.branches().arcsOf(branch).begin();
    std::optional<Crossing> edge;
    while (const auto gap = gaps_.above(branch, -HUGE_VAL)) {
      monitor_.check();
      for (; upperValue(*arc) <= gap->low; ++arc)
        edge.reset();
      const Band band = Band::atValue(field_, std::nextafter(gap->low, HUGE_VAL));
      const Arc& ends = graph_.arcs[*arc];
      edge = climber_.climb(edge ? *edge : climber_.seedEdge(seedStart(graph_, ends), ends.seed), band);
      edge = addSeed(branch, *gap, *edge);
    }
  }

  /// A trilinear field is monotone only along the grid's edges, so there they are the candidates.
  void forEachCandidate(double value, Crossing start, const BandWalker::Visit& visit) {
    if (!trilinear_)
      return walker_.walk(Band::atValue(field_, value), start, visit);
    trilinear_->forEachEdge(start, value, [&](Crossing edge) {
      return visit({.low = {&edge.low, 1}, .high = {&edge.high, 1}});
    });
  }

  Id simplexAt(Crossing edge) {
    complex_.star(edge.low, star_);
    const auto place = std::find(star_.points.begin(), star_.points.end(), edge.high) - star_.points.begin();
    return star_.simplices[place / complex_.width()];
  }

  /// Returns the seed's longest edge, from which the next climb goes on.
  Crossing addSeed(BranchId branch, Gaps::Range gap, Crossing start) {
    const double from = gap.low;
    const auto below = [&](Index a, Index b) { return field_.below(a, b); };
    SeedCell cell;
    Crossing longest;
    std::pair best = {from, -HUGE_VAL};
    int candidates = 0;
    forEachCandidate(std::nextafter(from, HUGE_VAL), start, [&](const BandSimplex& simplex) {
      const Crossing edge = {*std::min_element(simplex.low.begin(), simplex.low.end(), below),
                             *std::max_element(simplex.high.begin(), simplex.high.end(), below)};
      findPieces(simplex.id, edge);
      const std::pair merit = {pieceAbove(from)->range.high, field_.value(edge.high) - field_.value(edge.low)};
      if (pieceAbove(from)->branch != branch)
        throwForeignGraph();
      if (merit > best) {
        best = merit;
        longest = edge;
        cell.simplex = simplex.id;
        cell.points.assign(simplex.low.begin(), simplex.low.end());
        cell.points.insert(cell.points.end(), simplex.high.begin(), simplex.high.end());
      }
      return ++candidates < (best.first < gap.high ? mostCandidates : fewestCandidates);
    });

    if (trilinear_)
      cell.simplex = simplexAt(longest);
    findPieces(cell.simplex, longest);
    cell.lowerValue = cell.upperValue = from;
    const auto own = pieceAbove(from);
    for (auto piece = own; piece != pieces_.end() && piece->range.low <= cell.upperValue; ++piece)
      cell.upperValue = gaps_.close(piece->branch, {cell.upperValue, piece->range.high}, true);
    for (auto piece = std::make_reverse_iterator(own); piece != pieces_.rend() && piece->range.high == cell.lowerValue;
         ++piece)
      cell.lowerValue = gaps_.close(piece->branch, piece->range, false);
    cells_.push_back(std::move(cell));
    return longest;
  }

  /// The simplex's path, as ranges of values that follow one another without a break.
  void findPieces(Id simplex, Crossing longest) {
    paths_.find(simplex, longest.low, longest.high, path_);
    pieces_.clear();
    const auto& arcs = paths_.branches().arcs;
    for (const auto& stretch : path_) {
      const Gaps::Range range = {std::max(lowerValue(arcs[stretch.first]), field_.value(longest.low)),
                                 std::min(upperValue(arcs[stretch.last]), field_.value(longest.high))};
      if (range.low < range.high)
        pieces_.push_back({stretch.branch, range});
    }
  }

  std::vector<Piece>::iterator pieceAbove(double value) {
    return std::find_if(pieces_.begin(), pieces_.end() - 1,
                        [&](const Piece& piece) { return piece.range.high > value; });
  }

  const Complex& complex_;
  const Field& field_;
  const Graph& graph_;
  const Monitor& monitor_;
  BranchPaths paths_;
  Climber climber_;
  BandWalker walker_;
  std::optional<GridTracer> trilinear_;
  Star star_;
  Gaps gaps_;
  std::vector<BranchPaths::Stretch> path_;
  std::vector<Piece> pieces_;
  std::vector<SeedCell> cells_;
};

/// By arc of `whole`, whether it has survived.
std::vector<bool> wantedArcs(const Graph& whole, const SimplifiedGraph& simplified) {
  const bool all = simplified.graph.kind != whole.kind || (simplified.chains.empty() && !simplified.graph.arcs.empty());
  std::vector<bool> wanted(whole.arcs.size(), all);
  for (std::size_t i = 0; !all && i < simplified.chains.size(); ++i) {
    const OriginalArc& arc = simplified.chains[i];
    if (std::size_t(arc.id) >= whole.arcs.size() || whole.arcs[arc.id].seed != arc.seed ||
        seedStart(whole, whole.arcs[arc.id]) != arc.lowerVertex)
      throwForeignGraph();
    wanted[arc.id] = true;
  }
  return wanted;
}

Id mostContours(const Graph& graph, const std::vector<bool>& wanted) {
  std::vector<Id> counts(graph.nodes.size());
  for (std::size_t arc = 0; arc < wanted.size(); ++arc) {
    counts[graph.arcs[arc].lower] += Id(wanted[arc]);
    counts[graph.arcs[arc].upper] -= Id(wanted[arc]);
  }
  std::partial_sum(counts.begin(), counts.end(), counts.begin());
  Id most = 0;
  for (std::size_t node = 0; node + 1 < counts.size(); ++node)
    if (graph.nodes[node].value < graph.nodes[node + 1].value)
      most = std::max(most, counts[node]);
  return most;
}

/// Voxels have components but no contours of their own. A branch's tip lies in all of its components.
SeedSet voxelSeeds(const Domain& domain, const Graph& graph, const Monitor& monitor) {
  SeedSet seeds{{}, mostContours(graph, std::vector(graph.arcs.size(), true))};
  for (const Branch& branch : decompose(graph, Measure::Persistence, {}, monitor).branches) {
    const Node& lower = graph.nodes[branch.lower];
    const Node& upper = graph.nodes[branch.upper];
    const Id tip = (graph.kind == GraphKind::Split ? upper : lower).vertex;
    if (tip < 0 || tip >= domain.pointCount())
      throwForeignGraph();
    if (lower.value < upper.value)
      seeds.cells.push_back({tip, {tip}, lower.value, upper.value});
  }
  return seeds;
}

} // namespace

SeedSet seedSet(const Domain& domain, const SimplifiedGraph& simplified, const Monitor& monitor) {
  if (hasVoxels(domain))
    return voxelSeeds(domain, simplified.graph, monitor);
  // Which contours a simplex meets can be told only from the whole graph of contours and its segmentation.
  Buffer<ArcId> segmentation(domain.pointCount());
  const bool needsBettiIds = simplified.graph.kind == GraphKind::Betti && !simplified.chains.empty();
  const Interpolation interpolation = simplified.graph.interpolation;
  const Graph whole = needsBettiIds ? bettiTree(domain, interpolation, segmentation, monitor).graph
                                    : contourTree(domain, {.interpolation = interpolation}, segmentation, monitor);
  const std::vector<bool> wanted = wantedArcs(whole, simplified);
  return {SeedChooser(domain, whole, segmentation, monitor).choose(wanted), mostContours(whole, wanted)};
}

} // namespace lst
