#include "Core/Volumes/CubicSums.h"

#include "Core/Support/Intrinsics.h"
#include "Core/Support/Parallel.h"
#include "Core/Walks/BranchPaths.h"

#include <cmath>

namespace lst::internal {

// A weight's rounding error is about 1e-16 / product of its tetrahedron. The limit keeps that below 1e-13 of the whole.
CubicSums::CubicSums(const Graph& graph, Id simplexCount)
    : graph_(graph), limits_{1 / (graph.nodes.back().value - graph.nodes.front().value),
                             std::max(1e-3 / double(simplexCount), 1e-10)} {
  if (!std::isnormal(limits_.scale))
    limits_.scale = 0;
}

bool CubicSums::weighEdge(double from, double to, double volume, const Weights& first, const Weights& second) const {
  const double gap = (to - from) * limits_.scale;
  if (!(std::abs(gap) > limits_.leastProduct && volume < WeightLimits::largestVolume))
    return false;
  *first[2] += volume / (3 * gap);
  *second[2] -= volume / (3 * gap);
  return true;
}

void CubicSums::addPoints(const Field& field, Index first, std::span<const ArcId> arcs, const Weights& weights) {
  constexpr std::size_t lookAhead = 12;
  const double scale = limits_.scale;
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    std::array term = {weights[0][i], weights[1][i], weights[2][i]};
    if (term[0] == 0 && term[1] == 0 && term[2] == 0)
      continue;
    if (arcs_.empty()) {
      resizeLarge(arcs_, graph_.arcs.size());
      for (std::size_t arc = 0; arc < arcs_.size(); ++arc)
        arcs_[arc].lowerValue = graph_.nodes[graph_.arcs[arc].lower].value;
    }
    if (std::size_t(arcs[i]) >= arcs_.size())
      throwForeignSegmentation();
    // In a rough field the next points are in other arcs, whose sums lie anywhere in memory.
    if (i + lookAhead < arcs.size() && std::size_t(arcs[i + lookAhead]) < arcs_.size()) {
      prefetch<true>(&arcs_[arcs[i + lookAhead]].lowerValue);
      prefetch<true>(&arcs_[arcs[i + lookAhead]].sums[2]);
      prefetch<true>(&arcs_[arcs[i + lookAhead]].sums.back());
    }
    OfArc& arc = arcs_[arcs[i]];
    const double height = (field.value(Id(first + i)) - arc.lowerValue) * scale;
#pragma GCC unroll 5
    for (CompensatedSum& sum : arc.sums) {
      sum += term[0];
      term = {term[0] * height + term[1], term[1] * height + term[2], term[2] * height};
    }
  }
}

void CubicSums::add(CubicSums&& other, const Monitor& monitor) {
  if (arcs_.empty())
    arcs_.swap(other.arcs_);
  forEachIndex(other.arcs_.size(), monitor, [&](std::size_t arc) {
    for (std::size_t power = 0; power < arcs_[arc].sums.size(); ++power)
      arcs_[arc].sums[power] += other.arcs_[arc].sums[power];
  });
}

void CubicSums::finish(std::span<ArcSize> sizes, const Monitor& monitor) const {
  if (arcs_.empty())
    return;
  struct Subtree {
    Powers<3> sums = {};
    /// The arcs that are left at the node: their number, and the XOR of their ids.
    int degree = 0;
    ArcId arcs = 0;
  };
  std::vector<Subtree> subtrees;
  resizeLarge(subtrees, graph_.nodes.size());
  for (ArcId arc = 0; arc < ArcId(graph_.arcs.size()); ++arc) {
    for (const NodeId node : {graph_.arcs[arc].lower, graph_.arcs[arc].upper}) {
      ++subtrees[node].degree;
      subtrees[node].arcs ^= arc;
    }
  }
  const auto raised = [](Powers<3> sums, double by) {
    sums[2] += by * (2 * sums[1].value() + by * sums[0].value());
    sums[1] += by * sums[0].value();
    return sums;
  };

  // From the leaves inward, so that a small feature suffers only its own rounding.
  std::vector<NodeId> leaves;
  for (NodeId node = 0; node < NodeId(subtrees.size()); ++node)
    if (subtrees[node].degree == 1)
      leaves.push_back(node);
  for (std::size_t next = 0; next < leaves.size(); ++next) {
    checkSometimes(monitor, next);
    // Each step of this reads what the one before it has fetched.
    if (next + 12 < leaves.size()) {
      const auto arcOf = [&](std::size_t ahead) { return subtrees[leaves[next + ahead]].arcs; };
      const Arc& soon = graph_.arcs[arcOf(4)];
      const OfArc& later = arcs_[arcOf(8)];
      for (const void* memory :
           std::initializer_list<const void*>{&subtrees[leaves[next + 12]].arcs, &graph_.arcs[arcOf(8)],
                                              &later.lowerValue, &later.sums[2], &later.sums.back(), &sizes[arcOf(8)],
                                              &graph_.nodes[soon.upper], &subtrees[soon.lower], &subtrees[soon.upper]})
        prefetch(memory);
    }
    const Subtree& leaf = subtrees[leaves[next]];
    if (leaf.degree == 0)
      continue;
    const Arc& arc = graph_.arcs[leaf.arcs];
    const Powers<5>& own = arcs_[leaf.arcs].sums;
    const bool fromBelow = leaves[next] == arc.lower;
    const double h = (graph_.nodes[arc.upper].value - arcs_[leaf.arcs].lowerValue) * limits_.scale;
    const Powers<3> beyond = raised(leaf.sums, fromBelow ? 0 : h);
    Powers<3> both = beyond;
    // As if the arc's own points were all beneath it; then each is taken back up to its height.
    std::array<double, 3> below = {};
    for (std::size_t power = 0; power < both.size(); ++power) {
      both[power] += own[power];
      below[power] = fromBelow ? both[power].value() : -beyond[power].value();
    }
    const double volume = h * (3 * below[2] + h * (h * below[0] - 3 * below[1])) - own[3].value();
    const double moment = h * h * (1.5 * below[2] + h * (0.75 * h * below[0] - 2 * below[1])) - own[4].value() / 4;
    if (volume > 0) {
      sizes[leaf.arcs].volume += volume;
      sizes[leaf.arcs].moment += std::clamp(moment, 0.0, volume * h) / limits_.scale;
    }

    const NodeId inner = fromBelow ? arc.upper : arc.lower;
    const Powers<3> passed = raised(both, fromBelow ? -h : 0);
    for (std::size_t power = 0; power < passed.size(); ++power)
      subtrees[inner].sums[power] += passed[power];
    subtrees[inner].arcs ^= leaf.arcs;
    if (--subtrees[inner].degree == 1)
      leaves.push_back(inner);
  }
}

WeightWindow::WeightWindow(const Domain& domain, std::span<const ArcId> segmentation, Index first, CubicSums& sums)
    : field_(domain.field()), segmentation_(segmentation), sums_(sums), start_(first), first_(first),
      reach_(std::size_t(domain.complex().asFullGrid()->cornerOffsets().back()) + stride + CellRun::mostCells +
             CellRun::slack) {
  for (Buffer<double>& weights : weights_)
    weights.assign(2 * reach_, 0);
}

void WeightWindow::handOver(std::size_t point) {
  const std::size_t count = std::min(point - first_, reach_);
  sums_.addPoints(field_, first_, segmentation_.subspan(first_, count), (*this)[first_]);
  first_ = Index(point);
  if (first_ - start_ < reach_)
    return;
  const auto done = std::ptrdiff_t(std::min<std::size_t>(first_ - start_, 2 * reach_));
  for (Buffer<double>& weights : weights_)
    std::fill(std::copy(weights.begin() + done, weights.end(), weights.begin()), weights.end(), 0);
  start_ = first_;
}

} // namespace lst::internal
