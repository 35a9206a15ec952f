#include "Core/Volumes/VolumeSums.h"

#include "Core/Support/Geometry.h"
#include "Core/Support/Parallel.h"

#include <algorithm>

namespace lst::internal {
namespace {

/// Runs that differ only in the lowest bits of their indices are added arc by arc, which keeps the tables small.
constexpr int firstLevel = 2;

int levelCount(std::uint32_t arcs) {
  return std::max(0, int(std::bit_width(arcs - 1)) - firstLevel);
}

/// Integrates a quadratic density from `low` to `high`, and its moment about `low`, by Gauss's two points.
template <class Density>
ArcSize integrate(double low, double high, Density density) {
  constexpr double early = 0.21132486540518711775;
  const double width = high - low;
  const double first = width / 2 * density(low + early * width);
  const double second = width / 2 * density(high - early * width);
  return {first + second, (first * early + second * (1 - early)) * width};
}

double densityAt(const Distribution& piece, double t) {
  const auto& weights = piece.weights;
  return (1 - t) * ((1 - t) * weights[0] + 2 * t * weights[1]) + t * t * weights[2];
}

} // namespace

ArcRuns::ArcRuns(const Graph& graph, const BranchDecomposition& branches, const Monitor& monitor)
    : branches(branches), ranges(graph.arcs.size()), tallNeighbours(graph.arcs.size()) {
  forEachIndex(ranges.size(), monitor, [&](std::size_t index) {
    const Arc& arc = graph.arcs[branches.arcs[index]];
    ranges[index] = {graph.nodes[arc.lower].value, graph.nodes[arc.upper].value};
  });
  forEachIndex(branches.branches.size(), monitor, [&](std::size_t branch) {
    const std::int32_t start = branches.starts[branch];
    const std::int32_t end = branches.starts[branch + 1];
    const auto isTall = [&](std::int32_t index) { return ranges[index][0] < ranges[index][1]; };
    for (std::int32_t index = start; index < end; ++index)
      tallNeighbours[index][0] = index == start || isTall(index - 1) ? index - 1 : tallNeighbours[index - 1][0];
    for (std::int32_t index = end; index-- > start;)
      tallNeighbours[index][1] = index + 1 == end || isTall(index + 1) ? index + 1 : tallNeighbours[index + 1][1];
  });
  resizeLarge(tableStarts, branches.branches.size() + 1);
  for (BranchId branch = 0; branch < BranchId(branches.branches.size()); ++branch) {
    const std::size_t arcs = branches.arcsOf(branch).size();
    tableStarts[branch + 1] = tableStarts[branch] + arcs * levelCount(std::uint32_t(arcs));
  }
}

inline void VolumeSums::addToArc(const Distribution& piece, std::int32_t index) {
  const auto [lower, upper] = runs_.ranges[index];
  const double low = std::max(lower, piece.low);
  const double high = std::min(upper, piece.high);
  if (low >= high)
    return;
  const ArcSize part = integrate(fractionAt(low, piece.low, piece.high), fractionAt(high, piece.low, piece.high),
                                 [&](double t) { return densityAt(piece, t); });
  sizes_[index].volume += part.volume;
  sizes_[index].moment += part.volume * (low - lower) + part.moment * (piece.high - piece.low);
}

void VolumeSums::addToRun(const Distribution& piece, BranchId branch, std::int32_t first, std::int32_t last) {
  const std::int32_t start = runs_.branches.starts[branch];
  const int level = int(std::bit_width(std::uint32_t((first - start) ^ (last - start)))) - 1;
  const double width = piece.high - piece.low;
  // The coefficients hold the cube of the width, which must neither overflow nor vanish.
  if (level < firstLevel || width < 1e-80 || width > 1e80) {
    for (std::int32_t index = first; index <= last; ++index)
      addToArc(piece, index);
    return;
  }
  const double scale = 1 / width;
  const double t = (runs_.ranges[start + ((last - start) >> level << level)][0] - piece.low) * scale;
  const auto [a, b, c] = piece.weights;
  const Polynomial density = {densityAt(piece, t) * scale, 2 * ((1 - t) * (b - a) + t * (c - b)) * scale * scale,
                              (a - 2 * b + c) * scale * scale * scale};
  if (table_.empty())
    resizeLarge(table_, runs_.tableStarts.back());
  Polynomial* row = &table_[runs_.tableStarts[branch] + (level - firstLevel) * runs_.branches.arcsOf(branch).size()];
  for (const std::int32_t end : {first, last})
    for (int power = 0; power < 3; ++power)
      row[end - start][power] += density[power];
}

void VolumeSums::add(const Distribution& piece, const BranchPaths::Stretch& stretch) {
  const auto* ranges = runs_.ranges.data();
  const auto* first = ranges + stretch.first;
  const auto* end = ranges + stretch.last + 1;
  if (stretch.first == stretch.last)
    return addToArc(piece, stretch.first);
  if ((*first)[0] >= piece.high || end[-1][1] <= piece.low)
    return;
  // In whole numbers, a piece mostly starts and ends among many arcs of no height.
  if ((*first)[1] == piece.low)
    first = ranges + runs_.tallNeighbours[stretch.first][1];
  else if ((*first)[1] < piece.low)
    first = std::partition_point(first, end, [&](const auto& range) { return range[1] <= piece.low; });
  if (end[-1][0] == piece.high)
    end = ranges + runs_.tallNeighbours[stretch.last][0] + 1;
  else if (end[-1][0] > piece.high)
    end = std::partition_point(first, end, [&](const auto& range) { return range[0] < piece.high; });
  if (first < end && (*first)[0] < piece.low)
    addToArc(piece, std::int32_t(first++ - ranges));
  if (first < end && end[-1][1] > piece.high)
    addToArc(piece, std::int32_t(--end - ranges));
  if (first < end)
    addToRun(piece, stretch.branch, std::int32_t(first - ranges), std::int32_t(end - ranges) - 1);
}

void VolumeSums::spreadTable(BranchId branch) {
  const std::int64_t start = runs_.branches.starts[branch];
  const std::int64_t count = runs_.branches.starts[branch + 1] - start;
  for (int level = 0; level < levelCount(std::uint32_t(count)); ++level) {
    const Polynomial* row = &table_[runs_.tableStarts[branch] + level * count];
    const std::int64_t half = std::int64_t(1) << (level + firstLevel);
    for (std::int64_t middle = half; middle < count; middle += 2 * half) {
      const double origin = runs_.ranges[start + middle][0];
      // Each run reaches from its two ends to the middle.
      const auto sweep = [&](std::int64_t from, std::int64_t past, int step) {
        Polynomial sum = {};
        for (std::int64_t i = from; i != past; i += step) {
          for (int power = 0; power < 3; ++power)
            sum[power] += row[i][power];
          if (sum == Polynomial{0, 0, 0})
            continue;
          const auto [lower, upper] = runs_.ranges[start + i];
          const ArcSize part = integrate(lower - origin, upper - origin,
                                         [&](double x) { return std::max(0.0, sum[0] + x * (sum[1] + x * sum[2])); });
          sizes_[start + i].volume += part.volume;
          sizes_[start + i].moment += part.moment;
        }
      };
      sweep(middle - half, middle, 1);
      sweep(std::min(middle + half, count) - 1, middle - 1, -1);
    }
  }
}

std::vector<ArcSize> VolumeSums::finish() {
  for (BranchId branch = 0; !table_.empty() && branch < BranchId(runs_.branches.branches.size()); ++branch)
    spreadTable(branch);
  return std::move(sizes_);
}

} // namespace lst::internal
